// A .glyphs file: glyphs that a mod adds to the player's own font, on one new bitmap. lua-lib/built/add-glyphs.lua reads it.
// It has u16 count, width and height; for each glyph a u16 unit, a u16 entry of the font's table and the glyph's nine
// half floats; and then the bitmap, as BGRA.
import { u16s } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { count } from "../../base/text/phrases.js";
import { blankPicture, paste, type Picture, type Rectangle, type Size, swapRedAndBlue } from "../picture.js";
import { type Box, packGlyph } from "./fnt.js";

/** Up to here, a half float names each pixel's edge exactly. */
const LONGEST_SIDE = 2048;
/** Keeps a neighbour from bleeding in when the game scales a glyph. */
const MARGIN = 2;
const ANY_FREE_UNIT = 0;
const NO_ENTRY = 0xffff;

export interface AddedGlyph {
  /** It is drawn with its top left corner at the pen. */
  picture: Picture;
  /** Its pixels to one of the font's. */
  scale: number;
  advance: number;
  /** One of these two may be left out. */
  unit: number | undefined;
  entry: number | undefined;
}

/** In rows, on the first square that holds them, which is then cut to the power of two that the rows need. */
function layOut(sizes: readonly Size[]): { size: Size; places: Rectangle[] } {
  for (let side = 64; side <= LONGEST_SIDE; side *= 2) {
    let [x, y, bottom] = [MARGIN, MARGIN, MARGIN];
    const places = sizes.map(({ width, height }) => {
      if (x + width + MARGIN > side) [x, y] = [MARGIN, bottom];
      const place = { x, y, width, height };
      x += width + MARGIN;
      bottom = Math.max(bottom, y + height + MARGIN);
      return place;
    });
    if (bottom <= side && places.every((place) => place.x + place.width <= side))
      return { size: { width: side, height: 2 ** Math.ceil(Math.log2(bottom)) }, places };
  }
  throw new FormatError(
    `there is no room for ${count(sizes.length, "glyph")} on a bitmap of ${LONGEST_SIDE}x${LONGEST_SIDE}; make them smaller, or share them between blocks`,
  );
}

export function packAddedGlyphs(glyphs: readonly AddedGlyph[]): Buffer {
  const { size, places } = layOut(glyphs.map(({ picture }) => picture));
  const bitmap = blankPicture(size.width, size.height);
  const rows = glyphs.flatMap(({ picture, scale, advance, unit = ANY_FREE_UNIT, entry = NO_ENTRY }, at) => {
    const { x, y, width, height } = places[at]!;
    paste(bitmap, picture, x, y);
    const source: Box = [
      x / size.width,
      y / size.height,
      (x + width) / size.width,
      (y + height) / size.height,
    ];
    const glyph = packGlyph({ bitmap: 0, draw: [0, 0, width / scale, height / scale], source, advance });
    return [u16s([unit, entry]), glyph.subarray(2)];
  });
  return Buffer.concat([
    u16s([glyphs.length, size.width, size.height]),
    ...rows,
    swapRedAndBlue(bitmap.rgba),
  ]);
}
