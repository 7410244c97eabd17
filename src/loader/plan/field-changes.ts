// What differs between two versions of labels.bin or a ROM, by name.
import { cellsBetween, changeOf, type FieldChange } from "../../game/data/cells.js";
import type { PlacedTable } from "../../game/data/definition.js";
import { append, differences, fromPairs, pairs, partition, type Ranges } from "./ranges.js";

/** More than all of a game's known tables hold. Only a mod's own can reach it. */
const MOST_NAMED = 30_000;

export interface NamedChange {
  change: FieldChange;
  /** The field's offsets in the file, the end excluded. */
  start: number;
  end: number;
}

/**
 * The fields that differ, in the order of their addresses, and the offsets that differ outside them. Where tables
 * overlap, the first names the bytes. `base` is the address of the file's first byte.
 */
export function namedChanges(
  tables: readonly PlacedTable[],
  before: Uint8Array,
  after: Uint8Array,
  { base = 0, changed = differences(before, after) }: { base?: number; changed?: Ranges } = {},
): { named: NamedChange[]; rest: Ranges } {
  const named: NamedChange[] = [];
  let rest = changed;
  for (const table of tables) {
    const extent = fromPairs(
      table.runs.map(({ address, count }) => [address - base, address - base + count * table.size]),
    );
    const taken: Ranges = [];
    for (const [from, to] of pairs(partition(rest, extent).inside)) {
      for (const placed of cellsBetween(table, from + base, to + base)) {
        if (named.length === MOST_NAMED) break;
        const start = placed.address - base;
        const change = start >= (taken.at(-1) ?? 0) && changeOf(placed, before, after, base);
        if (!change) continue;
        named.push({ change, start, end: start + placed.cell.width });
        append(taken, start, start + placed.cell.width);
      }
    }
    if (taken.length > 0) rest = partition(rest, taken).outside;
  }
  return { named: named.sort((a, b) => a.start - b.start), rest };
}
