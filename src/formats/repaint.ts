// A .pixels file: the parts of a picture that a mod lays into the player's own sheet. It is a series of rectangles,
// each four u16 (x, y, width, height) and then one row of BGRA, which all its rows show.
// lua-lib/built/paint.lua reads it.
import { sameBytes } from "../base/bytes.js";
import { type Picture, type Rectangle, swapRedAndBlue, wordsOf } from "./picture.js";

const RECTANGLE_SIZE = 8;

/** Says of each pixel, by its number, whether the mod carries it. */
export type Choice = (pixel: number) => boolean;

const isClear = (pixel: number): boolean => pixel >>> 24 === 0;

export function visiblePixels({ rgba }: Picture): Choice {
  const pixels = wordsOf(rgba);
  return (at) => !isClear(pixels[at]!);
}

/**
 * Editors change the colour of clear pixels unasked, and carrying those would wipe out what other mods paint there.
 * So that colour counts only in a picture that replaces most of what the original shows.
 */
export function changedPixels(picture: Picture, original: Picture): Choice {
  const [own, old] = [wordsOf(picture.rgba), wordsOf(original.rgba)];
  let balance = 0;
  for (let at = 0; at < own.length; at++) if (!isClear(old[at]!)) balance += own[at] === old[at] ? -1 : 1;
  return (at) => own[at] !== old[at] && (balance > 0 || !isClear(own[at]! | old[at]!));
}

function* chosenRuns({ width, height }: Picture, isChosen: Choice): Generator<Rectangle> {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const left = x;
      while (x < width && isChosen(y * width + x)) x++;
      if (x > left) yield { x: left, y, width: x - left, height: 1 };
    }
  }
}

/** Blank space and enlarged pixels repeat a row many times. */
function* bands({ width, height, rgba }: Picture): Generator<Rectangle> {
  const rowAt = (y: number): Uint8Array => rgba.subarray(y * width * 4, (y + 1) * width * 4);
  for (let top = 0, y = 1; y <= height; y++) {
    if (y < height && sameBytes(rowAt(y), rowAt(top))) continue;
    yield { x: 0, y: top, width, height: y - top };
    top = y;
  }
}

/** With no choice, the whole picture. */
export function packRepaint(picture: Picture, isChosen?: Choice): Buffer {
  const parts = (): Iterable<Rectangle> => (isChosen ? chosenRuns(picture, isChosen) : bands(picture));
  let length = 0;
  for (const { width } of parts()) length += RECTANGLE_SIZE + width * 4;
  const file = Buffer.alloc(length);
  let at = 0;
  for (const { x, y, width, height } of parts()) {
    for (const field of [x, y, width, height]) at = file.writeUInt16LE(field, at);
    const start = (y * picture.width + x) * 4;
    swapRedAndBlue(picture.rgba.subarray(start, start + width * 4), file.subarray(at, (at += width * 4)));
  }
  return file;
}
