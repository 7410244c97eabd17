// A .pixels file: the parts of a picture that a mod lays into the player's own sheet. It is a series of rectangles,
// each four u16 (x, y, width, height) and then its rows of BGRA. lua-lib/built/paint.lua reads it.
import { u16s } from "../base/bytes.js";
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

/** Each is one row high. */
function* runsOf({ width, height }: Picture, isChosen: Choice): Generator<Rectangle> {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const left = x;
      while (x < width && isChosen(y * width + x)) x++;
      if (x > left) yield { x: left, y, width: x - left, height: 1 };
    }
  }
}

export function packChosen(picture: Picture, isChosen: Choice): Buffer {
  let length = 0;
  for (const { width } of runsOf(picture, isChosen)) length += RECTANGLE_SIZE + width * 4;
  const file = Buffer.alloc(length);
  let at = 0;
  for (const { x, y, width, height } of runsOf(picture, isChosen)) {
    for (const field of [x, y, width, height]) at = file.writeUInt16LE(field, at);
    const start = (y * picture.width + x) * 4;
    swapRedAndBlue(picture.rgba.subarray(start, start + width * 4), file.subarray(at, (at += width * 4)));
  }
  return file;
}

/** The picture is used up: a sheet is megabytes, and copying each slows a build. */
export function packWhole({ width, height, rgba }: Picture): Uint8Array[] {
  return [u16s([0, 0, width, height]), swapRedAndBlue(rgba, rgba)];
}
