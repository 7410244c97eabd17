import { ADD, addHooks, ADDITION, onAddition } from "../support/recompiled.js";
import { WineGame } from "../support/wine-game.js";
import { median, showRatio } from "./measure.js";

/** The stand-in gives the microseconds of 10,000 calls. */
const NANOSECONDS = 0.1;

const INCREMENT = "gba.r1 = gba.r1 + 1";
const HOOKS = [
  ["An empty Lua hook", onAddition(""), "≤ 5×"],
  ["One that reads and writes a register", onAddition(INCREMENT), "≤ 10×"],
  ["The same with no `state`", `jackin.hook("${ADDITION}", function(gba) ${INCREMENT} end)`, "≤ 10×"],
  ["One that reads memory, and skips", onAddition("gba.r0 = gba:get_u8(gba.r1) return 5"), "none"],
];

export async function lua() {
  for (const [measure, hooks, target] of HOOKS) {
    const game = addHooks(new WineGame(), "bench", hooks);
    const launch = await game.play(["start", ["load-game", 9], ["gba-bench", ADD, 0, 1]]);
    if (!game.log.includes("bench has a hook") || game.log.includes("<hooks-off")) throw new Error(game.log);
    const [call, pcall] = ["call", "pcall"].map((way) =>
      median(launch.all("gba-bench").map((round) => round[way])),
    );
    showRatio(`${measure}, against lua_pcall`, call * NANOSECONDS, pcall * NANOSECONDS, target, "ns");
  }
}
