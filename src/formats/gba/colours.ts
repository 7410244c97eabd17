// Between a picture in any colours and a palette with its indexes. Only the pixels count, so an editor may reorder a
// PNG's palette or drop it.
import { FormatError } from "../../base/errors.js";
import { count, someOf } from "../../base/text/phrases.js";
import { indexedPicture, type Picture, type Rectangle } from "../picture.js";
import {
  BACKGROUND,
  colourName,
  distanceBetween,
  DRAWN_SLOTS,
  fromGba,
  nearestSlot,
  type Palette,
  PALETTE_SIZE,
  toGba,
} from "./palette.js";
import { type Bitmap, blankBitmap } from "./tiles.js";

export interface ColourOptions {
  /** A colour that counts as clear, for a picture without alpha. */
  clear?: number;
  /** Whether colours may be changed so as to fit. */
  quantize?: boolean;
}

/** A colour of a picture: how many pixels have it, and the first of them. */
interface Use {
  rgb: number;
  pixels: number;
  x: number;
  y: number;
}

const CLEAR = -1;
const OPAQUE = 255;
const QUANTIZING_ROUNDS = 8;
const ASK_TO_QUANTIZE = "or set quantize = true";

function colourAt(picture: Picture, x: number, y: number, { clear, quantize }: ColourOptions): number {
  const { rgba } = picture;
  const at = (y * picture.width + x) * 4;
  const alpha = rgba[at + 3]!;
  if (alpha !== 0 && alpha !== OPAQUE && !quantize) {
    throw new FormatError(
      `the pixel at ${x},${y} is partly clear (alpha ${alpha}), which the GBA cannot show; make each pixel clear or solid, ${ASK_TO_QUANTIZE}`,
    );
  }
  const rgb = (rgba[at]! << 16) | (rgba[at + 1]! << 8) | rgba[at + 2]!;
  return alpha < 128 || rgb === clear || rgb === BACKGROUND ? CLEAR : rgb;
}

function usesIn(picture: Picture, boxes: readonly Rectangle[], options: ColourOptions): Use[] {
  const uses = new Map<number, Use>();
  for (const box of boxes) {
    for (let y = box.y; y < box.y + box.height; y++) {
      for (let x = box.x; x < box.x + box.width; x++) {
        const rgb = colourAt(picture, x, y, options);
        if (rgb === CLEAR) continue;
        const use = uses.get(rgb);
        if (use) use.pixels++;
        else uses.set(rgb, { rgb, pixels: 1, x, y });
      }
    }
  }
  return [...uses.values()];
}

/** Joins the colours that are one to the GBA. The commonest comes first. */
function asGbaShows(uses: readonly Use[]): Use[] {
  const shown = new Map<number, Use>();
  for (const use of uses) {
    const first = shown.get(toGba(use.rgb));
    if (first) first.pixels += use.pixels;
    else shown.set(toGba(use.rgb), { ...use });
  }
  return [...shown.values()].sort((one, other) => other.pixels - one.pixels);
}

export const placeOfColour = ({ rgb, x, y }: Omit<Use, "pixels">): string =>
  `${colourName(rgb)} at ${x},${y}`;

function tooMany(shown: readonly Use[], subject: string): FormatError {
  const rarest = shown.slice(DRAWN_SLOTS.length).reverse();
  const places = rarest.slice(0, 5).map((use) => `${placeOfColour(use)} (${count(use.pixels, "pixel")})`);
  return new FormatError(
    `${subject} ${count(shown.length, "colour")}, and a palette holds 15 besides clear. The rarest: ${someOf(places, 5, rarest.length)}; ` +
      `repaint those, name the background as in clear = "#ff00ff", ${ASK_TO_QUANTIZE}`,
  );
}

/** The 15 colours that stand best for all of them, by k-means. */
function quantized(shown: readonly Use[]): number[] {
  let centres = [shown[0]!.rgb];
  while (centres.length < DRAWN_SLOTS.length) {
    const errors = shown.map(
      ({ rgb, pixels }) => pixels * Math.min(...centres.map((c) => distanceBetween(c, rgb))),
    );
    centres.push(shown[errors.indexOf(errors.reduce((a, b) => Math.max(a, b)))]!.rgb);
  }
  const slots = [...centres.keys()];
  for (let round = 0; round < QUANTIZING_ROUNDS; round++) {
    const groups = centres.map((): Use[] => []);
    for (const use of shown) groups[nearestSlot(use.rgb, centres, slots)]!.push(use);
    centres = groups.map((group, slot) => (group.length > 0 ? meanOf(group) : centres[slot]!));
  }
  return [...new Set(centres.map((rgb) => fromGba(toGba(rgb))))];
}

function meanOf(uses: readonly Use[]): number {
  const sum = (of: (use: Use) => number): number =>
    uses.reduce((total, use) => total + of(use) * use.pixels, 0);
  const channel = (shift: number): number =>
    Math.round(sum(({ rgb }) => (rgb >> shift) & 255) / sum(() => 1));
  return (channel(16) << 16) | (channel(8) << 8) | channel(0);
}

/** Colours keep the slots that they have in `earlier`. A new one takes the most alike of the slots that fell out of use. */
function placeColours(colours: readonly number[], earlier: Palette | undefined): Palette | undefined {
  const palette = earlier ? [...earlier] : new Array<number>(PALETTE_SIZE).fill(0);
  const kept = new Set(earlier ? colours.map((rgb) => slotOf(rgb, earlier)) : []);
  for (const rgb of colours) {
    if (DRAWN_SLOTS.some((slot) => kept.has(slot) && toGba(palette[slot]!) === toGba(rgb))) continue;
    const free = DRAWN_SLOTS.filter((slot) => !kept.has(slot));
    if (free.length === 0) return undefined;
    const slot = nearestSlot(rgb, palette, free);
    palette[slot] = rgb;
    kept.add(slot);
  }
  return palette;
}

/** Below 0 where the palette lacks the colour. */
function slotOf(rgb: number, palette: Palette): number {
  const exact = palette.indexOf(rgb, 1);
  return exact > 0 ? exact : palette.findIndex((other, slot) => slot > 0 && toGba(other) === toGba(rgb));
}

export interface Fit {
  palette: Palette;
  /** One for each box. */
  bitmaps: Bitmap[];
}

/** Gives these parts of a picture one palette. `subject` starts the error for too many colours, as "it has" does. */
export function fitColours(
  picture: Picture,
  boxes: readonly Rectangle[],
  options: ColourOptions & { earlier?: Palette; subject?: string },
): Fit {
  const uses = usesIn(picture, boxes, options);
  const shown = asGbaShows(uses);
  const isTooMany = shown.length > DRAWN_SLOTS.length;
  if (isTooMany && !options.quantize) throw tooMany(shown, options.subject ?? "it has");

  const colours = isTooMany ? quantized(shown) : uses.map(({ rgb }) => rgb);
  // An earlier palette's equal colours may take the room that a new one needs.
  const palette = placeColours(colours, options.earlier) ?? placeColours(colours, undefined)!;
  const used = isTooMany ? colours.map((rgb) => slotOf(rgb, palette)) : [];
  const slots = new Map(
    uses.map(({ rgb }) => [rgb, isTooMany ? nearestSlot(rgb, palette, used) : slotOf(rgb, palette)]),
  );
  const bitmaps = boxes.map((box) => {
    const bitmap = blankBitmap(box);
    for (let y = 0, at = 0; y < box.height; y++) {
      for (let x = 0; x < box.width; x++)
        bitmap.indexes[at++] = slots.get(colourAt(picture, box.x + x, box.y + y, options)) ?? 0;
    }
    return bitmap;
  });
  return { palette, bitmaps };
}

/** An index picks from all of the palettes, end to end. There may be 16. */
export function pictureOf(bitmap: Bitmap, ...palettes: Palette[]): Picture {
  const colours = palettes
    .flat()
    .map((rgb, index) => (index % PALETTE_SIZE === 0 ? [BACKGROUND, 0] : [rgb, OPAQUE]))
    .flatMap(([rgb, alpha]) => [rgb! >> 16, rgb! >> 8, rgb!, alpha!]);
  return indexedPicture(bitmap, Uint8Array.from(colours), bitmap.indexes);
}
