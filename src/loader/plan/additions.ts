// What a commit must know of the data that mods have put into a ROM's free space.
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

/** Leaves out the zeros with which a ROM was grown up to its first addition, since any mod may write there. */
export function withoutPadding(changed: Ranges, after: Uint8Array, start: number, end: number): Ranges {
  if (start >= end) return changed;
  const used = differences(new Uint8Array(end - start), after.subarray(start, end)).map(
    (edge) => edge + start,
  );
  return partition(changed, partition([start, end], used).outside).outside;
}
