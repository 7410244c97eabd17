// Where two pictures differ.
import { blankPicture, crop, type Picture, wordsOf } from "./picture.js";

export interface PictureDifference {
  pixels: number;
  first: { x: number; y: number };
  /** The second picture, faint, with the pixels that differ in red. It is as large as both. */
  picture: Picture;
}

const RED = 0xff0000ff | 0;
const FAINT = 0x40000000;
const GBA_BITS = 0xfff8f8f8 | 0;

/** Clear pixels are alike whatever they hide. `asGba` compares only the five bits of a channel that the GBA has. */
export function differenceBetween(
  one: Picture,
  other: Picture,
  asGba = false,
): PictureDifference | undefined {
  const width = Math.max(one.width, other.width);
  const height = Math.max(one.height, other.height);
  const [left, right] = [one, other].map((picture) =>
    wordsOf(crop(picture, { x: 0, y: 0, width, height }).rgba),
  );
  const shown = (pixel: number): number => (pixel >>> 24 === 0 ? 0 : asGba ? pixel & GBA_BITS : pixel);
  const picture = blankPicture(width, height);
  const marks = wordsOf(picture.rgba);
  let pixels = 0;
  let first = 0;
  for (let at = 0; at < marks.length; at++) {
    const pixel = shown(right![at]!);
    const isSame = shown(left![at]!) === pixel;
    marks[at] = isSame ? pixel && (pixel & 0xffffff) | FAINT : RED;
    if (!isSame && pixels++ === 0) first = at;
  }
  return pixels > 0
    ? { pixels, first: { x: first % width, y: Math.floor(first / width) }, picture }
    : undefined;
}
