// `into = ["exe6.dat: exe6/data/msg/message_eng"]`: the places in the game's archives that a block's outputs go to.
import { didYouMean } from "../../base/text/phrases.js";
import { MODDABLE_ARCHIVE } from "../../game/game.js";
import { ARCHIVE_STEMS } from "../../game/installation.js";
import { isPlainText } from "../../loader/mods/build-keys.js";
import type { Key } from "./keys.js";

export interface Into {
  /** In lower case, as the game's are. */
  archive: string;
  /** With forward slashes. */
  entry: string;
}

export const ARCHIVES = ["exe", "reader", "rkb", ...Object.values(ARCHIVE_STEMS).flat()].map(
  (stem) => `${stem}.dat`,
);
const PLACE = /^\s*([^:]*?)\s*:\s*(\S.*?)\s*$/su;

/** Gives what it must be instead, where it is wrong. */
function readPlace(written: unknown): Into | string {
  if (!isPlainText(written))
    return `a list of texts in quotes${typeof written === "string" && written ? ", with / in place of \\" : ""}`;
  const [, name, entry] = PLACE.exec(written) ?? [];
  if (name === undefined || entry === undefined)
    return `a list that gives for each place an archive, a colon and a path in it, not "${written}"`;
  const archive = name.toLowerCase();
  if (!MODDABLE_ARCHIVE.test(archive))
    return `in one of the game's archives, not "${name}"${didYouMean(archive, ARCHIVES)}`;
  return { archive, entry: entry.replaceAll("\\", "/").replace(/^\/+/, "") };
}

/** One place needs no brackets. A place that is named twice counts once. */
export const intoKey = (example: string): Key<Into[]> => ({
  example: `["${example}"]`,
  read(written) {
    const places = new Map<string, Into>();
    for (const place of [written].flat().map(readPlace)) {
      if (typeof place === "string") return { expected: place };
      places.set(`${place.archive}:${place.entry}`, place);
    }
    return places.size > 0 ? { value: [...places.values()] } : { expected: "a list of at least one place" };
  },
});
