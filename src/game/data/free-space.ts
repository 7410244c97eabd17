// Where new data goes: after the end of both ROMs, and after all that published mods write at a fixed address.
import { alignUp } from "../../base/bytes.js";
import { JackinError } from "../../base/errors.js";
import { byteSize, hex } from "../../base/text/phrases.js";
import { ROM } from "../running/gba.js";

/** Some of these write as a game loads, which nothing here can see. So they count whether or not the mod is there. */
export const CLAIMS = [
  { mod: "TimeTravelingKnight/Souls", start: 0x087de310, end: 0x087e0000 },
  { mod: "StraDaMa/lc2-mmbn6-mimikyu-boss-battle-mod", start: 0x087ff500, end: 0x08812000 },
  { mod: "TimeTravelingKnight/ArmIpsEditingMultipleFilesExample", start: 0x08800000, end: 0x08801000 },
] as const;

export const FIRST_FREE_ADDRESS = Math.max(...CLAIMS.map(({ end }) => end));
export const USUAL_ALIGNMENT = 4;

/** Bytes that a mod has added to a ROM. */
export interface Addition {
  address: number;
  bytes: number;
}

/** It rests on nothing but the ROMs' sizes, which earlier additions are part of. */
export function freeAddress(romSizes: readonly number[], bytes: number, alignment: number): number {
  const address = alignUp(Math.max(FIRST_FREE_ADDRESS, ROM.start + Math.max(...romSizes)), alignment);
  const end = ROM.start + ROM.size;
  if (address + bytes <= end) return address;
  throw new JackinError(
    `there is no room for ${byteSize(bytes)}: a ROM ends at ${hex(end - 1, 8)}, which leaves ${byteSize(Math.max(0, end - address))}; add less, or disable a mod that grows the ROM`,
  );
}
