// The sample game's GBA art: chips, sprites and loose tiles, with the pointers to them and a rom.dic that names them.
import { alignUp, u32s } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { memoised } from "../../base/memoised.js";
import { pictureOf } from "../../formats/gba/colours.js";
import { compress } from "../../formats/gba/lz77.js";
import { packPalette } from "../../formats/gba/palette.js";
import { sheetToSprite } from "../../formats/gba/sheet-to-sprite.js";
import { packSprite } from "../../formats/gba/sprite-archive.js";
import { packTiles } from "../../formats/gba/tiles.js";
import { COMPRESSED } from "../art/assets.js";
import { chipArtSize, ICON_PALETTE_POINTERS } from "../art/chip-art.js";
import type { Language } from "../data/definition.js";
import { ROM } from "../running/gba.js";
import {
  BALL,
  chipIcon,
  chipPicture,
  FACE_DESCRIPTION,
  faceSheet,
  GEM,
  HUES,
  SAMPLE_PALETTE,
} from "./sample-drawings.js";

/** The chips share this many sets of art, each a picture, a palette and an icon. No game has a table here. */
export const SAMPLE_ART = { address: 0x08028000, sets: 8, size: 0x800, end: 0x08038000 };
export const ART_OFFSETS = { picture: 0, palette: 0x700, icon: 0x780 };

interface Asset {
  label: string;
  address: number;
  bytes: Uint8Array;
  isCompressed?: boolean;
  /** In labels.bin, by game. */
  pointers?: Record<string, number>;
}

const face = (hue: number): Buffer =>
  packSprite(sheetToSprite(pictureOf(faceSheet(hue), SAMPLE_PALETTE), FACE_DESCRIPTION));

/** The same in every game. The sprites' pointers are where published mods have them, and the banner's is made up. */
function drawLooseAssets(): Asset[] {
  const banner = packTiles(chipPicture({ width: 64, height: 48 }, BALL, HUES.green));
  const virus = compress(Buffer.concat([u32s([0]), face(HUES.green)]));
  let end = SAMPLE_ART.address + SAMPLE_ART.sets * SAMPLE_ART.size;
  const assets: Omit<Asset, "address">[] = [
    { label: "sample_palette", bytes: packPalette(SAMPLE_PALETTE) },
    { label: "sample_badge", bytes: packTiles(chipIcon(BALL, HUES.red)) },
    { label: "sample_banner", bytes: compress(banner), pointers: { exe6: 0x7f000, exe6f: 0x7f000 } },
    { label: "sample_mugshot", bytes: face(HUES.blue), pointers: { exe6: 0x731b4 } },
    { label: "sample_virus", bytes: virus, isCompressed: true, pointers: { exe6: 0x76a04, exe6f: 0x7672c } },
  ];
  return assets.map((asset) => {
    const address = end;
    end = alignUp(address + asset.bytes.length, 4);
    return { ...asset, address };
  });
}

let drawn: Asset[] | undefined;
const looseAssets = (): Asset[] => (drawn ??= drawLooseAssets());

const chipSets = memoised((game: string): Buffer => {
  const bytes = Buffer.alloc(SAMPLE_ART.sets * SAMPLE_ART.size);
  for (let set = 0; set < SAMPLE_ART.sets; set++) {
    const [shape, hue] = [set % 2 === 1 ? GEM : BALL, Object.values(HUES)[set % 3]!];
    const start = set * SAMPLE_ART.size;
    bytes.set(packTiles(chipPicture(chipArtSize(game, "chip"), shape, hue)), start + ART_OFFSETS.picture);
    bytes.set(packPalette(SAMPLE_PALETTE), start + ART_OFFSETS.palette);
    bytes.set(packTiles(chipIcon(shape, hue)), start + ART_OFFSETS.icon);
  }
  return bytes;
});

export function drawIntoRom(rom: Buffer, stem: string, language: Language): void {
  rom.set(chipSets(stem < "exe4" ? "exe1" : "exe6"), SAMPLE_ART.address - ROM.start);
  for (const { address, bytes } of looseAssets()) rom.set(bytes, address - ROM.start);
  rom.writeUInt32LE(looseAssets()[0]!.address, ICON_PALETTE_POINTERS[stem]![language] - ROM.start);
}

export function pointAtArt(labels: Buffer, stem: string): void {
  for (const { address, isCompressed, pointers = {} } of looseAssets())
    if (stem in pointers) labels.writeUInt32LE(address + (isCompressed ? COMPRESSED : 0), pointers[stem]);
}

export function sampleDic(): Buffer {
  const assets = looseAssets();
  const rows = assets.flatMap(({ label, address, bytes }) => {
    return [crc32(Buffer.from(label)), address, 0, address - assets[0]!.address, 0, bytes.length];
  });
  return Buffer.concat([
    u32s([...rows, 0, assets.length]),
    ...assets.map(({ label }) => Buffer.from(`${label}\0`)),
  ]);
}
