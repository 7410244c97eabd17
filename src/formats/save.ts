// A Battle Network game's save: a copy of its memory from SAVE_ADDRESS on, with a checksum. From BN4 on it is masked.
import { FormatError, tryFormat } from "../base/errors.js";
import { count, hex } from "../base/text/phrases.js";

export const SAVE_ADDRESS = 0x4000;

/** Offsets are in the file. */
export interface SaveLayout {
  /** Its file is called this, and then `_save_0.bin`. */
  name: string;
  /** The game's number in the collection. */
  game: number;
  size: number;
  /** Of the u32 whose low byte every other byte is XORed with. */
  mask?: number;
  /** Of the u32 that says how much further on the checksum and the Steam id lie. */
  shift?: number;
  checksum: number;
  steamId: number;
}

const BN3 = { size: 0x57b8, checksum: 0xa8, steamId: 0xe0 };
const BN4 = { size: 0x73a0, mask: 0x3324, shift: 0x3320, checksum: 0x3458, steamId: 0x3488 };
const BN5 = { size: 0x7bd0, mask: 0x1e94, checksum: 0x1fac, steamId: 0x1fc0 };
const BN6 = { size: 0x66a0, mask: 0x17e4, checksum: 0x194c, steamId: 0x1960 };

export const SAVE_LAYOUTS: readonly SaveLayout[] = [
  { name: "exe1", game: 0, size: 0x22cd, checksum: 0xa0, steamId: 0xbc },
  { name: "exe2j", game: 2, size: 0x3a80, checksum: 0xa8, steamId: 0x104 },
  { name: "exe3w", game: 3, ...BN3 },
  { name: "exe3b", game: 4, ...BN3 },
  { name: "exe4r", game: 5, ...BN4 },
  { name: "exe4b", game: 6, ...BN4 },
  { name: "exe5b", game: 7, ...BN5 },
  { name: "exe5k", game: 8, ...BN5 },
  { name: "exe6g", game: 9, ...BN6 },
  { name: "exe6f", game: 10, ...BN6 },
];

export const saveFileOf = ({ name }: SaveLayout): string => `${name}_save_0.bin`;

/** The games that may have written a file of this size. Only its name tells two versions apart. */
export function layoutsOfSave(size: number, fileName = ""): SaveLayout[] {
  const fitting = SAVE_LAYOUTS.filter((layout) => layout.size === size);
  if (fitting.length === 0)
    throw new FormatError(`it has ${count(size, "byte")}, and no game's save has that size`);
  const named = fitting.filter(({ name }) => fileName.toLowerCase().includes(name));
  return named.length > 0 ? named : fitting;
}

/** Masks and unmasks alike, in a copy. */
function toggleMask(bytes: Uint8Array, { mask, size, name }: SaveLayout): Buffer {
  if (bytes.length !== size)
    throw new FormatError(
      `it has ${count(bytes.length, "byte")}, and a save of ${name} has ${count(size, "byte")}`,
    );
  if (mask === undefined) return Buffer.from(bytes);
  const toggled = Buffer.from(Uint8Array.from(bytes, (byte) => byte ^ bytes[mask]!));
  toggled.set(bytes.subarray(mask, mask + 4), mask);
  return toggled;
}

/** The sum of the plain bytes, less the checksum's own and the Steam id's. */
function checksumOf(plain: Buffer, layout: SaveLayout): { at: number; sum: number } {
  const shift = layout.shift === undefined ? 0 : plain.readUInt32LE(layout.shift);
  const [at, steamId] = [layout.checksum + shift, layout.steamId + shift];
  if (steamId + 4 > plain.length)
    throw new FormatError(`it says that its variables are moved by ${hex(shift)}, past its end`);
  const total = (bytes: Buffer): number => bytes.reduce((sum, byte) => sum + byte, 0);
  return {
    at,
    sum: total(plain) - total(plain.subarray(at, at + 4)) - total(plain.subarray(steamId, steamId + 4)),
  };
}

/** The memory that a save holds. Throws unless its checksum is right. */
export function unpackSave(file: Uint8Array, layout: SaveLayout): Buffer {
  const plain = toggleMask(file, layout);
  const { at, sum } = checksumOf(plain, layout);
  if (plain.readUInt32LE(at) !== sum)
    throw new FormatError(
      `its checksum is ${hex(plain.readUInt32LE(at))}, and its bytes add up to ${hex(sum)}`,
    );
  return plain;
}

/** The save of this memory, under the mask that the memory holds. */
export function packSave(memory: Uint8Array, layout: SaveLayout): Buffer {
  const plain = toggleMask(memory, { ...layout, mask: undefined });
  const { at, sum } = checksumOf(plain, layout);
  plain.writeUInt32LE(sum, at);
  return toggleMask(plain, layout);
}

/** Whether the size and the checksum are right. Undefined for a name that is no save's. */
export function isSoundSave(fileName: string, file: Uint8Array): boolean | undefined {
  const layout = SAVE_LAYOUTS.find((known) => saveFileOf(known) === fileName.toLowerCase());
  return layout && tryFormat(() => unpackSave(file, layout)) !== undefined;
}
