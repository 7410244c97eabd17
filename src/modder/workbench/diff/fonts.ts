// Changed glyphs and codes of a font. One new glyph moves nearly all of its bytes, so those say nothing.
import { crc32 } from "../../../base/crc32.js";
import { tryFormat } from "../../../base/errors.js";
import { hex } from "../../../base/text/phrases.js";
import { FIRST_CODE, type Font, FONT_ENDING, readFont } from "../../../formats/font/fnt.js";
import { picturesOf } from "../../../formats/font/write-folder.js";
import { sizeText } from "../../../formats/picture.js";
import { nameOf } from "../../../loader/plan/target-text.js";
import type { Differ, Difference } from "./differ.js";

function unitText(unit: number): string {
  const character = String.fromCharCode(unit);
  return `U+${hex(unit, 4).slice(2)}${/[\p{C}\p{Z}]/u.test(character) ? "" : ` ${character}`}`;
}

/** By the place that a row names. */
function factsOf(font: Font): Map<string, string> {
  const facts = new Map<string, string>();
  for (const [unit, index] of font.units) {
    if (index === font.placeholder) continue;
    const glyph = font.glyphs[index]!;
    const picture = picturesOf(font, glyph)?.own();
    const pixels = picture
      ? `${sizeText(picture)} pixels (CRC-32 ${hex(crc32(picture.rgba), 8)})`
      : "no pixels";
    facts.set(`glyph ${unitText(unit)}`, `${pixels} in [${glyph.draw.join(", ")}], advance ${glyph.advance}`);
  }
  font.table?.forEach((unit, at) => unit !== 0 && facts.set(`code ${hex(FIRST_CODE + at)}`, unitText(unit)));
  return facts;
}

export const fontGlyphs: Differ = (turn) =>
  turn.files.flatMap(({ archive, entry, before, after }) => {
    if (!FONT_ENDING.test(entry)) return [];
    const [was, now] = [before, after].map((file) => tryFormat(() => factsOf(readFont(file))));
    if (!was || !now) return [];
    const target = nameOf({ kind: "file", archive, entry });
    const rows = [...new Set([...was.keys(), ...now.keys()])]
      .filter((place) => was.get(place) !== now.get(place))
      .map((place): Difference => ({
        kind: "font",
        target,
        place,
        old: was.get(place) ?? null,
        new: now.get(place) ?? null,
      }));
    if (rows.length > 0) turn.explain(archive, entry);
    return rows;
  });
