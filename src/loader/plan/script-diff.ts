// What changed between two versions of an mpak, entry by entry, so that neighbouring lines do not conflict.
import { sameBytes } from "../../base/bytes.js";
import { tryFormat } from "../../base/errors.js";
import type { Scripts } from "../../formats/mpak.js";
import { msgBoundaries } from "../../formats/msg.js";
import type { Edit } from "./ledger.js";
import { append, coverage, differences, type Ranges } from "./ranges.js";
import type { Advice, Effect, TargetOf } from "./target.js";

const NO_BYTES = new Uint8Array();
const MOST_ADDRESSES = 3;

/** Undefined for data that is not a well-formed msg. */
function entryBoundaries(script: Uint8Array): number[] | undefined {
  if (script.length === 0) return [0];
  const boundaries = tryFormat(() => msgBoundaries(script));
  return boundaries?.[0] === script[0]! + script[1]! * 256 ? boundaries : undefined;
}

/** A missing entry equals an empty one, because merging pads a script with empty entries. */
function changedEntries(before: Uint8Array, after: Uint8Array): Ranges | undefined {
  const [was, now] = [entryBoundaries(before), entryBoundaries(after)];
  if (!was || !now) return undefined;
  const changed: Ranges = [];
  for (let entry = 1; entry < Math.max(was.length, now.length); entry++) {
    const [from, to] = [was[entry - 1] ?? 0, now[entry - 1] ?? 0];
    const length = (was[entry] ?? from) - from;
    let same = length === (now[entry] ?? to) - to;
    for (let at = 0; same && at < length; at++) same = before[from + at] === after[to + at];
    if (!same) append(changed, entry, entry + 1);
  }
  return changed;
}

export function diffScripts(
  text: TargetOf<"text">,
  before: Scripts,
  after: Scripts,
  adviceAt: (address: number) => Advice | undefined,
): { edits: Edit[]; effect: Effect } {
  const edits: Edit[] = [];
  const addresses: number[] = [];
  let entryCount = 0;
  for (const address of new Set([...before.keys(), ...after.keys()])) {
    const [was, now] = [before.get(address), after.get(address)];
    if (was && now && sameBytes(was, now)) continue;
    addresses.push(address);
    const target = { ...text, kind: "script", address } as const;
    const entries = changedEntries(was ?? NO_BYTES, now ?? NO_BYTES);
    entryCount += coverage(entries ?? []);
    edits.push(
      entries
        ? { target, unit: "entry", changed: entries, adviceFor: () => adviceAt(address) }
        : { target, unit: "bytes", changed: differences(was ?? NO_BYTES, now ?? NO_BYTES) },
    );
  }
  const firstAddresses = addresses.slice(0, MOST_ADDRESSES);
  return { edits, effect: { ...text, entries: entryCount, scripts: addresses.length, firstAddresses } };
}
