// A palette has 16 colours of 5 bits a channel, red lowest. The first is never drawn. Here a colour is 0xRRGGBB.
import { asBuffer } from "../../base/bytes.js";

export const PALETTE_SIZE = 16;
export const PALETTE_BYTES = 32;

export type Palette = readonly number[];

const widen = (channel: number): number => (channel << 3) | (channel >> 2);

export const fromGba = (colour: number): number =>
  (widen(colour & 31) << 16) | (widen((colour >> 5) & 31) << 8) | widen((colour >> 10) & 31);

/** Tools differ in what they put into a channel's low three bits, so those count for nothing. */
export const toGba = (rgb: number): number =>
  ((rgb >> 19) & 31) | ((rgb >> 6) & 0x3e0) | ((rgb << 7) & 0x7c00);

export const unpackPalette = (bytes: Uint8Array): Palette =>
  Array.from({ length: PALETTE_SIZE }, (_, slot) => fromGba(asBuffer(bytes).readUInt16LE(slot * 2)));

export function packPalette(palette: Palette): Buffer {
  const bytes = Buffer.alloc(PALETTE_BYTES);
  palette.forEach((rgb, slot) => bytes.writeUInt16LE(toGba(rgb), slot * 2));
  return bytes;
}

/** What clear pixels hide in the pictures that jackin writes. It counts as clear too, so their alpha may be dropped. */
export const BACKGROUND = 0xfe00fe;

/** For art whose palette is not known. */
export const GREYS: Palette = Array.from({ length: PALETTE_SIZE }, (_, slot) => slot * 0x111111);

/** Makes equal colours differ in bits that the GBA drops, so that a pixel's colour tells its slot even in an RGBA file. */
export function toldApart(palette: Palette): Palette {
  const taken = new Set([BACKGROUND]);
  return palette.map((rgb, slot) => {
    if (slot === 0) return rgb;
    let shade = rgb;
    for (let step = 1; taken.has(shade); step++)
      shade = rgb ^ ((step & 3) | ((step & 4) << 6) | ((step & 8) << 13));
    taken.add(shade);
    return shade;
  });
}

export const colourName = (rgb: number): string => `#${rgb.toString(16).padStart(6, "0")}`;

export const parseColour = (text: string): number | undefined =>
  /^#?[0-9a-f]{6}$/i.test(text) ? parseInt(text.slice(-6), 16) : undefined;

export function distanceBetween(one: number, other: number): number {
  const apart = (shift: number): number => (((one >> shift) & 255) - ((other >> shift) & 255)) ** 2;
  return 3 * apart(16) + 4 * apart(8) + 2 * apart(0);
}

/** Of `slots`, the one whose colour looks most like `rgb`. */
export const nearestSlot = (rgb: number, palette: Palette, slots: readonly number[]): number =>
  slots.reduce((best, slot) =>
    distanceBetween(rgb, palette[slot]!) < distanceBetween(rgb, palette[best]!) ? slot : best,
  );

/** All but the clear one. */
export const DRAWN_SLOTS = Array.from({ length: PALETTE_SIZE - 1 }, (_, index) => index + 1);
