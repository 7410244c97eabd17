// What a test says about its game, and the check that it makes sense.
import { JackinError } from "../../base/errors.js";
import { isSpecialOnWindows, splitInside } from "../../base/files/paths.js";
import { didYouMean } from "../../base/text/phrases.js";
import { type Volume, VOLUMES } from "../../game/installation.js";
import type { Contents, Files } from "../../game/sample/game-files.js";

/** What crosses between JS and Lua. A Lua string is a string if it is UTF-8, else bytes. */
export type Data = undefined | boolean | number | Contents | Data[] | { [key: string]: Data };

/** The module that `require` gives for a DLL. */
export type DllStub = Record<string, Data | ((...values: never[]) => Data | void)>;

/** Its entries, each as bytes or as a snippet of TPL; or the text of a whole TPL file. */
export type ScriptSetup = (Contents | { tpl: string })[] | { tpl: string };

export interface GameSetup {
  /** By default one that the mod is for, Vol2 first. */
  volume?: Volume;
  /** With false, the game has only what is described here. Otherwise that is laid over the sample game. */
  sample?: boolean;
  /** Entries by archive: `{ "exe6.dat": { "exe6/rom_e.srl": bytes } }`. */
  archives?: Record<string, Files>;
  /** Msg entries by archive, mpak and address: `{ "exe6.dat": { "exe6/msg": { 0x08700000: ["Hi"] } } }`. */
  scripts?: Record<string, Record<string, Record<number, ScriptSetup>>>;
  /** The game in the plugins that its text is written for. By default it is told from the mod and the mpak. */
  text_game?: string;
  /** The exe's code section, which starts at 0x140001000. */
  code?: Contents;
  /** Bytes by address, written before any mod runs. */
  memory?: Record<number, Contents>;
  /** By default the first of the mod's `requires_exe_crc32`, else the made-up exe's own. */
  exe_crc32?: number;
  /** Files to add to the copy of the mod, or to replace in it. */
  files?: Files;
  /** Other mods by name: the text of an `init.lua`, a mod's files, or a path from the tested mod. */
  mods?: Record<string, string | Files | { from: string }>;
  /** What a player would put into `mods/config/<mod>.toml`. */
  settings?: Record<string, boolean | number | string | (boolean | number | string)[]>;
  /** Stand-ins for the mod's DLLs, by path. */
  dlls?: Record<string, DllStub>;
}

type Check = (value: unknown, place: string) => void;

export const isContents = (value: unknown): value is Contents =>
  typeof value === "string" || value instanceof Uint8Array;

const isTable = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !isContents(value);

function must(be: string, isRight: (value: unknown) => boolean): Check {
  return (value, place) => {
    if (!isRight(value)) throw new JackinError(`${place} must be ${be}`);
  };
}

const anything: Check = () => undefined;
const table = must("a table", isTable);
const bytes = must("a string or a Buffer", isContents);
const address = must("an address", (key) => /^\d+$/.test(String(key)));
const list = must("a list", Array.isArray);
const partsOf = (key: unknown): string[] => splitInside(String(key)) ?? [];
const path = must("a path inside the mod", (key) => partsOf(key).length > 0);
const name = must(
  "a plain name, with no slash",
  (key) => /^[^\\/\0]+$/.test(String(key)) && !isSpecialOnWindows(String(key)),
);

function tableOf(checkKey: Check, checkValue: Check): Check {
  return (value, place) => {
    table(value, place);
    if (Array.isArray(value) && value.length > 0)
      throw new JackinError(`${place} must be a table with keys, not a list`);
    for (const [key, item] of Object.entries(value as object)) {
      checkKey(key, `the key "${key}" of ${place}`);
      checkValue(item, `${place}["${key}"]`);
    }
  };
}

const isTpl = (value: unknown): boolean => isTable(value) && "tpl" in value && typeof value.tpl === "string";

const entries: Check = (value, place) => {
  if (isTpl(value)) return;
  list(value, place);
  (value as unknown[]).forEach(
    (entry, index) => isTpl(entry) || bytes(entry, `entry ${index + 1} of ${place}`),
  );
};
const files = tableOf(path, bytes);

const CHECKS: Record<keyof GameSetup, Check> = {
  volume: must('"Vol1" or "Vol2"', (value) => VOLUMES.includes(value as Volume)),
  sample: must("true or false", (value) => typeof value === "boolean"),
  archives: tableOf(name, tableOf(anything, bytes)),
  scripts: tableOf(name, tableOf(anything, tableOf(address, entries))),
  text_game: must("a game's name", (value) => typeof value === "string"),
  code: bytes,
  memory: tableOf(address, bytes),
  exe_crc32: must("an integer", Number.isInteger),
  files,
  mods: tableOf(name, (value, place) => (isContents(value) ? undefined : files(value, place))),
  settings: tableOf(anything, anything),
  dlls: tableOf(path, table),
};

export function checkSetup(setup: unknown): asserts setup is GameSetup {
  tableOf(anything, anything)(setup, "the setup");
  const known = Object.keys(CHECKS);
  for (const [key, value] of Object.entries(setup as object)) {
    if (!known.includes(key))
      throw new JackinError(`a game has no "${key}"${didYouMean(key, known)}; it takes ${known.join(", ")}`);
    if (value !== undefined) CHECKS[key as keyof GameSetup](value, key);
  }
}
