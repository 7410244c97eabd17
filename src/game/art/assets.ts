// Finds an asset in each of a game's ROMs, and the pointers to it in labels.bin.
import { asBuffer, u32s } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { JackinError, naming } from "../../base/errors.js";
import { cut, didYouMean, hex } from "../../base/text/phrases.js";
import { readDic, type RomAsset } from "../../formats/dic.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import { type Archive, VERIFY_GAME_FILES } from "../archive.js";
import { type DataFiles, dicEntryOf, type Rom } from "../data/files.js";
import type { GameData } from "../data/memory.js";
import { ROM } from "../running/gba.js";
import type { Location } from "./place.js";

/** In a pointer, it tells the game that the data is in LZ77. */
export const COMPRESSED = 0x80000000;
export const POINTER = { width: 4, signed: false };

export const targetOf = (pointer: number): number => pointer % COMPRESSED;
export const isInRom = (address: number): boolean => address >= ROM.start && address < ROM.start + ROM.size;

/** Where an asset lies in one ROM. */
export interface Spot {
  /** Reads and writes that ROM alone. */
  data: GameData;
  address: number;
  /** How many bytes the .dic gives it from there on. */
  room?: number;
  /** Whether only the other ROM's address speaks for it. */
  isAssumed?: boolean;
}

function onceForEachEntry<Result>(load: (archive: Archive, entry: ZipEntry) => Result): typeof load {
  const known = new WeakMap<ZipEntry, Result>();
  return (archive, entry) => known.get(entry) ?? known.set(entry, load(archive, entry)).get(entry)!;
}

const originalOf = onceForEachEntry((archive, entry) => asBuffer(archive.read(entry)));
const assetsIn = onceForEachEntry((archive, entry) =>
  naming(`${archive.name}: ${entry.name}`, () => readDic(archive.read(entry)), VERIFY_GAME_FILES).map(
    (asset) => ({
      ...asset,
      address: asset.address < ROM.start ? asset.address + ROM.start : asset.address,
    }),
  ),
);

function dicOf(files: DataFiles, rom: Rom): RomAsset[] | undefined {
  const entry = dicEntryOf(files, rom);
  return entry && assetsIn(files.archive, entry);
}

/** One .dic has no labels, so `jackin ls` shows their checksums, and those serve as names too. */
function assetNamed({ archive }: DataFiles, assets: RomAsset[] | undefined, name: string): RomAsset {
  const checksums = [crc32(Buffer.from(name)), /^[\da-f]{8}$/i.test(name) ? parseInt(name, 16) : undefined];
  const asset =
    assets?.find(({ labelCrc32 }) => checksums.includes(labelCrc32)) ??
    assets?.find(({ label }) => label?.toLowerCase() === name.toLowerCase());
  if (asset) return asset;
  const typed = cut(name, 80);
  const hint = didYouMean(typed, assets?.flatMap(({ label }) => label ?? []) ?? []);
  const remedy = /^[\da-f]+$/i.test(name)
    ? "an address starts with 0x"
    : "jackin ls lists the names in a .dic";
  throw new JackinError(`${archive.name} has no asset "${typed}"${hint}; ${remedy}`);
}

/**
 * The Japanese ROM comes first, and an address is one of that ROM. Where the English one has a .dic of its own, that
 * says where its twin of the asset lies. Otherwise the address is assumed to be the same, until `confirmed` has looked.
 */
export function spotsOf(data: GameData, at: Location): [Spot, ...Spot[]] {
  const { files } = data;
  const [first, ...others] = files.roms;
  if (!first) throw new JackinError(`${files.archive.name} has no ROM; ${VERIFY_GAME_FILES}`);
  if (typeof at === "number" && !isInRom(at))
    throw new JackinError(`${hex(at)} is not in the ROM, whose addresses start at ${hex(ROM.start, 8)}`);
  const assets = dicOf(files, first);
  const asset =
    typeof at === "string"
      ? assetNamed(files, assets, at)
      : assets?.find(({ address, size }) => at >= address && at < address + size);
  const offset = typeof at === "number" ? at - (asset?.address ?? 0) : 0;
  const spotIn = (rom: Rom, own: RomAsset | undefined): Spot => ({
    data: data.only(rom),
    address: (own?.address ?? 0) + offset,
    room: own && own.size - offset,
  });
  const twins = others.flatMap((rom) => {
    const own = dicOf(files, rom);
    if (!own || !asset) return { ...spotIn(rom, asset), isAssumed: true };
    const twin = own.find(({ labelCrc32 }) => labelCrc32 === asset.labelCrc32);
    return twin ? spotIn(rom, twin) : [];
  });
  return [spotIn(first, asset), ...twins];
}

/**
 * Where the twin's ROM really has the `length` bytes at `first`, going by the game's own files: at the same address, or
 * else at their only place. The retail ROMs lay their data out differently, so anything else may be other data.
 */
export function confirmed(twin: Spot, first: Spot, length: number): Spot | undefined {
  if (!twin.isAssumed) return twin;
  const [source, rom] = [first, twin].map(({ data: { files } }) =>
    originalOf(files.archive, files.roms[0]!.entry),
  );
  const at = first.address - ROM.start;
  const bytes = source!.subarray(at, at + length);
  // Beyond the game's own lies what mods have added, which is alike in both.
  if (bytes.length === 0 || bytes.equals(rom!.subarray(at, at + bytes.length))) return twin;
  const found = rom!.indexOf(bytes);
  return found >= 0 && !rom!.includes(bytes, found + 1) ? { ...twin, address: ROM.start + found } : undefined;
}

/** Where the game's own labels.bin points at `address`. A mod may have pointed them elsewhere since. */
export function pointersTo({ archive, labels }: DataFiles, address: number): number[] {
  if (!labels) return [];
  const image = originalOf(archive, labels);
  return [address, address + COMPRESSED].flatMap((pointer) => {
    const [bytes, found] = [u32s([pointer]), [] as number[]];
    for (let at = image.indexOf(bytes); at >= 0; at = image.indexOf(bytes, at + 1))
      if (at % 4 === 0) found.push(at);
    return found;
  });
}
