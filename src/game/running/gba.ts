// The memory of the Battle Network game that is loaded. Each was recompiled from the GBA's, and laid out anew.
import { JackinError } from "../../base/errors.js";
import { count, hex } from "../../base/text/phrases.js";

export interface GbaRange {
  start: number;
  size: number;
}

export interface GbaRegion extends GbaRange {
  name: string;
}

export const LABELS: GbaRegion = { name: "labels.bin", start: 0, size: 0x200_0000 };
const WORK_RAM: GbaRegion = { name: "work RAM", start: 0x200_0000, size: 0x4_0000 };
const FAST_RAM: GbaRegion = { name: "work RAM", start: 0x300_0000, size: 0x8000 };
export const ROM: GbaRegion = { name: "the ROM", start: 0x800_0000, size: 0x200_0000 };

/** Where a mod may look. The game need not have memory in all of it. */
export const REGIONS: readonly GbaRegion[] = [LABELS, WORK_RAM, FAST_RAM, ROM];

/** The part of labels.bin that holds every known variable. A loaded game always has memory here. */
export const VARIABLES: GbaRange = { start: 0, size: 0x2_0000 };

/** What a frame's copy holds, end to end. No variable is known in work RAM, but mods may read it. */
export const COPIED: readonly GbaRange[] = [VARIABLES, WORK_RAM, FAST_RAM];
export const COPY_SIZE = COPIED.reduce((sum, { size }) => sum + size, 0);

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
