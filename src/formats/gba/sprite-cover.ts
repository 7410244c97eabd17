// Covers a shape with boxes of the sizes that the hardware's objects have.
import { alignUp } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import type { Rectangle } from "../picture.js";
import { OBJECT_SIZES } from "./sprite-archive.js";
import { type Bitmap, TILE } from "./tiles.js";

/** An object's corner is a signed byte each way. */
export const LEAST_PLACE = -128;
export const MOST_PLACE = 127;

/** `x` and `y` are its corner's, from the sprite's place. */
export interface PlacedBitmap extends Bitmap, Rectangle {}

export const tilesIn = (boxes: readonly Rectangle[]): number =>
  boxes.reduce((sum, { width, height }) => sum + (width * height) / TILE ** 2, 0);

export function boundsOf(boxes: Iterable<Rectangle>): Rectangle | undefined {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left < right ? { x: left, y: top, width: right - left, height: bottom - top } : undefined;
}

/** The rows of pixels that are not clear. */
function runsIn({ x: left, y: top, width, height, indexes }: PlacedBitmap): Rectangle[] {
  const runs: Rectangle[] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const start = x;
      while (x < width && indexes[y * width + x] !== 0) x++;
      if (x > start) runs.push({ x: left + start, y: top + y, width: x - start, height: 1 });
    }
  }
  return runs;
}

const canPlace = ({ x, y }: Rectangle): boolean =>
  Math.min(x, y) >= LEAST_PLACE && Math.max(x, y) <= MOST_PLACE;

/** The smallest object that holds all of the shape, if any does. */
export function oneBoxAround(shape: PlacedBitmap): Rectangle | undefined {
  const bounds = boundsOf(runsIn(shape)) ?? { x: 0, y: 0, width: 1, height: 1 };
  const corner = { x: Math.min(bounds.x, MOST_PLACE), y: Math.min(bounds.y, MOST_PLACE) };
  return OBJECT_SIZES.map((size) => ({ ...corner, ...size }))
    .filter((box) => box.x + box.width >= bounds.x + bounds.width)
    .filter((box) => box.y + box.height >= bounds.y + bounds.height && canPlace(box))
    .sort((one, other) => tilesIn([one]) - tilesIn([other]))[0];
}

/** Tiles from `x`, `y` on, with a 1 for each that holds a pixel and has no box yet. */
interface Grid extends Rectangle {
  wanted: Uint8Array;
}

function gridOver(runs: readonly Rectangle[], bounds: Rectangle, shiftX: number, shiftY: number): Grid {
  const x = Math.min(bounds.x, MOST_PLACE) - shiftX;
  const y = Math.min(bounds.y, MOST_PLACE) - shiftY;
  const width = alignUp(bounds.x + bounds.width - x, TILE) / TILE;
  const height = alignUp(bounds.y + bounds.height - y, TILE) / TILE;
  const wanted = new Uint8Array(width * height);
  for (const run of runs) {
    const row = ((run.y - y) >> 3) * width;
    wanted.fill(1, row + ((run.x - x) >> 3), row + ((run.x + run.width - 1 - x) >> 3) + 1);
  }
  return { x, y, width, height, wanted };
}

/** Takes, again and again, the box that gains most for its price. Undefined where a tile is out of every box's reach. */
function coverGrid(grid: Grid, objectPrice: number): Rectangle[] | undefined {
  const { width, height, wanted } = grid;
  const boxes: Rectangle[] = [];
  // Each is the count of wanted tiles above and left of a corner.
  const sums = new Uint16Array((width + 1) * (height + 1));
  const sumAt = (x: number, y: number): number =>
    sums[Math.min(y, height) * (width + 1) + Math.min(x, width)]!;
  while (wanted.includes(1)) {
    for (let y = 1; y <= height; y++) {
      for (let x = 1; x <= width; x++) {
        const before = sumAt(x - 1, y) + sumAt(x, y - 1) - sumAt(x - 1, y - 1);
        sums[y * (width + 1) + x] = before + wanted[(y - 1) * width + x - 1]!;
      }
    }
    let best: Rectangle | undefined;
    let bestGain = 0;
    for (const size of OBJECT_SIZES) {
      const [across, down] = [size.width / TILE, size.height / TILE];
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          const covered =
            sumAt(x + across, y + down) - sumAt(x, y + down) - sumAt(x + across, y) + sumAt(x, y);
          const gain = covered / (across * down + objectPrice);
          if (gain <= bestGain) continue;
          const box = { x: grid.x + x * TILE, y: grid.y + y * TILE, ...size };
          if (canPlace(box)) [best, bestGain] = [box, gain];
        }
      }
    }
    if (!best) return undefined;
    boxes.push(best);
    const [left, top] = [(best.x - grid.x) / TILE, (best.y - grid.y) / TILE];
    for (let y = top; y < Math.min(height, top + best.height / TILE); y++)
      wanted.fill(0, y * width + left, y * width + Math.min(width, left + best.width / TILE));
  }
  return boxes;
}

const GRIDS_TRIED = 6;

/** `objectPrice` is how many tiles it is worth to save one object. */
export function cover(shape: PlacedBitmap, objectPrice: number): Rectangle[] {
  const runs = runsIn(shape);
  const bounds = boundsOf(runs);
  if (!bounds) return [];
  const grids = Array.from({ length: TILE * TILE }, (_, shift) =>
    gridOver(runs, bounds, shift & 7, shift >> 3),
  )
    .map((grid) => ({ grid, tiles: grid.wanted.reduce((sum, one) => sum + one, 0) }))
    .sort((one, other) => one.tiles - other.tiles);
  const covers: Rectangle[][] = [];
  for (const { grid } of grids) {
    const boxes = canPlace(grid) && coverGrid(grid, objectPrice);
    if (boxes && covers.push(boxes) === GRIDS_TRIED) break;
  }
  const single = oneBoxAround(shape);
  if (single) covers.unshift([single]);
  const priceOf = (boxes: Rectangle[]): number => tilesIn(boxes) + boxes.length * objectPrice;
  const best = covers.sort((one, other) => priceOf(one) - priceOf(other))[0];
  if (best) return best;
  const { x, y, width, height } = bounds;
  throw new FormatError(
    `reaches from ${x},${y} to ${x + width - 1},${y + height - 1} of the origin, and an object must start between -128 and 127; move the origin or the picture`,
  );
}
