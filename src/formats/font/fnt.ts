// An HD font (.fnt); docs/formats.md has its layout. lua-lib/built/add-glyphs.lua knows it too.
import { alignUp, asBuffer, memorySource, readClaimed, u16s, u32s } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { checkSize, type Picture, swapRedAndBlue } from "../picture.js";
import { fromHalf, LARGEST_HALF, toHalf } from "./half-float.js";

export const FONT_ENDING = /\.fnt$/i;
/** The code by which a script asks for the first entry of a font's table. */
export const FIRST_CODE = 0x6400;
const GLYPH_SIZE = 20;
export const BITMAP_MASK = 0xfff;

const MAGIC = "font";
const HEADER_SIZE = 16;
const BUCKETS = 256;
const BUCKET_SIZE = 8;
const MAP_START = HEADER_SIZE + BUCKETS * BUCKET_SIZE;
const BITMAP_ENTRY_SIZE = 12;
const MOST_ENTRIES = 0xffff;

/** The header's fields that are not understood, by the community's names for them, with their offsets. */
export const UNKNOWN_FIELDS = { unk04: 4, unk0A: 10, unk0C: 12, unk0E: 14 };
export type UnknownFields = Record<keyof typeof UNKNOWN_FIELDS, number>;

export type Box = [left: number, top: number, right: number, bottom: number];

export interface Glyph {
  /** With flags above `BITMAP_MASK`. */
  bitmap: number;
  /** Where it is drawn, from the pen. */
  draw: Box;
  /** Its pixels, in fractions of the bitmap's size. */
  source: Box;
  advance: number;
}

export interface Font {
  unknown: UnknownFields;
  glyphs: Glyph[];
  /** The glyph of each UTF-16 unit. */
  units: Map<number, number>;
  /** The glyph for the gaps between units. */
  placeholder: number;
  bitmaps: Picture[];
  /** The UTF-16 unit of each of the scripts' codes, from `FIRST_CODE`. */
  table: number[] | undefined;
}

const u16sOf = (bytes: Buffer): number[] =>
  Array.from({ length: bytes.length / 2 }, (_, at) => bytes.readUInt16LE(at * 2));

/** The file does not name its placeholder. */
function commonest(map: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const glyph of map) counts.set(glyph, (counts.get(glyph) ?? 0) + 1);
  return map.reduce((best, glyph) => (counts.get(glyph)! > counts.get(best)! ? glyph : best), map[0] ?? 0);
}

function unitsOf(file: Buffer, map: readonly number[]): Map<number, number> {
  const units = new Map<number, number>();
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const at = HEADER_SIZE + bucket * BUCKET_SIZE;
    const [start = 0, , first = 0, count = 0] = u16sOf(file.subarray(at, at + BUCKET_SIZE));
    if (count > 0 && (start + count > map.length || first + count > 256))
      throw new FormatError(`its bucket ${bucket} runs past the end of its map`);
    for (let step = 0; step < count; step++) units.set(bucket * 256 + first + step, map[start + step]!);
  }
  return units;
}

function readGlyph(bytes: Buffer): Glyph {
  const [bitmap = 0, ...halves] = u16sOf(bytes);
  const numbers = halves.map(fromHalf);
  if (numbers.some((value) => Math.abs(value) > LARGEST_HALF))
    throw new FormatError("one of its glyphs has a measure that is no number");
  return {
    bitmap,
    draw: numbers.slice(0, 4) as Box,
    source: numbers.slice(4, 8) as Box,
    advance: numbers[8]!,
  };
}

export function readFont(bytes: Uint8Array): Font {
  const file = asBuffer(bytes);
  if (file.toString("latin1", 0, 4) !== MAGIC)
    throw new FormatError(`it is no font, since it does not start with "${MAGIC}"`);
  let at = 0;
  const take = (length: number, what: string): Buffer =>
    readClaimed(memorySource(file), (at += length) - length, length, what);
  take(MAP_START, "its header");
  const map = u16sOf(take(file.readUInt16LE(6) * 2, "its map"));
  const glyphs = Array.from({ length: file.readUInt16LE(8) }, () => readGlyph(take(GLYPH_SIZE, "a glyph")));
  at = alignUp(at, 4);
  const entries = take(
    take(4, "its count of bitmaps").readUInt32LE() * BITMAP_ENTRY_SIZE,
    "its list of bitmaps",
  );
  const bitmaps: Picture[] = [];
  for (let entry = 0; entry < entries.length; entry += BITMAP_ENTRY_SIZE) {
    const size = { width: entries.readUInt32LE(entry), height: entries.readUInt32LE(entry + 4) };
    checkSize(size);
    if (entries.readUInt32LE(entry + 8) < at)
      throw new FormatError(`its bitmap ${bitmaps.length} overlaps what is before it`);
    at = entries.readUInt32LE(entry + 8);
    bitmaps.push({ ...size, rgba: swapRedAndBlue(take(size.width * size.height * 4, "a bitmap")) });
  }
  if (map.some((glyph) => glyph >= glyphs.length))
    throw new FormatError("its map names a glyph that it lacks");
  if (glyphs.some(({ bitmap }) => (bitmap & BITMAP_MASK) >= bitmaps.length))
    throw new FormatError("one of its glyphs names a bitmap that it lacks");
  const table =
    at < file.length ? u16sOf(take(take(4, "its table").readUInt32LE() * 2, "its table")) : undefined;
  const unknown = Object.fromEntries(
    Object.entries(UNKNOWN_FIELDS).map(([name, offset]) => [name, file.readUInt16LE(offset)]),
  ) as UnknownFields;
  return { unknown, glyphs, units: unitsOf(file, map), placeholder: commonest(map), bitmaps, table };
}

export const packGlyph = ({ bitmap, draw, source, advance }: Glyph): Buffer =>
  u16s([bitmap, ...[...draw, ...source, advance].map(toHalf)]);

/** Each bucket spans from its lowest unit to its highest. */
function packUnits({ units, placeholder }: Font): { buckets: number[]; map: number[] } {
  const buckets = new Array<number>(BUCKETS * 4).fill(0);
  const map: number[] = [];
  let last = -1;
  for (const unit of Uint16Array.from(units.keys()).sort()) {
    const at = (unit >> 8) * 4;
    if (unit >> 8 !== last >> 8) buckets.splice(at, 3, map.length, 0, unit & 0xff);
    else while (++last < unit) map.push(placeholder);
    buckets[at + 3] = map.push(units.get((last = unit))!) - buckets[at]!;
  }
  return { buckets, map };
}

/** A caller that is done with the bitmaps can have them changed in place. */
export function fontInPieces(font: Font, toBgra: (rgba: Uint8Array) => Uint8Array): Uint8Array[] {
  const { unknown, glyphs, bitmaps, table } = font;
  const { buckets, map } = packUnits(font);
  if (Math.max(map.length, glyphs.length) > MOST_ENTRIES)
    throw new FormatError(`a font holds at most ${MOST_ENTRIES} glyphs, and as many characters`);
  const header = Buffer.alloc(HEADER_SIZE);
  header.write(MAGIC);
  header.set(u16s([map.length, glyphs.length]), 6);
  for (const [name, offset] of Object.entries(UNKNOWN_FIELDS))
    header.writeUInt16LE(unknown[name as keyof UnknownFields], offset);
  const start = Buffer.concat([header, u16s(buckets), u16s(map), ...glyphs.map(packGlyph)]);

  const padding = Buffer.alloc(alignUp(start.length, 4) - start.length);
  let at = start.length + padding.length + 4 + bitmaps.length * BITMAP_ENTRY_SIZE;
  const entries = bitmaps.flatMap(({ width, height, rgba }) => [
    width,
    height,
    (at += rgba.length) - rgba.length,
  ]);
  return [
    Buffer.concat([start, padding, u32s([bitmaps.length, ...entries])]),
    ...bitmaps.map(({ rgba }) => toBgra(rgba)),
    ...(table ? [u32s([table.length]), u16s(table)] : []),
  ];
}

export const writeFont = (font: Font): Buffer => Buffer.concat(fontInPieces(font, swapRedAndBlue));
