// Every way in which a cached run can go stale. The host's check and the injector's face the same list.
import { renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { zipFiles } from "../../src/game/sample/game-files.js";
import { ARCHIVES, MANIFEST, patchRom } from "./workspace.js";

const OBSERVER = `
  local files, here = chaudloader.modfiles, chaudloader.MOD_ENV.path
  local function optional(path) local file = io.open(here .. path) return file and file:read("a") end
  print(files.read_file("value.txt"):to_string(), table.concat(files.list_directory("listed"), ","), require("lib"))
  print(optional("/maybe.txt"), optional("/linked/x"), chaudloader.GAME_ENV.exe_crc32)
  print(chaudloader.exedat.open("exe6.dat"):read_file("exe6/labels.bin"):to_string())
  ${patchRom(0, "A")}`;

const zipped = (word) => zipFiles({ "info.toml": MANIFEST, "init.lua": `print("${word}")` });

export function addObservingMods(game) {
  const files = {
    "value.txt": "first",
    "listed/a": "",
    "lib.lua": "return 1",
    "one/x": "one",
    "two/x": "two",
  };
  game
    .mod("m", OBSERVER, { files })
    .mod("other", "print('other')")
    .write({ "mods/z.zip": zipped("zip1") });
  symlinkSync("one", game.path("mods/m/linked"));
  return game;
}

function overwriteKeepingTime(path, text) {
  const time = Math.floor(statSync(path).mtimeMs / 1000);
  writeFileSync(path, text);
  utimesSync(path, time, time);
}

/** In order: each changes what the mods print, given those before it. */
export const CHANGES = {
  "an edit that keeps a file's size": (game) => overwriteKeepingTime(game.path("mods/m/value.txt"), "again"),
  "an edit that keeps its size and its time": (game) =>
    overwriteKeepingTime(game.path("mods/m/value.txt"), "third"),
  "an edited module": (game) => game.write({ "mods/m/lib.lua": "return 2" }),
  "a file added to a listed folder": (game) => game.write({ "mods/m/listed/b": "" }),
  "a file renamed in letter case alone": (game) =>
    renameSync(game.path("mods/m/listed/b"), game.path("mods/m/listed/B")),
  "a file that was looked for and now exists": (game) => game.write({ "mods/m/maybe.txt": "here" }),
  "a link that points elsewhere": (game) => {
    rmSync(game.path("mods/m/linked"));
    symlinkSync("two", game.path("mods/m/linked"));
  },
  "a replaced zip": (game) => game.write({ "mods/z.zip": zipped("zip2") }),
  "a mod added": (game) => game.mod("new", "print('new')"),
  "a mod removed": (game) => rmSync(game.path("mods/new"), { recursive: true }),
  "an edited manifest": (game) =>
    game.write({ "mods/other/info.toml": `${MANIFEST}requires_game = ["Vol1"]` }),
  "an edited config": (game) =>
    game.write({ "chaudloader.toml": 'enabled_mods = ["m"]\n[jackin]\nlauncher = false' }),
  "an updated archive": (game) =>
    game.write({ "data/exe6.dat": zipFiles({ ...ARCHIVES["exe6.dat"], "exe6/labels.bin": "LABELS" }) }),
  "an updated exe": (game) => writeFileSync(game.path("MMBN_LC2.exe"), "!", { flag: "a" }),
};

/** A report as it would be had every mod run. */
export const uncached = (report) =>
  JSON.parse(JSON.stringify(report, (key, value) => (key === "cached" ? undefined : value)));
