// Finds a table in labels.bin by the rows that the game's own ROMs have.
import { loadNumber } from "../../base/bytes.js";
import { findMatches, type Pattern } from "../../formats/pattern.js";
import { ROM } from "../running/gba.js";
import { cellsOf } from "./cells.js";
import { INTEGER_TYPES, type TableDefinition } from "./definition.js";

/** Fewer different rows are padding or some other data, which might match by chance. */
const FEWEST_DIFFERENT_ROWS = 8;
/** The rows that are looked for. With several, a table is still seen where some of them differ. */
const ANCHORS = 8;
/** For each anchor. It bounds the work in a file that repeats one row. */
const MOST_CANDIDATES = 64;

export interface Search {
  /** Where every row is as in a ROM. */
  matches: number[];
  /** Without a match, the place with the most such rows, if that is over half of them. */
  nearest?: { address: number; rows: number };
}

/** How many of the rows point into the ROM wherever they have a pointer. Rows that are read at a wrong address do not. */
export function soundRows(table: TableDefinition, bytes: Uint8Array): number {
  const pointers = cellsOf(table).filter(({ definition }) => definition.type === "pointer");
  let sound = 0;
  for (let row = 0; row < bytes.length; row += table.size) {
    const offsets = pointers.map(({ at }) => loadNumber(bytes, row + at, INTEGER_TYPES.pointer) - ROM.start);
    if (offsets.every((offset) => offset >= 0 && offset < ROM.size)) sound++;
  }
  return sound;
}

/** A pattern for each row. With a `twin`, which is the table of the other language, what languages differ in is left open. */
function rowPatterns(table: TableDefinition, bytes: Uint8Array, twin?: Uint8Array): Pattern[] {
  const open = cellsOf(table).filter(
    ({ definition }) => definition.type === "pointer" || (twin && definition.variesByLanguage),
  );
  return Array.from({ length: table.count }, (_, row) => {
    const start = row * table.size;
    const pattern: Pattern = Array.from(bytes.subarray(start, start + table.size), (byte, at) =>
      twin && twin[start + at] !== byte ? undefined : byte,
    );
    for (const { at, width } of open) pattern.fill(undefined, at, at + width);
    return pattern;
  });
}

/** Whether a ROM's bytes are varied enough to tell one place from another. */
export function isSearchable(table: TableDefinition, bytes: Uint8Array): boolean {
  return new Set(rowPatterns(table, bytes).map(String)).size >= FEWEST_DIFFERENT_ROWS;
}

/** The numbers of the rows that are least likely to occur elsewhere: those that repeat least, and then the most varied. */
function anchorsAmong(rows: Pattern[]): number[] {
  const keys = rows.map(String);
  const repeats = new Map<string, number>();
  for (const key of keys) repeats.set(key, (repeats.get(key) ?? 0) + 1);
  if (repeats.size < FEWEST_DIFFERENT_ROWS) return [];
  return rows
    .map((row, index) => ({ index, repeats: repeats.get(keys[index]!)!, variety: new Set(row).size }))
    .sort((a, b) => a.repeats - b.repeats || b.variety - a.variety)
    .slice(0, ANCHORS)
    .map(({ index }) => index);
}

/** How many of the rows match, at each address where an anchor does. */
function scores(labels: Uint8Array, rows: Pattern[], size: number): Map<number, number> {
  const found = new Map<number, number>();
  for (const anchor of anchorsAmong(rows)) {
    let room = MOST_CANDIDATES;
    for (const hit of findMatches(labels, rows[anchor]!, anchor * size)) {
      const address = hit - anchor * size;
      if (room-- === 0 || address + rows.length * size > labels.length) break;
      if (found.has(address)) continue;
      const isSame = (row: Pattern, index: number): boolean =>
        row.every((byte, at) => byte === undefined || byte === labels[address + index * size + at]);
      found.set(address, rows.filter(isSame).length);
    }
  }
  return found;
}

/**
 * `versions` are the table as each ROM has it. Pointers are never compared. The collection has one labels.bin for both
 * languages, so where it holds neither ROM's table as it is, only what both languages share is compared.
 */
export function search(table: TableDefinition, versions: readonly Uint8Array[], labels: Uint8Array): Search {
  const attempts = [
    () => versions.map((bytes) => rowPatterns(table, bytes)),
    () => [rowPatterns(table, versions[0]!, versions.at(-1))],
  ];
  let nearest: Search["nearest"];
  for (const patterns of attempts) {
    const scored = patterns().flatMap((rows) => [...scores(labels, rows, table.size)]);
    const matches = new Set(scored.filter(([, rows]) => rows === table.count).map(([address]) => address));
    if (matches.size > 0) return { matches: [...matches].sort((a, b) => a - b) };
    for (const [address, rows] of scored)
      if (rows > (nearest?.rows ?? table.count / 2)) nearest = { address, rows };
  }
  return { matches: [], nearest };
}
