// Where each number of a table lies, and which of them differ between two versions of its file.
import { loadNumber } from "../../base/bytes.js";
import { hex } from "../../base/text/phrases.js";
import { type Field, INTEGER_TYPES, type Layout, type PlacedTable } from "./definition.js";

/** One number of a row: a field, or one item of a field that is a list. */
export interface Cell {
  field: string;
  /** In a list, from 1. */
  item?: number;
  /** Its offset in the row. */
  at: number;
  width: number;
  signed: boolean;
  definition: Field;
}

const cellsByLayout = new WeakMap<Layout["fields"], Cell[]>();

/** In the order of their offsets. */
export function cellsOf({ fields }: Layout): readonly Cell[] {
  let cells = cellsByLayout.get(fields);
  if (cells) return cells;
  cells = Object.entries(fields).flatMap(([field, definition]) => {
    const { width, signed } = INTEGER_TYPES[definition.type];
    return Array.from({ length: definition.count ?? 1 }, (_, index) => {
      const item = definition.count === undefined ? undefined : index + 1;
      return { field, item, at: definition.at + index * width, width, signed, definition };
    });
  });
  cellsByLayout.set(
    fields,
    cells.sort((a, b) => a.at - b.at),
  );
  return cells;
}

export const rowCount = ({ runs }: PlacedTable): number => runs.reduce((sum, { count }) => sum + count, 0);

/** Undefined for a row that the table lacks. */
export function rowAddress({ runs, size }: PlacedTable, row: number): number | undefined {
  for (const { address, count } of runs) {
    if (row >= 0 && row < count) return address + row * size;
    row -= count;
  }
  return undefined;
}

/** One number of a table, by name. */
export interface FieldName {
  table: string;
  /** What one row is called, such as "chip". */
  noun: string;
  row: number;
  field: string;
  item?: number;
}

export interface FieldChange extends FieldName {
  from: number;
  to: number;
  /** How the two are best read, where that is not as they are: by the game's names, or as addresses. */
  shown?: [from: string, to: string];
}

export interface PlacedCell {
  table: PlacedTable;
  row: number;
  address: number;
  cell: Cell;
}

/** The table's numbers that have a byte from `start` up to `end`, in the order of their addresses. */
export function* cellsBetween(table: PlacedTable, start: number, end: number): Generator<PlacedCell> {
  const { size } = table;
  let firstRow = 0;
  for (const run of table.runs) {
    const last = Math.min(run.count, Math.ceil((end - run.address) / size));
    for (let index = Math.max(0, Math.floor((start - run.address) / size)); index < last; index++) {
      for (const cell of cellsOf(table)) {
        const address = run.address + index * size + cell.at;
        if (address >= end) break;
        if (address + cell.width <= start) continue;
        yield { table, row: firstRow + index, address, cell };
      }
    }
    firstRow += run.count;
  }
}

function show(value: number, { type, names = {} }: Field): string {
  if (type === "pointer") return hex(value, 8);
  return Object.keys(names).find((name) => names[name] === value) ?? String(value);
}

/** `base` is the address of the files' first byte. Undefined where the number is the same, or either file lacks it. */
export function changeOf(
  { table, row, address, cell }: PlacedCell,
  before: Uint8Array,
  after: Uint8Array,
  base = 0,
): FieldChange | undefined {
  const at = address - base;
  if (at < 0 || at + cell.width > Math.min(before.length, after.length)) return undefined;
  const from = loadNumber(before, at, cell);
  const to = loadNumber(after, at, cell);
  if (from === to) return undefined;
  const { field, item, definition } = cell;
  // A randomizer makes thousands of these, and spreading objects would take most of the time.
  const change: FieldChange = { table: table.name, noun: table.row, row, field, from, to };
  if (item) change.item = item;
  if (definition.type === "pointer" || definition.names)
    change.shown = [show(from, definition), show(to, definition)];
  return change;
}

/** As in "chip 12, damage". */
export const describeField = ({ noun, row, field, item }: FieldName): string =>
  `${noun} ${row}, ${field}${item === undefined ? "" : `[${item}]`}`;

/** As in "chip 12, damage: 80 to 120". */
export function describeChange(change: FieldChange): string {
  const [from, to] = change.shown ?? [change.from, change.to];
  return `${describeField(change)}: ${from} to ${to}`;
}
