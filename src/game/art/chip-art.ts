// A chip's picture and icon. New ones go into free space, since chips may share theirs and the two ROMs differ.
import { bestEffort, JackinError } from "../../base/errors.js";
import { hex } from "../../base/text/phrases.js";
import { type Art, matchPalette, paletteOver } from "../../formats/gba/art.js";
import { GREYS, packPalette, type Palette, PALETTE_BYTES, unpackPalette } from "../../formats/gba/palette.js";
import { packTiles, tileBytesOf, unpackTiles } from "../../formats/gba/tiles.js";
import { sameSize, type Size, sizeText } from "../../formats/picture.js";
import { rowAddress, rowCount } from "../data/cells.js";
import type { Language } from "../data/definition.js";
import { USUAL_ALIGNMENT } from "../data/free-space.js";
import { tableOf } from "../data/locate.js";
import type { GameData } from "../data/memory.js";
import { isInRom, POINTER } from "./assets.js";
import type { ArtPlace } from "./place.js";
import { type ArtOptions, readPalette } from "./tile-art.js";

type ChipPlace = ArtPlace & { kind: "chip" | "icon" };
type Field = "picture" | "palette" | "icon";

/** Where each retail ROM's code has the address of the palette that all icons share. From tangobattle/tango. */
export const ICON_PALETTE_POINTERS: Record<string, Record<Language, number>> = {
  exe1: { japanese: 0x08015e40, english: 0x08015ebc },
  exe2j: { japanese: 0x0800b750, english: 0x0800b890 },
  exe3: { japanese: 0x080335ec, english: 0x08033134 },
  exe3b: { japanese: 0x080335d4, english: 0x0803311c },
  exe4: { japanese: 0x080159d4, english: 0x08015a78 },
  exe4b: { japanese: 0x080159d4, english: 0x08015a78 },
  exe5: { japanese: 0x0804992c, english: 0x0804a0f0 },
  exe5k: { japanese: 0x08049934, english: 0x0804a0f8 },
  exe6: { japanese: 0x0801f144, english: 0x0801ed20 },
  exe6f: { japanese: 0x0801f144, english: 0x0801ed20 },
};

/** `game` is its name, or its archive's. */
export function chipArtSize(game: string, kind: ChipPlace["kind"]): Size {
  if (kind === "icon") return { width: 16, height: 16 };
  return /^exe[123]/.test(game) ? { width: 64, height: 56 } : { width: 56, height: 48 };
}

export function checkChipArtSize(game: string, kind: ChipPlace["kind"], given: Size): void {
  const size = chipArtSize(game, kind);
  if (sameSize(given, size)) return;
  const noun = kind === "icon" ? "icon" : "picture";
  throw new JackinError(
    `it is ${sizeText(given)}, but a chip's ${noun} in ${game} is ${sizeText(size)}; resize it`,
  );
}

export const chipCount = ({ files }: GameData): number => rowCount(tableOf(files, "chips"));

export function chipField(data: GameData, chip: number, field: Field): number {
  const table = tableOf(data.files, "chips");
  const row = rowAddress(table, chip);
  if (row !== undefined) return row + table.fields[field]!.at;
  throw new JackinError(`${data.files.stem} has no chip ${chip}; its chips are 0 to ${chipCount(data) - 1}`);
}

function bytesOf(data: GameData, chip: number, field: Field, length: number): Uint8Array {
  const address = data.get(chipField(data, chip, field), POINTER);
  if (isInRom(address)) return data.read(address, length);
  throw new JackinError(`chip ${chip} has no ${field} in the ROM: its pointer is ${hex(address, 8)}`);
}

/** Undefined where neither ROM points at one from the known place. */
export function iconPalette(data: GameData): Palette | undefined {
  for (const rom of data.files.roms) {
    const own = data.only(rom);
    const pointer = ICON_PALETTE_POINTERS[data.files.stem]![rom.language];
    const address = own.readFrom(pointer).length >= POINTER.width ? own.get(pointer, POINTER) : 0;
    if (isInRom(address) && own.readFrom(address).length >= PALETTE_BYTES)
      return unpackPalette(own.readFrom(address));
  }
  return undefined;
}

const sharedPalette = (data: GameData, { palette }: ArtOptions): Palette | undefined =>
  palette === undefined ? iconPalette(data) : readPalette(data, palette);

export function readChipArt(data: GameData, { kind, chip }: ChipPlace, options: ArtOptions): Art {
  const size = chipArtSize(data.files.stem, kind);
  const tiles = bytesOf(data, chip, kind === "icon" ? "icon" : "picture", tileBytesOf(size));
  const palette =
    kind === "icon"
      ? (sharedPalette(data, options) ?? GREYS)
      : unpackPalette(bytesOf(data, chip, "palette", PALETTE_BYTES));
  return { ...unpackTiles(tiles, size), palette };
}

export function paintChipArt(data: GameData, place: ChipPlace, art: Art, options: ArtOptions): void {
  checkChipArtSize(data.files.stem, place.kind, art);
  const point = (field: Field, bytes: Uint8Array): void =>
    data.set(chipField(data, place.chip, field), POINTER.width, data.add(bytes, USUAL_ALIGNMENT));
  let earlier: Art | undefined;
  bestEffort(() => (earlier = readChipArt(data, place, options)));
  if (place.kind === "chip") {
    const palette = paletteOver(art, earlier?.palette);
    point("picture", packTiles(matchPalette(art, palette, { earlier })));
    point("palette", packPalette(palette));
    return;
  }
  const matching = { name: "the icons' palette", quantize: options.quantize, earlier };
  point("icon", packTiles(matchPalette(art, sharedPalette(data, options), matching)));
}
