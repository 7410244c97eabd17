// Cuts the pictures of one frame into objects, and the tiles that those share.
import { FormatError } from "../../base/errors.js";
import type { Rectangle } from "../picture.js";
import { type Frame, MOST_IN_HEADER, MOST_OBJECTS, type SpriteObject } from "./sprite-archive.js";
import { cover, oneBoxAround, type PlacedBitmap, tilesIn } from "./sprite-cover.js";
import { blankBitmap, drawOn, flipped, type Flips, packTiles, TILE, TILE_BYTES } from "./tiles.js";

/** An object as the archive had it, for a frame that fits only as it was cut then. */
export type FixedObject = Omit<SpriteObject, "palette">;

/** A pose is a list of these, from the bottom up. */
export interface Layer {
  shape: PlacedBitmap;
  palette: number;
  /** The game keeps a pose's first object on the ground where the sprite has a shadow, so a shadow must be just one. */
  isShadow?: boolean;
  object?: FixedObject;
}

/** From few objects to few tiles. The next is tried only for a frame that has too many tiles. */
const OBJECT_PRICES = [4, 1, 0.01];
/** All poses' tiles take video memory at once, but only one pose's objects do. */
const PATCH_PRICE = 1;
const FLIPS: Flips[] = [0, 1, 2, 3].map((bits) => ({ flipX: (bits & 1) !== 0, flipY: (bits & 2) !== 0 }));

/** Moves the pixels in `box` out of `shape`. */
function takeFrom(shape: PlacedBitmap, { x, y, width, height }: Rectangle): PlacedBitmap {
  const piece = { ...blankBitmap({ width, height }), x, y };
  drawOn(piece, shape, shape.x - x, shape.y - y);
  const left = Math.max(0, x - shape.x);
  const right = Math.max(left, Math.min(shape.width, x + width - shape.x));
  for (let row = Math.max(0, y - shape.y); row < Math.min(shape.height, y + height - shape.y); row++)
    shape.indexes.fill(0, row * shape.width + left, row * shape.width + right);
  return piece;
}

/** What `shape` adds to `base`, unless it also takes something away. */
function patchOver(base: Layer, { shape, palette, object }: Layer): PlacedBitmap | undefined {
  const before = base.shape.indexes;
  if (palette !== base.palette || object || base.object) return undefined;
  if (before.some((index, at) => index !== 0 && shape.indexes[at] === 0)) return undefined;
  return { ...shape, indexes: shape.indexes.map((index, at) => (index === before[at] ? 0 : index)) };
}

class Cutter {
  /** In Latin-1, so that they compare as values. A fixed object may leave gaps. */
  private readonly tiles: (string | undefined)[] = [];
  private readonly cut = new Map<Layer, SpriteObject[]>();

  constructor(private readonly objectPrice: number) {}

  /** Later poses are drawn as patches over the first where that is cheaper, as a mugshot's eyes are. */
  frame(poses: readonly Layer[][]): Pick<Frame, "tiles" | "poses"> {
    const fixed = new Map(poses.flat().map((layer) => [layer, this.fixedPartOf(layer)]));
    const base = poses[0]?.at(-1);
    const lists = poses.map((layers) =>
      layers.flatMap((layer) => {
        const { objects, rest } = fixed.get(layer)!;
        const isPatchable = base && this.cut.has(base) && layer === layers.at(-1);
        const all = [...objects, ...this.objectsOf(layer, rest, isPatchable ? base : undefined)];
        // The game reads a pose's palette from its first object, so a clear picture has one too.
        if (all.length === 0) all.push(this.place(takeFrom(rest, oneBoxAround(rest)!), layer.palette));
        this.cut.set(layer, all);
        return all;
      }),
    );
    const blank = "\0".repeat(TILE_BYTES);
    // To the hardware, a copy of no bytes is the largest that there is.
    const tiles = Array.from(this.tiles, (tile) => tile ?? blank).join("") || blank;
    return { tiles: Buffer.from(tiles, "latin1"), poses: lists };
  }

  private fixedPartOf({ shape, palette, object }: Layer): { objects: SpriteObject[]; rest: PlacedBitmap } {
    const rest = { ...shape, indexes: shape.indexes.slice() };
    return { objects: object ? [this.place(takeFrom(rest, object), palette, object)] : [], rest };
  }

  private objectsOf(layer: Layer, rest: PlacedBitmap, base: Layer | undefined): SpriteObject[] {
    const objectsIn = (shape: PlacedBitmap, boxes: Rectangle[]): SpriteObject[] =>
      boxes.map((box) => this.place(takeFrom(shape, box), layer.palette));
    if (layer.isShadow) {
      const box = oneBoxAround(rest);
      if (!box)
        throw new FormatError("has a shadow that is more than one object of 64 × 64 can hold; shrink it");
      return objectsIn(rest, [box]);
    }
    const whole = cover(rest, this.objectPrice);
    const patch = base && patchOver(base, layer);
    const boxes = patch && cover(patch, Math.min(this.objectPrice, PATCH_PRICE));
    if (!boxes || tilesIn(boxes) >= tilesIn(whole)) return objectsIn(rest, whole);
    return [...this.cut.get(base)!, ...objectsIn(patch, boxes)];
  }

  /** Uses tiles that are there already, also where they need a flip. */
  private place(piece: PlacedBitmap, palette: number, fixed?: FixedObject): SpriteObject {
    const { x, y, width, height } = piece;
    const runFor = (flips: Flips): string[] =>
      packTiles(flipped(piece, flips))
        .toString("latin1")
        .match(/[^]{32}/g)!;
    const put = (run: string[], tile: number, { flipX, flipY }: Flips): SpriteObject => {
      run.forEach((one, index) => (this.tiles[tile + index] = one));
      return { tile, x, y, width, height, flipX, flipY, palette };
    };
    if (fixed) {
      const run = runFor(fixed);
      if (run.every((one, index) => (this.tiles[fixed.tile + index] ?? one) === one))
        return put(run, fixed.tile, fixed);
    }
    for (const flips of FLIPS) {
      const run = runFor(flips);
      const tile = this.tiles.findIndex((_, at) => run.every((one, index) => this.tiles[at + index] === one));
      if (tile >= 0) return put(run, tile, flips);
    }
    return put(runFor(FLIPS[0]!), this.tiles.length, FLIPS[0]!);
  }
}

/** Its errors go on from the frame's name, as in "frame 2 needs …". */
export function cutFrame(poses: readonly Layer[][]): Pick<Frame, "tiles" | "poses"> {
  let fewest = Infinity;
  for (const price of OBJECT_PRICES) {
    const frame = new Cutter(price).frame(poses);
    const objects = Math.max(...frame.poses.map(({ length }) => length));
    const tiles = frame.tiles.length / TILE_BYTES;
    if (objects > MOST_OBJECTS && fewest === Infinity && tiles <= MOST_IN_HEADER)
      throw new FormatError(
        `needs ${objects} objects, and the GBA has ${MOST_OBJECTS}; draw fewer loose pieces`,
      );
    if (objects <= MOST_OBJECTS && tiles <= MOST_IN_HEADER) return frame;
    if (objects <= MOST_OBJECTS || fewest === Infinity) fewest = Math.min(fewest, tiles);
  }
  throw new FormatError(
    `needs ${fewest} tiles of ${TILE} × ${TILE} pixels, and a frame holds ${MOST_IN_HEADER}; make it smaller`,
  );
}
