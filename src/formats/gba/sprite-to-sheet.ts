// Draws a sprite as a sheet with a cell for each different picture, and describes its animations by those cells.
import { alignUp } from "../../base/bytes.js";
import { FormatError, tryFormat } from "../../base/errors.js";
import { blankPicture, checkSize, paste, type Picture, type Rectangle, type Size } from "../picture.js";
import { pictureOf } from "./colours.js";
import { type Palette, PALETTE_SIZE, toldApart } from "./palette.js";
import type { Frame, Sprite, SpriteObject } from "./sprite-archive.js";
import { boundsOf, type PlacedBitmap } from "./sprite-cover.js";
import { cutFrame, type Layer } from "./sprite-cut.js";
import type { CellLayer, Description } from "./sprite-description.js";
import { type Bitmap, blankBitmap, drawOn, flipped, TILE, TILE_BYTES, unpackTiles } from "./tiles.js";

/** So that a cell's number tells its row and column. */
const COLUMNS = 10;
/** Of all poses together, in pixels. Several times what the largest real sprite takes. */
const MOST_DRAWN = 2 ** 28;
/** In one bitmap, whose indexes are bytes. */
const MOST_PALETTES = 256 / PALETTE_SIZE;
const DARKEST_BUT_SHADOW = 0x70;

const bitmapOf = (object: SpriteObject, tiles: Uint8Array): Bitmap =>
  flipped(unpackTiles(tiles.subarray(object.tile * TILE_BYTES), object), object);

function shapeOf(objects: readonly SpriteObject[], tiles: Uint8Array, cell: Rectangle): PlacedBitmap {
  const shape = { ...blankBitmap(cell), x: cell.x, y: cell.y };
  for (const object of objects) drawOn(shape, bitmapOf(object, tiles), object.x - cell.x, object.y - cell.y);
  return shape;
}

/** The archive does not say. A first object of one dark colour is taken for one, and so is a clear one, which holds its place. */
function startsWithShadow([first, second]: SpriteObject[], tiles: Uint8Array, palettes: Palette[]): boolean {
  if (!first || first.palette !== second?.palette) return false;
  const [slot, another] = new Set(bitmapOf(first, tiles).indexes.filter(Boolean));
  const isDark = (rgb: number): boolean =>
    [0, 8, 16].every((shift) => ((rgb >> shift) & 255) < DARKEST_BUT_SHADOW);
  return slot === undefined || (another === undefined && palettes.some((palette) => isDark(palette[slot]!)));
}

/** Objects are drawn together for as long as they share a palette. */
function layersOf(objects: SpriteObject[], { tiles }: Frame, cell: Rectangle, palettes: Palette[]): Layer[] {
  const hasShadow = startsWithShadow(objects, tiles, palettes);
  const groups: SpriteObject[][] = [];
  objects.forEach((object, index) => {
    if (object.palette !== objects[index - 1]?.palette || (hasShadow && index === 1)) groups.push([]);
    groups.at(-1)!.push(object);
  });
  return groups.map((group, index) => ({
    shape: shapeOf(group, tiles, cell),
    palette: group[0]!.palette,
    isShadow: hasShadow && index === 0,
  }));
}

/** A frame that fits its tiles only as it was cut gets a cell for each object, so that it can go back in. */
function posesOf(frame: Frame, cell: Rectangle, palettes: Palette[]): Layer[][] {
  const poses = frame.poses.map((objects) => layersOf(objects, frame, cell, palettes));
  if (tryFormat(() => cutFrame(poses))) return poses;
  return frame.poses.map((objects) =>
    objects.map((object) => ({
      shape: shapeOf([object], frame.tiles, cell),
      palette: object.palette,
      object,
    })),
  );
}

function cellFor(frames: readonly Frame[]): Rectangle {
  const poses = frames.flatMap((frame) => frame.poses);
  const bounds = boundsOf(poses.flat()) ?? { x: 0, y: 0, width: TILE, height: TILE };
  const cell = { ...bounds, width: alignUp(bounds.width, TILE), height: alignUp(bounds.height, TILE) };
  if (poses.length * cell.width * cell.height > MOST_DRAWN)
    throw new FormatError("it has too many frames to draw");
  return cell;
}

interface Cell {
  shape: Bitmap;
  palette: Palette;
}

function gridFor(
  cells: number,
  { width, height }: Size,
): { size: Size; cornerOf: (index: number) => [number, number] } {
  const columns = Math.max(1, Math.min(COLUMNS, cells));
  const size = { width: width * columns, height: height * Math.max(1, Math.ceil(cells / columns)) };
  checkSize(size);
  return { size, cornerOf: (index) => [(index % columns) * width, Math.floor(index / columns) * height] };
}

const inPalette = (bitmap: Bitmap, palette: number): Bitmap => ({
  ...bitmap,
  indexes: bitmap.indexes.map((slot) => slot && palette * PALETTE_SIZE + slot),
});

function drawSheet(cells: readonly Cell[], cell: Size): Picture {
  const { size, cornerOf } = gridFor(cells.length, cell);
  const palettes = [...new Set(cells.map(({ palette }) => palette))];
  if (palettes.length === 0 || palettes.length > MOST_PALETTES) {
    const sheet = blankPicture(size.width, size.height);
    cells.forEach(({ shape, palette }, index) => paste(sheet, pictureOf(shape, palette), ...cornerOf(index)));
    return sheet;
  }
  const sheet = blankBitmap(size);
  cells.forEach(({ shape, palette }, index) =>
    drawOn(sheet, inPalette(shape, palettes.indexOf(palette)), ...cornerOf(index)),
  );
  return pictureOf(sheet, ...palettes);
}

/** Each pose as the game shows it, in the order of the frames. The sprites get the same cells, so that they compare. */
export function drawFrames<Sprites extends Sprite[]>(
  ...sprites: Sprites
): { [Index in keyof Sprites]: Picture } {
  const framesOf = ({ animations }: Sprite): Frame[] => animations.flatMap(({ items }) => items);
  const cell = cellFor(sprites.flatMap(framesOf));
  return sprites.map((sprite) => {
    const poses = framesOf(sprite).flatMap((frame) => frame.poses.map((objects) => ({ ...frame, objects })));
    const { size, cornerOf } = gridFor(poses.length, cell);
    const sheet = blankPicture(size.width, size.height);
    poses.forEach(({ objects, tiles, paletteSet }, index) => {
      const pose = blankBitmap(cell);
      for (const object of objects)
        drawOn(
          pose,
          inPalette(bitmapOf(object, tiles), object.palette),
          object.x - cell.x,
          object.y - cell.y,
        );
      paste(
        sheet,
        pictureOf(pose, ...sprite.paletteSets[paletteSet]!.slice(0, MOST_PALETTES)),
        ...cornerOf(index),
      );
    });
    return sheet;
  }) as { [Index in keyof Sprites]: Picture };
}

/** So that an animation's frames lie side by side. The layers get their cells' new numbers. */
function withShadowsLast(cells: readonly Cell[], layers: CellLayer[]): Cell[] {
  const ordered = [...layers.filter(({ isShadow }) => !isShadow), ...layers];
  const numbers = new Map(
    Array.from(new Set(ordered.map(({ cell }) => cell)), (cell, index) => [cell, index]),
  );
  for (const layer of layers) layer.cell = numbers.get(layer.cell)!;
  return Array.from(numbers.keys(), (cell) => cells[cell]!);
}

export function spriteToSheet(sprite: Sprite): { sheet: Picture; description: Description } {
  const paletteSets = sprite.paletteSets.map((set) => set.map(toldApart));
  const cell = cellFor(sprite.animations.flatMap(({ items }) => items));
  const cells: Cell[] = [];
  const numbers = new Map<string, number>();
  const inCell = ({ shape, ...layer }: Layer, set: number): CellLayer => {
    const key = `${set} ${layer.palette} ${Buffer.from(shape.indexes).toString("latin1")}`;
    if (!numbers.has(key))
      numbers.set(key, cells.push({ shape, palette: paletteSets[set]![layer.palette]! }) - 1);
    return { ...layer, cell: numbers.get(key)! };
  };
  const animations = sprite.animations.map(({ items, loops }) => ({
    loops,
    items: items.map((frame) => {
      const { delay, flags, paletteSet, subAnimations } = frame;
      const poses = posesOf(frame, cell, paletteSets[paletteSet]!).map((layers) =>
        layers.map((layer) => inCell(layer, paletteSet)),
      );
      // A step may name a pose that the table lacks.
      for (const { pose } of subAnimations.flatMap((steps) => steps.items))
        while (pose >= poses.length) poses.push([]);
      return { delay, flags, paletteSet, subAnimations, poses };
    }),
  }));
  const layers = animations.flatMap(({ items }) => items.flatMap(({ poses }) => poses.flat()));
  const sheet = drawSheet(withShadowsLast(cells, layers), cell);
  const origin = { x: 0 - cell.x, y: 0 - cell.y };
  return { sheet, description: { cell, origin, paletteSets, animations } };
}
