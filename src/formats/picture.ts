// A picture in memory, whatever file it came from.
import { FormatError } from "../base/errors.js";

export interface Size {
  width: number;
  height: number;
}

export interface Rectangle extends Size {
  x: number;
  y: number;
}

export interface Picture extends Size {
  /** Four bytes to a pixel, in rows from the top. Alpha is not premultiplied. */
  rgba: Uint8Array;
  /** Where the file has a palette: its colours as RGBA, and one byte for each pixel. */
  indexed?: { palette: Uint8Array; indices: Uint8Array };
}

const LONGEST_SIDE = 0xffff;
const LARGEST_SQUARE = 8192;
/** Most of a sheet is blank, and is passed over this many pixels at a time. */
const BLOCK = 2048;

export const sizeText = ({ width, height }: Size): string => `${width}x${height}`;

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

/** Call with the size that a file declares, before anything is allocated. */
export function checkSize(size: Size): void {
  const { width, height } = size;
  if (width === 0 || height === 0) throw new FormatError(`it has no pixels, being ${sizeText(size)}`);
  if (Math.max(width, height) > LONGEST_SIDE || width * height > LARGEST_SQUARE ** 2) {
    const most = `${LARGEST_SQUARE}x${LARGEST_SQUARE}`;
    throw new FormatError(`it is too large, at ${sizeText(size)} pixels; the most is ${most}, or as many`);
  }
}

/** Every pixel is clear. */
export function blankPicture(width: number, height: number): Picture {
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

export function indexedPicture({ width, height }: Size, palette: Uint8Array, indices: Uint8Array): Picture {
  const picture = blankPicture(width, height);
  const colours = wordsOf(palette);
  const pixels = wordsOf(picture.rgba);
  for (let at = 0; at < pixels.length; at++) pixels[at] = colours[indices[at]!]!;
  return { ...picture, indexed: { palette, indices } };
}

/** One number for each pixel, with alpha in its top byte. It is a view, unless the bytes are not aligned. */
export function wordsOf(pixels: Uint8Array): Int32Array {
  const aligned = pixels.byteOffset % 4 === 0 ? pixels : new Uint8Array(pixels);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length >> 2);
}

/** Each byte equals the next, which the system's own comparison tells many times faster than a loop. */
export function isZero({ buffer, byteOffset, byteLength }: Int32Array): boolean {
  const bytes = Buffer.from(buffer, byteOffset, byteLength);
  return bytes[0] === 0 && bytes.compare(bytes, 1, byteLength, 0, byteLength - 1) === 0;
}

function swapWithin(from: Int32Array, to: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const pixel = from[at]!;
    to[at] = (pixel & ~0xff00ff) | ((pixel & 0xff) << 16) | ((pixel >> 16) & 0xff);
  }
}

/** RGBA as BGRA, or the reverse. `into` is aligned, and may be the pixels themselves. */
export function swapRedAndBlue(
  pixels: Uint8Array,
  into: Uint8Array = new Uint8Array(pixels.length),
): Uint8Array {
  const from = wordsOf(pixels);
  const to = wordsOf(into);
  for (let start = 0; start < from.length; start += BLOCK) {
    const end = Math.min(from.length, start + BLOCK);
    if (end - start === BLOCK && isZero(from.subarray(start, end))) to.fill(0, start, end);
    else swapWithin(from, to, start, end);
  }
  return into;
}

/** Replaces the pixels under `piece`. What falls outside the picture is dropped. */
export function paste(picture: Picture, piece: Picture, x: number, y: number): void {
  const left = Math.max(0, -x);
  const right = Math.min(piece.width, picture.width - x);
  const bottom = Math.min(piece.height, picture.height - y);
  for (let row = Math.max(0, -y); row < bottom && left < right; row++) {
    const pixels = piece.rgba.subarray((row * piece.width + left) * 4, (row * piece.width + right) * 4);
    picture.rgba.set(pixels, ((y + row) * picture.width + x + left) * 4);
  }
}

/** What lies outside the picture is clear. */
export function crop(picture: Picture, { x, y, width, height }: Rectangle): Picture {
  const piece = blankPicture(width, height);
  paste(piece, picture, -x, -y);
  return piece;
}
