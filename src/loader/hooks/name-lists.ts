// The lists of the games' functions that a modder supplies. lua-lib/hooks/names.lua looks names up in them.
import { foldName } from "../../base/files/paths.js";
import { decodeText } from "../../base/text/decode.js";
import { GAME_STEMS } from "../../game/running/gba.js";
import { FUNCTIONS_FOLDER } from "../mods/file-names.js";

/** What the published lists call a game, where that is not the stem of its archive. */
const OTHER_NAMES: Record<string, string> = { exe2j: "exe2", exe5k: "exe5c" };

/** The game of each list, by its file's name in lower case, less spaces, hyphens and underscores. */
export function gamesOfLists(): Record<string, number> {
  return Object.fromEntries(
    [...GAME_STEMS].flatMap(([game, stem]) =>
      [stem, OTHER_NAMES[stem] ?? stem].map((name) => [`${name}.txt`, game]),
    ),
  );
}

/** `path` counts from the mod's folder. */
export function isNameList(path: string): boolean {
  const [folder, file = "", deeper] = foldName(path).split("/");
  const isInFolder = folder === FUNCTIONS_FOLDER && deeper === undefined;
  return isInFolder && Object.hasOwn(gamesOfLists(), file.replace(/[ _-]/g, ""));
}

/** The list with only these names, and how many it had. */
export function keepNames(
  list: Uint8Array,
  isUsed: (name: string) => boolean,
): { lines: string[]; total: number } {
  const rows = [...decodeText(list).text.matchAll(/(0x[0-9a-f]+)[ \t]+(\S+)/gi)];
  const lines = rows.filter(([, , name]) => isUsed(name!)).map(([, slot, name]) => `${slot}\t${name}\n`);
  return { lines, total: rows.length };
}
