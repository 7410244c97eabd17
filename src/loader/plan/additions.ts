// What a commit must know of the data that mods have put into a ROM's free space.
import { asBuffer, sameBytes } from "../../base/bytes.js";
import type { Versions } from "./combine.js";
import { differences, pairs, partition, type Ranges } from "./ranges.js";

/** A whole ROM that a mod ships, with the earlier mods' additions that lie past its end. Undefined if there are none. */
export function withAdditions(own: Uint8Array, earlier: Uint8Array, added: Ranges): Uint8Array | undefined {
  const kept = own.length < earlier.length ? partition(added, [own.length, earlier.length]).inside : [];
  if (kept.length === 0) return undefined;
  const grown = new Uint8Array(kept.at(-1)!);
  grown.set(own);
  for (const [start, end] of pairs(kept)) grown.set(earlier.subarray(start, end), start);
  return grown;
}

/** Whether earlier mods have done nothing but add to a ROM, all of it past the end of the one that a mod ships. */
export function losesNothing({ original, earlier, own }: Versions<Uint8Array>, added: Ranges): boolean {
  const onlyAdded = own.length <= (added[0] ?? -1) && withAdditions(original, earlier, added);
  return onlyAdded ? sameBytes(onlyAdded, earlier) : false;
}

/** Leaves out the zeros with which a ROM was grown up to its first addition, since any mod may write there. */
export function withoutPadding(changed: Ranges, after: Uint8Array, start: number, end: number): Ranges {
  if (start >= end) return changed;
  const used = differences(new Uint8Array(end - start), after.subarray(start, end)).map(
    (edge) => edge + start,
  );
  return partition(changed, partition([start, end], used).outside).outside;
}

/** Whether a word that has a byte in `changed` is an address from `start` up to `end`. Its top bit may be a flag. */
export function pointsInto(file: Uint8Array, changed: Ranges, start: number, end: number): boolean {
  const words = asBuffer(file);
  for (const [from, to] of pairs(changed))
    for (let at = Math.max(0, from - 3); at < Math.min(to, file.length - 3); at++) {
      const address = words.readUInt32LE(at) & 0x7fffffff;
      if (address >= start && address < end) return true;
    }
  return false;
}
