// A picture in one palette, as a mod carries it: a u16 width and height, the palette, and the tiles.
import { asBuffer } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { count, someOf } from "../../base/text/phrases.js";
import { type Picture, sizeText } from "../picture.js";
import { type ColourOptions, fitColours, pictureOf, placeOfColour } from "./colours.js";
import {
  colourName,
  DRAWN_SLOTS,
  GREYS,
  nearestSlot,
  packPalette,
  type Palette,
  PALETTE_BYTES,
  toGba,
  unpackPalette,
} from "./palette.js";
import { type Bitmap, packTiles, TILE, tileBytesOf, unpackTiles } from "./tiles.js";

export interface Art extends Bitmap {
  palette: Palette;
}

const HEADER_SIZE = 4;

export function artOf(picture: Picture, options: ColourOptions & { earlier?: Palette } = {}): Art {
  const { width, height } = picture;
  if (width % TILE !== 0 || height % TILE !== 0)
    throw new FormatError(`it is ${sizeText(picture)}, and GBA art is made of whole tiles of 8x8; resize it`);
  const { palette, bitmaps } = fitColours(picture, [{ x: 0, y: 0, width, height }], options);
  return { ...bitmaps[0]!, palette };
}

/** `earlier`, with the art's new colours in the slots that it does not use. */
export const paletteOver = (art: Art, earlier: Palette | undefined): Palette =>
  artOf(pictureOf(art, art.palette), { earlier }).palette;

export function packArt(art: Art): Buffer {
  const header = Buffer.alloc(HEADER_SIZE);
  header.writeUInt16LE(art.width);
  header.writeUInt16LE(art.height, 2);
  return Buffer.concat([header, packPalette(art.palette), packTiles(art)]);
}

export function unpackArt(bytes: Uint8Array): Art {
  const header = Buffer.concat([bytes.subarray(0, HEADER_SIZE)], HEADER_SIZE);
  const size = { width: header.readUInt16LE(), height: header.readUInt16LE(2) };
  const tiles = bytes.subarray(HEADER_SIZE + PALETTE_BYTES);
  if ((size.width | size.height) % TILE !== 0 || tiles.length === 0 || tiles.length !== tileBytesOf(size))
    throw new FormatError("it is not a picture that jackin build wrote; build the mod again");
  return { ...unpackTiles(tiles, size), palette: unpackPalette(asBuffer(bytes).subarray(HEADER_SIZE)) };
}

export interface Matching {
  /** As in "the icons' palette". */
  name?: string;
  /** Whether a colour that the palette lacks becomes the most alike that it has. */
  quantize?: boolean;
  /** What was there. Where a palette has a colour twice, a pixel that is not repainted keeps its slot. */
  earlier?: Bitmap;
}

/** The art's pixels as slots of a palette that other art shares. Where that is unknown, 16 greys stand for its slots. */
export function matchPalette(
  art: Art,
  known: Palette | undefined,
  { name, quantize, earlier }: Matching,
): Bitmap {
  const palette = known ?? GREYS;
  const shown = palette.map(toGba);
  const slots = art.palette.map((rgb, own) => {
    if (own === 0) return 0;
    const slot = DRAWN_SLOTS.find((one) => shown[one] === toGba(rgb));
    return slot ?? (quantize && known ? nearestSlot(rgb, palette, DRAWN_SLOTS) : undefined);
  });
  const strays = DRAWN_SLOTS.flatMap((own) => {
    const at = slots[own] === undefined ? art.indexes.indexOf(own) : -1;
    return at < 0
      ? []
      : placeOfColour({ rgb: art.palette[own]!, x: at % art.width, y: Math.floor(at / art.width) });
  });
  if (strays.length > 0 && !known) {
    throw new FormatError(
      `its palette is not known, so it may have only the greys #111111, #222222 and so on, not ${someOf(strays)}; name the palette, with a line such as palette = 0x08123400`,
    );
  }
  if (strays.length > 0) {
    const offered = [...new Set(palette.slice(1))].map(colourName).join(" ");
    throw new FormatError(
      `it has ${count(strays.length, "colour")} that ${name} lacks: ${someOf(strays, 5)}; paint with ${offered}, or set quantize = true`,
    );
  }
  const indexes = art.indexes.map((own, at) => {
    const [slot, before] = [slots[own]!, earlier?.indexes[at] ?? 0];
    return slot !== 0 && before !== 0 && shown[before] === shown[slot] ? before : slot;
  });
  return { width: art.width, height: art.height, indexes };
}
