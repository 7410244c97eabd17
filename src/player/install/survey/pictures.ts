import { sameBytes } from "../../../base/bytes.js";
import { tryFormat } from "../../../base/errors.js";
import { count } from "../../../base/text/phrases.js";
import { FONT_ENDING, readFont, writeFont } from "../../../formats/font/fnt.js";
import { sheetLayout } from "../../../formats/sheet.js";
import type { Archive } from "../../../game/archive.js";
import { type Assumption, holdsIf, inEachGame, type Observation, unknown } from "./assumption.js";

/** Keeps the survey quick: a game has many sheets, of megabytes each. */
const MOST_READ = 24;

/** How many of the archive's files with this ending pass. Of many, some are taken from all through the archive. */
function tally(
  archive: Archive,
  ending: RegExp,
  noun: string,
  passes: (name: string, file: Buffer) => unknown,
): Observation {
  const all = archive.directory.entries.filter(({ name }) => ending.test(name));
  if (all.length === 0) return unknown(`it has no ${noun}`);
  const tried = all.filter((_, at) => at % Math.ceil(all.length / MOST_READ) === 0);
  const good = tried.filter((entry) => tryFormat(() => passes(entry.name, archive.read(entry)))).length;
  return holdsIf(
    good === tried.length,
    `it has ${count(all.length, noun)}; true of ${good} of the ${tried.length} that were read`,
  );
}

export const sheetsFit: Assumption = {
  id: "sheets",
  claim: "A sheet (.pak) is a header and then one picture in BGRA, up to the end of the file",
  check: inEachGame((_, archive) => [tally(archive, /\.pak$/i, "sheet", sheetLayout)]),
};

export const bordersArePlain: Assumption = {
  id: "borders",
  claim: "A border (.tga) is an uncompressed TGA of 24 or 32 bits",
  check: ({ game }) => [tally(game.archive("exe.dat"), /\.tga$/i, "border", sheetLayout)],
};

export const fontsRoundTrip: Assumption = {
  id: "fonts",
  claim: "A font (.fnt) of Battle Network 4 to 6 that is read and written again has the same bytes",
  check: inEachGame((stem, archive) =>
    stem < "exe4"
      ? []
      : [tally(archive, FONT_ENDING, "font", (_, file) => sameBytes(writeFont(readFont(file)), file))],
  ),
};
