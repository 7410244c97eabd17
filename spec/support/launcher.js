// Driving the launcher of a game under Wine.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { zipSync } from "fflate";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { focusWindow, screenDigest } from "./screen.js";
import { toWindowsPath } from "./wine.js";
import { fixture, OPEN_ARCHIVE, romOf } from "./wine-game.js";
import { MANIFEST, ROM, temporaryFolder } from "./workspace.js";

export const STEPS = ["start", OPEN_ARCHIVE];
export const IS_OPEN = "the launcher is open";
export const TITLE = "^jackin$";

export async function openLauncher(game, { steps = STEPS, env } = {}) {
  const launch = game.remove("jackin.log").start(steps, env);
  await game.logs(IS_OPEN);
  return { launch, window: focusWindow(TITLE) };
}

/** What the mods wrote at the start of the ROM that the stand-in was served. */
export async function marksServed(launch) {
  const rom = romOf((await launch.finished()).one("open"));
  return String(rom.filter((byte, offset) => byte !== ROM[offset]));
}

export async function settledScreen() {
  for (let last; ; await sleep(400)) {
    const digest = screenDigest();
    if (digest === last) return digest;
    last = digest;
  }
}

/** Returns the step that lets `drop` work on this game, by way of native/test-game/fixtures/dropper.cpp. */
export function allowDrops(game) {
  game.write({ "dropper.dll": fixture("dropper") });
  return ["load-module", "dropper.dll"];
}

export const zippedMod = (init) =>
  zipSync({ "Mod/info.toml": Buffer.from(MANIFEST), "Mod/init.lua": Buffer.from(init) });

/** Makes the files in a folder of their own, and drops them on the window in front. */
export function drop(game, files) {
  const folder = temporaryFolder();
  writeFiles(folder, files);
  const paths = Object.keys(files).map((name) => `${toWindowsPath(join(folder, name))}\0`);
  game.write({ "drop.next": Buffer.from(paths.join(""), "utf16le") });
  renameSync(game.path("drop.next"), game.path("drop.txt"));
}
