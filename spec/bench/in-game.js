import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { until, WineGame } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";
import { clear, medians, showRatio } from "./measure.js";
import { workload } from "./workload.js";

export async function stall() {
  const [game, source] = [new WineGame(), workload("vol2")];
  rmSync(game.path("data"), { recursive: true });
  symlinkSync(join(source, "data"), game.path("data"));
  cpSync(join(source, "mods"), game.path("mods"), { recursive: true });
  // Opening each archive waits for the host to finish it.
  const openAll = ["4", "4b", "5", "5k", "6", "6f"].map((name) => [
    "time-opens",
    1,
    `..\\exe\\data\\exe${name}.dat`,
  ]);
  const launch = async (isWarm) => {
    if (!isWarm) clear(game.cache);
    const played = await game.play(["start", ...openAll]);
    await until(() => game.hosts().length === 0, "the host has ended");
    if (game.log.includes("no host was started") !== isWarm || !game.log.includes("2 mods loaded"))
      throw new Error(game.log);
    return played.one("window").microseconds / 1000;
  };
  const bare = new WineGame().remove("dxgi.dll");
  const times = await medians(
    {
      cold: () => launch(false),
      warm: () => launch(true),
      window: async () => (await bare.play(["start"])).one("window").microseconds / 1000,
    },
    3,
  );
  showRatio(
    "Stall in the game under Wine, warm against cold",
    times.warm - times.window,
    times.cold - times.window,
    "≤ 0.1×",
  );
}

/** One process takes the hook out and puts it back, turn by turn. */
export async function opens() {
  const game = new WineGame().mod("m", patchRom(0, "A")).write({ "data/other.bin": "" });
  await game.play(["start", ["time-opens", 1, "..\\exe\\data\\exe6.dat"]]);
  const launch = await game.play(["start", ["time-opens-both-ways", 20_000, "..\\exe\\data\\other.bin"]]);
  const { hooked, unhooked } = launch.one("time-opens-both-ways");
  showRatio("Opening another file, hooked against unhooked", hooked / 1000, unhooked / 1000, "≤ 1.05×", "µs");
}
