// Finds a table in labels.bin by the rows that the game's own ROMs have.
import { asBuffer, loadNumber } from "../../base/bytes.js";
import { findMatches } from "../../formats/pattern.js";
import { ROM } from "../running/gba.js";
import { cellsOf } from "./cells.js";
import { INTEGER_TYPES, type TableDefinition } from "./definition.js";

/** Fewer different rows are padding or some other data, which might match by chance. */
const FEWEST_DIFFERENT_ROWS = 8;
/** The rows by which the nearest place is looked for. With several, a table is still seen where some of them differ. */
const ANCHORS = 8;
/** For each of those. It bounds the work in a file that repeats one row. */
const MOST_NEAR_PLACES = 64;

export interface Search {
  /** Where every row is as in a ROM. */
  matches: number[];
  /** Without a match, the place with the most such rows, if that is over half of them. */
  nearest?: { address: number; differingRows: number[] };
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

/** A table's rows, with the bytes that are not to be compared left open. */
class Rows {
  /** The numbers of the different rows. Those least likely to occur elsewhere are first: the unique, then the varied. */
  readonly anchors: number[];
  private readonly mask: Uint8Array;
  private readonly bytes: Uint8Array;

  /** With a `twin`, which is the table of the other language, what languages differ in is left open too. */
  constructor(
    private readonly table: TableDefinition,
    bytes: Uint8Array,
    twin?: Uint8Array,
  ) {
    const { size, count } = table;
    const rowMask = Buffer.alloc(size, 0xff);
    for (const { at, width, definition } of cellsOf(table))
      if (definition.type === "pointer" || (twin && definition.variesByLanguage))
        rowMask.fill(0, at, at + width);
    const mask = Buffer.alloc(size * count, rowMask);
    this.mask = twin ? mask.map((bits, at) => (twin[at] === bytes[at] ? bits : 0)) : mask;
    this.bytes = this.mask.map((bits, at) => bits & bytes[at]!);

    const different = new Map<string, { row: number; repeats: number; variety: number }>();
    for (let row = 0; row < count; row++) {
      const key = asBuffer(this.bytes).toString("latin1", row * size, (row + 1) * size);
      const seen = different.get(key);
      if (seen) seen.repeats++;
      else different.set(key, { row, repeats: 0, variety: new Set(key).size });
    }
    this.anchors = [...different.values()]
      .sort((a, b) => a.repeats - b.repeats || b.variety - a.variety)
      .map(({ row }) => row);
  }

  /** Two ROMs that share little are not two languages of one table, and what is left of them proves nothing. */
  get isSearchable(): boolean {
    const { mask, anchors } = this;
    return anchors.length >= FEWEST_DIFFERENT_ROWS && mask.filter(Boolean).length >= mask.length / 3;
  }

  /** Every address at which all of the rows match. */
  matchesIn(labels: Uint8Array): number[] {
    return [...this.placesBy(this.anchors[0]!, labels)].filter(
      // Unlike rows first, which fail soonest.
      (address) =>
        this.anchors.every((row) => this.matchesAt(labels, address, row)) &&
        this.differingRowsAt(labels, address).length === 0,
    );
  }

  nearPlacesIn(labels: Uint8Array): NonNullable<Search["nearest"]>[] {
    const addresses = new Set<number>();
    for (const anchor of this.anchors.slice(0, ANCHORS)) {
      let room = MOST_NEAR_PLACES;
      for (const address of this.placesBy(anchor, labels)) {
        if (room-- === 0) break;
        addresses.add(address);
      }
    }
    return Array.from(addresses, (address) => ({
      address,
      differingRows: this.differingRowsAt(labels, address),
    }));
  }

  /** Where the table would start, for each match of this row that leaves room for all. */
  private *placesBy(row: number, labels: Uint8Array): Generator<number> {
    const start = row * this.table.size;
    const pattern = Array.from({ length: this.table.size }, (_, at) =>
      this.mask[start + at] ? this.bytes[start + at] : undefined,
    );
    for (const hit of findMatches(labels, pattern, start))
      if (hit - start + this.bytes.length <= labels.length) yield hit - start;
  }

  private matchesAt(labels: Uint8Array, address: number, row: number): boolean {
    const { size } = this.table;
    for (let at = row * size; at < (row + 1) * size; at++)
      if ((labels[address + at]! & this.mask[at]!) !== this.bytes[at]) return false;
    return true;
  }

  private differingRowsAt(labels: Uint8Array, address: number): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.table.count; row++)
      if (!this.matchesAt(labels, address, row)) rows.push(row);
    return rows;
  }
}

/**
 * `copies` are the table as each ROM has it, and the result is undefined where none is fit to search for. Pointers are
 * never compared. The collection has one labels.bin for both languages, so where that holds neither ROM's table as it
 * is, only what both languages share is compared.
 */
export function search(
  table: TableDefinition,
  copies: readonly Uint8Array[],
  labels: Uint8Array,
): Search | undefined {
  const all = copies.map((bytes) => new Rows(table, bytes));
  const exact = all.filter((rows) => rows.isSearchable);
  if (exact.length === 0) return undefined;
  const matches = new Set(exact.flatMap((rows) => rows.matchesIn(labels)));
  if (matches.size > 0) return { matches: [...matches].sort((a, b) => a - b) };

  const fit = copies.filter((_, index) => all[index]!.isSearchable);
  const shared = [new Rows(table, fit[0]!, fit.at(-1))].filter((rows) => rows.isSearchable);
  const looser = shared.flatMap((rows) => rows.matchesIn(labels));
  if (looser.length > 0) return { matches: looser };
  const [nearest] = [...exact, ...shared]
    .flatMap((rows) => rows.nearPlacesIn(labels))
    .filter(({ differingRows }) => differingRows.length < table.count / 2)
    .sort((a, b) => a.differingRows.length - b.differingRows.length);
  return { matches: [], nearest };
}
