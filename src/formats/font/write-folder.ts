// A font as the folder that the community's extract_font.py writes. Its text files are the same byte for byte.
import { memoised } from "../../base/memoised.js";
import { hex } from "../../base/text/phrases.js";
import { blankPicture, crop, paste, type Picture, type Rectangle, wordsOf } from "../picture.js";
import { writePng } from "../png.js";
import { BITMAP_MASK, type Box, type Font, type Glyph } from "./fnt.js";
import { roundToEven } from "./half-float.js";
import { FONT_FILES } from "./read-folder.js";
import { resize } from "./resize.js";

/** A glyph that claims more gets no picture of its own. */
const LONGEST_SIDE = 1024;

export interface FolderFile {
  name: string;
  read: () => Uint8Array;
}

const digits = (value: number, length = 0): string => hex(value, length).slice(2);

const rectangleOf = ([x, y, right, bottom]: Box): Rectangle => ({
  x,
  y,
  width: right - x,
  height: bottom - y,
});

function characterOf(unit: number): string {
  const isSurrogate = unit >> 11 === 0xd800 >> 11;
  return isSurrogate
    ? `\\x${digits(unit & 0xff, 2)}\\x${digits(unit >> 8, 2)}`.toLowerCase()
    : String.fromCharCode(unit);
}

/** As Python prints one. */
function floatText(value: number): string {
  if (Number.isInteger(value)) return `${Object.is(value, -0) ? "-" : ""}${value}.0`;
  return Math.abs(value) < 1e-4 ? value.toExponential().replace(/e-(\d)$/, "e-0$1") : String(value);
}

const asciiOnly = (json: string): string =>
  json.replace(/[\x7f-\uffff]/g, (character) => `\\u${digits(character.charCodeAt(0), 4).toLowerCase()}`);

function pixelsOf({ bitmaps }: Font, { bitmap, source }: Glyph): Rectangle {
  const { width, height } = bitmaps[bitmap & BITMAP_MASK]!;
  return rectangleOf(source.map((edge, at) => roundToEven(edge * (at % 2 ? height : width))) as Box);
}

function glyphsJson(font: Font): string {
  const characters = font.glyphs.map((): string[] => []);
  for (const [unit, glyph] of font.units) characters[glyph]!.push(characterOf(unit));
  const list = font.glyphs.map((glyph, idx) => {
    const [draw, pixels] = [rectangleOf(glyph.draw), pixelsOf(font, glyph)];
    return {
      idx,
      bmp_flags: glyph.bitmap & ~BITMAP_MASK,
      bmp_idx: glyph.bitmap & BITMAP_MASK,
      draw_x: floatText(draw.x),
      draw_y: floatText(draw.y),
      draw_w: floatText(draw.width),
      draw_h: floatText(draw.height),
      bmp_x: pixels.x,
      bmp_y: pixels.y,
      bmp_w: pixels.width,
      bmp_h: pixels.height,
      x_adv: floatText(glyph.advance),
      chars: characters[idx],
    };
  });
  // Only the floats are texts behind a key.
  return asciiOnly(JSON.stringify(list, null, 4).replace(/^( +"\w+": )"(.+)"/gm, "$1$2"));
}

/** A glyph's own pixels, and the glyph as it is drawn from the pen. Undefined for one that shows nothing. */
export function picturesOf(
  font: Font,
  glyph: Glyph,
): { own: () => Picture; drawn: () => Picture } | undefined {
  const pixels = pixelsOf(font, glyph);
  const box = rectangleOf(glyph.draw);
  const size = { width: roundToEven(box.width), height: roundToEven(box.height) };
  const cell = { width: Math.ceil(Math.max(glyph.draw[2], glyph.advance)), height: Math.ceil(glyph.draw[3]) };
  const sides = [pixels, size, cell].flatMap(({ width, height }) => [width, height]);
  if (sides.some((side) => side < 1 || side > LONGEST_SIDE)) return undefined;
  const own = (): Picture => crop(font.bitmaps[glyph.bitmap & BITMAP_MASK]!, pixels);
  const drawn = (): Picture => {
    const picture = blankPicture(cell.width, cell.height);
    paste(picture, resize(own(), size), roundToEven(box.x), roundToEven(box.y));
    wordsOf(picture.rgba).forEach((pixel, at, all) => (all[at] = pixel >>> 24 ? pixel : 0));
    return picture;
  };
  return { own, drawn };
}

/** `glyphs`, `tbl` and `utf16`, which a build does not read. */
function previewsOf(font: Font): FolderFile[] {
  const { glyphs, units, placeholder, table = [] } = font;
  const pictures = glyphs.map((glyph) => picturesOf(font, glyph));
  const drawn = memoised((glyph: string) => writePng(pictures[Number(glyph)]!.drawn()));
  const nameOf = (stem: string, number: number): string =>
    `${stem}${String(number).padStart(4, "0")}_${digits(number, 4)}.png`;
  const preview = (name: string, glyph = -1): FolderFile[] =>
    pictures[glyph] ? [{ name, read: () => drawn(String(glyph)) }] : [];
  return [
    ...pictures.flatMap((found, at) =>
      found ? { name: nameOf("glyphs/glyph", at), read: () => writePng(found.own()) } : [],
    ),
    ...table.flatMap((unit, at) =>
      units.get(unit) === placeholder ? [] : preview(nameOf("tbl/tbl", at), units.get(unit)),
    ),
    ...[...units].flatMap(([unit, glyph], at) =>
      at > 0 && glyph === placeholder ? [] : preview(nameOf("utf16/char", unit), glyph),
    ),
  ];
}

export function folderOfFont(font: Font): FolderFile[] {
  const { unknown, placeholder, bitmaps, table } = font;
  const text = (name: string, write: () => string): FolderFile => ({
    name,
    read: () => Buffer.from(write()),
  });
  const tableText = (): string => table!.map((unit, at) => `${digits(at)}=${characterOf(unit)}\n`).join("");
  return [
    text(FONT_FILES.info, () => JSON.stringify({ ...unknown, placeholder_glyph: placeholder }, null, 4)),
    text(FONT_FILES.glyphs, () => glyphsJson(font)),
    ...(table ? [text(FONT_FILES.table, tableText)] : []),
    ...bitmaps.map((bitmap, at) => ({
      name: `${FONT_FILES.bitmaps}/bmp_${at}.png`,
      read: () => writePng(bitmap),
    })),
    ...previewsOf(font),
  ];
}
