// Tiles of 8 × 8 pixels at 4 bits, the left pixel in the low nibble. A picture's tiles run left to right, then down.
import type { Size } from "../picture.js";

export const TILE = 8;
export const TILE_BYTES = 32;

/** A byte for each pixel, which picks a colour of a palette. 0 is clear. */
export interface Bitmap extends Size {
  indexes: Uint8Array;
}

export const blankBitmap = ({ width, height }: Size): Bitmap => ({
  width,
  height,
  indexes: new Uint8Array(width * height),
});

export const tileBytesOf = ({ width, height }: Size): number => (width * height) / 2;

/** Where a pixel lies among the tiles, in nibbles. */
const nibbleOf = (x: number, y: number, width: number): number =>
  (y & ~7) * width + (x & ~7) * TILE + (y & 7) * TILE + (x & 7);

/** Pixels for which the tiles do not reach are clear. */
export function unpackTiles(tiles: Uint8Array, size: Size): Bitmap {
  const bitmap = blankBitmap(size);
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      const nibble = nibbleOf(x, y, size.width);
      bitmap.indexes[at++] = ((tiles[nibble >> 1] ?? 0) >> ((nibble & 1) * 4)) & 15;
    }
  }
  return bitmap;
}

export function packTiles({ width, height, indexes }: Bitmap): Buffer {
  const tiles = Buffer.alloc(tileBytesOf({ width, height }));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x += 2, at += 2)
      tiles[nibbleOf(x, y, width) >> 1] = indexes[at]! | (indexes[at + 1]! << 4);
  }
  return tiles;
}

export interface Flips {
  flipX: boolean;
  flipY: boolean;
}

export function flipped(bitmap: Bitmap, { flipX, flipY }: Flips): Bitmap {
  const { width, height } = bitmap;
  const result = blankBitmap(bitmap);
  for (let y = 0; y < height; y++) {
    const row = bitmap.indexes.slice(y * width, (y + 1) * width);
    result.indexes.set(flipX ? row.reverse() : row, (flipY ? height - 1 - y : y) * width);
  }
  return result;
}

/** Draws all but the clear pixels of `top`, with its corner at `left`, `upper`. What falls outside is left out. */
export function drawOn(bottom: Bitmap, top: Bitmap, left: number, upper: number): void {
  const right = Math.min(top.width, bottom.width - left);
  const lower = Math.min(top.height, bottom.height - upper);
  for (let y = Math.max(0, -upper); y < lower; y++) {
    for (let x = Math.max(0, -left); x < right; x++) {
      const index = top.indexes[y * top.width + x]!;
      if (index !== 0) bottom.indexes[(upper + y) * bottom.width + left + x] = index;
    }
  }
}
