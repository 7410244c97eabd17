import { cpSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { until, WineGame, withDll } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";
import { clear, medians, showRatio } from "./measure.js";
import { EXE_SIZE, workload } from "./workload.js";

const GAME_START_MS = 1000;

/** The stand-in with the workload's archives. Its exe is padded to the real one's size. */
function largeGame(mods) {
  const [game, source] = [new WineGame(), workload("vol2-slow")];
  rmSync(game.path("data"), { recursive: true });
  symlinkSync(join(source, "data"), game.path("data"));
  truncateSync(game.path(game.exeName), EXE_SIZE);
  for (const mod of mods) cpSync(join(source, "mods", mod), game.path("mods", mod), { recursive: true });
  return game;
}

/** The milliseconds that the game's window waited. Opening each archive waits for the host to finish it. */
async function stallOf(game, expected, before = []) {
  const openAll = ["4", "4b", "5", "5k", "6", "6f"].map((name) => [
    "time-opens",
    1,
    `..\\exe\\data\\exe${name}.dat`,
  ]);
  const played = await game.play([...before, "start", ...openAll]);
  await until(() => game.hosts().length === 0, "the host has ended");
  if (!expected.test(game.log)) throw new Error(game.log);
  return played.one("window").microseconds / 1000;
}

export async function stall() {
  const game = largeGame(["retranslation", "rom-patch"]);
  const bare = new WineGame().remove("dxgi.dll");
  const times = await medians(
    {
      cold() {
        clear(game.cache);
        return stallOf(game, /running the mod retranslation[^]*2 mods loaded/);
      },
      warm: () => stallOf(game, /no host was started[^]*2 mods loaded/),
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

export async function dll() {
  const [alone, beside] = [[], ["retranslation"]].map((mods) =>
    // The clock makes each launch need a host.
    largeGame(mods).mod("dll", 'require("patch") os.time()', withDll("patch")),
  );
  await stallOf(alone, /1 mod loaded/);
  await stallOf(beside, /2 mods loaded/);
  const replayed = /retranslation .*\(cached\)/;
  const times = await medians({
    alone: () => stallOf(alone, /1 mod loaded/),
    beside: () => stallOf(beside, replayed),
    late: () => stallOf(beside, replayed, [["sleep", GAME_START_MS]]),
  });
  showRatio(
    "Stall with a retranslation and a Lua DLL, against the DLL",
    times.beside,
    times.alone,
    "≤ 1.25×",
  );
  showRatio("The same where the game takes 1 s to start, against none", times.late, times.beside, "");
}

export async function replay() {
  const scanAndWrite = `local at = jackin.scan.find_in_code("B8 64 00 00 00 C3")
    chaudloader.unsafe.write_process_memory(at + 1, string.pack("<I4", 999))`;
  const games = {
    "a Lua DLL": new WineGame().mod("m", 'require("patch")', withDll("patch")),
    "a scan and a write": new WineGame().mod("m", scanAndWrite, { unsafe: true }),
  };
  const bare = new WineGame().remove("dxgi.dll");
  const waited = async (game, expected) => {
    const played = await game.play(["start"]);
    if (expected && !expected.test(game.log)) throw new Error(game.log);
    return played.one("window").microseconds / 1000;
  };
  for (const [what, game] of Object.entries(games)) {
    await game.playUntilStored();
    const { first, again, window } = await medians(
      {
        first() {
          clear(game.cache);
          return waited(game, /running the mod m[^]*1 mod loaded/);
        },
        again: () => waited(game, /replaying the mod m[^]*no host was started[^]*1 mod loaded/),
        window: () => waited(bare),
      },
      3,
    );
    showRatio(
      `Stall with ${what}, at a relaunch against the first`,
      again - window,
      first - window,
      "≤ 0.1×",
    );
  }
}

/** One process takes the hook out and puts it back, turn by turn. */
export async function opens() {
  const game = new WineGame().mod("m", patchRom(0, "A")).write({ "data/other.bin": "" });
  await game.play(["start", ["time-opens", 1, "..\\exe\\data\\exe6.dat"]]);
  const launch = await game.play(["start", ["time-opens-both-ways", 20_000, "..\\exe\\data\\other.bin"]]);
  const { hooked, unhooked } = launch.one("time-opens-both-ways");
  showRatio("Opening another file, hooked against unhooked", hooked / 1000, unhooked / 1000, "≤ 1.05×", "µs");
}
