// Unfilters 8-bit RGBA, which nearly every large sheet is, a pixel at a time. pngjs goes byte by byte and takes
// several times as long, which would be most of a build.
import { FormatError } from "../base/errors.js";
import { isZero, type Size, wordsOf } from "./picture.js";

const LOW_BITS = 0x7f7f7f7f;

/** Four bytes at once, with no carry between them. */
const add = (a: number, b: number): number => ((a & LOW_BITS) + (b & LOW_BITS)) ^ ((a ^ b) & ~LOW_BITS);
const average = (a: number, b: number): number => ((a & b) + (((a ^ b) >>> 1) & LOW_BITS)) | 0;

function paeth(left: number, above: number, corner: number): number {
  if (above === corner) return left;
  if (left === corner) return above;
  let predicted = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const a = (left >> shift) & 0xff;
    const b = (above >> shift) & 0xff;
    const c = (corner >> shift) & 0xff;
    const [fromA, fromB, fromC] = [Math.abs(b - c), Math.abs(a - c), Math.abs(a + b - 2 * c)];
    predicted |= (fromA <= fromB && fromA <= fromC ? a : fromB <= fromC ? b : c) << shift;
  }
  return predicted;
}

/** By their numbers in the format. Each changes `row` in place. */
const FILTERS: ((row: Int32Array, above: Int32Array) => void)[] = [
  () => {},
  (row) => {
    for (let x = 1; x < row.length; x++) row[x] = add(row[x]!, row[x - 1]!);
  },
  (row, above) => {
    if (isZero(row)) return row.set(above);
    for (let x = 0; x < row.length; x++) row[x] = add(row[x]!, above[x]!);
  },
  (row, above) => {
    for (let x = 0, left = 0; x < row.length; x++) left = row[x] = add(row[x]!, average(left, above[x]!));
  },
  (row, above) => {
    for (let x = 0, left = 0, corner = 0; x < row.length; corner = above[x++]!)
      left = row[x] = add(row[x]!, paeth(left, above[x]!, corner));
  },
];

/** The pixels take the place of the rows. */
export function unfilterRgba(filtered: Uint8Array, { width, height }: Size): Uint8Array {
  const rows = filtered.byteOffset % 4 === 0 ? filtered : new Uint8Array(filtered);
  const pixels = wordsOf(rows);
  const stride = width * 4;
  let above: Int32Array = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    const start = y * (stride + 1);
    const unfilter = FILTERS[rows[start]!];
    if (!unfilter) throw new FormatError(`it is damaged: row ${y} has an unknown filter`);
    rows.copyWithin(y * stride, start + 1, start + 1 + stride);
    const row = pixels.subarray(y * width, (y + 1) * width);
    unfilter(row, above);
    above = row;
  }
  return new Uint8Array(rows.buffer, rows.byteOffset, stride * height);
}
