// The GBA inside the game. native/injector/game/gba.hpp has the same regions.
import { JackinError } from "../../base/errors.js";
import { count, hex } from "../../base/text/phrases.js";

export interface GbaRegion {
  name: string;
  start: number;
  size: number;
}

export const LABELS: GbaRegion = { name: "labels.bin", start: 0, size: 0x200_0000 };
export const WORK_RAM: GbaRegion = { name: "work RAM", start: 0x200_0000, size: 0x4_0000 };
export const FAST_RAM: GbaRegion = { name: "work RAM", start: 0x300_0000, size: 0x8000 };
export const ROM: GbaRegion = { name: "the ROM", start: 0x800_0000, size: 0x200_0000 };
const REGIONS = [LABELS, WORK_RAM, FAST_RAM, ROM];

/** Throws unless one region holds all of the bytes. */
export function regionOf(address: number, length: number): GbaRegion {
  const region = REGIONS.find(({ start, size }) => address >= start && address + length <= start + size);
  if (region) return region;
  const known = REGIONS.map(
    ({ name, start, size }) => `${name} at ${hex(start, 8)}-${hex(start + size - 1, 8)}`,
  );
  throw new JackinError(
    `${count(length, "byte")} at ${hex(address, 8)} would lie outside the GBA's memory, which has ${known.join(", ")}`,
  );
}

/** By the number that the game gives each, the stem of its archive. */
export const GAME_STEMS: ReadonlyMap<number, string> = new Map([
  [0, "exe1"],
  ...["exe2j", "exe3", "exe3b", "exe4", "exe4b", "exe5", "exe5k", "exe6", "exe6f"].map(
    (stem, index) => [index + 2, stem] as const,
  ),
]);
