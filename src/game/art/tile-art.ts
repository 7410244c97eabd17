// Any tiles of the ROM, by address or by name. The ROM says neither how wide they are nor which palette they take.
import { JackinError } from "../../base/errors.js";
import { count } from "../../base/text/phrases.js";
import { type Art, matchPalette, paletteOver } from "../../formats/gba/art.js";
import { GREYS, packPalette, type Palette, PALETTE_BYTES, unpackPalette } from "../../formats/gba/palette.js";
import { packTiles, TILE, TILE_BYTES, tileBytesOf, unpackTiles } from "../../formats/gba/tiles.js";
import { checkSize, type Size, sizeText } from "../../formats/picture.js";
import type { GameData } from "../data/memory.js";
import { type Block, openBlock } from "./block.js";
import { type ArtPlace, parsePalette } from "./place.js";

export interface ArtOptions extends Partial<Size> {
  /** Its address or name. Without one, 16 greys stand for the slots. */
  palette?: string;
  /** Writes the picture's colours into the palette. Otherwise they are matched to it. */
  replacePalette?: boolean;
  /** Whether a colour that the palette lacks becomes the most alike that it has. */
  quantize?: boolean;
}

type TilePlace = ArtPlace & { kind: "tiles" | "lz77" };

const WIDEST = 32;

function openPalette(data: GameData, name: string): Block {
  const block = openBlock(data, parsePalette(name));
  if ((block.room ?? PALETTE_BYTES) >= PALETTE_BYTES) return block;
  throw new JackinError(
    `palette ${name} has ${count(block.room!, "byte")}, and a palette takes ${PALETTE_BYTES}`,
  );
}

export const readPalette = (data: GameData, name: string): Palette =>
  unpackPalette(openPalette(data, name).read(PALETTE_BYTES));

/** In tiles: as near to a square as leaves no row short. */
function usualWidth(tiles: number): number {
  for (let width = Math.ceil(Math.sqrt(tiles)); width <= WIDEST; width++)
    if (tiles % width === 0) return width;
  return WIDEST;
}

function sizeFor({ size, room }: Block, { width, height }: ArtOptions): Size {
  if ([width, height].some((side) => side !== undefined && !(side > 0 && side % TILE === 0)))
    throw new JackinError("a width or a height must be a multiple of 8 pixels");
  if (width !== undefined && height !== undefined) return { width, height };
  const tiles = Math.floor((size ?? room ?? 0) / TILE_BYTES);
  if (tiles === 0) throw new JackinError("how many tiles lie there is not known; give a width and a height");
  const across = width ? width / TILE : height ? Math.ceil((tiles * TILE) / height) : usualWidth(tiles);
  return { width: across * TILE, height: height ?? Math.ceil(tiles / across) * TILE };
}

/** How many bytes of the block a picture of that size shows. Its last row of tiles may be short. */
function lengthFor(block: Block, size: Size): number {
  const [wanted, row] = [tileBytesOf(size), tileBytesOf({ ...size, height: TILE })];
  const room = block.room === undefined ? wanted : block.room - (block.room % TILE_BYTES);
  if (wanted - row < room && (block.size === undefined || wanted >= room)) return Math.min(wanted, room);
  const fitting = { ...size, height: Math.ceil(room / row) * TILE };
  throw new JackinError(
    `the picture is ${sizeText(size)}, and the game has ${count(room / TILE_BYTES, "tile")} there, which make ${sizeText(fitting)}; resize it`,
  );
}

export function readTiles(data: GameData, place: TilePlace, options: ArtOptions): Art {
  const block = openBlock(data, place);
  const size = sizeFor(block, options);
  checkSize(size);
  const palette = options.palette === undefined ? GREYS : readPalette(data, options.palette);
  return { ...unpackTiles(block.read(lengthFor(block, size)), size), palette };
}

/** Gives the names of the ROMs that lack the tiles or their new palette. */
export function paintTiles(data: GameData, place: TilePlace, art: Art, options: ArtOptions): string[] {
  const { palette: name, quantize } = options;
  const block = openBlock(data, place);
  const length = lengthFor(block, art);
  let palette = name === undefined ? undefined : readPalette(data, name);
  const missed: string[] = [];
  if (options.replacePalette && name !== undefined) {
    palette = paletteOver(art, palette);
    missed.push(...openPalette(data, name).write(packPalette(palette)));
  }
  const earlier = unpackTiles(block.read(length), art);
  const tiles = packTiles(matchPalette(art, palette, { name: `palette ${name}`, quantize, earlier }));
  if (tiles.subarray(length).some(Boolean)) {
    throw new JackinError(
      `the picture has ${count(tiles.length / TILE_BYTES, "tile")}, and the game has ${length / TILE_BYTES} there; leave the rest of its last row clear`,
    );
  }
  return [...new Set([...missed, ...block.write(tiles.subarray(0, length))])];
}
