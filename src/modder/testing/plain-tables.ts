// A game's tables as plain data, for a test in JS.
import { definitionsOf } from "../../game/data/catalog.js";
import { cellsOf, rowAddress, rowCount } from "../../game/data/cells.js";
import type { PlacedTable } from "../../game/data/definition.js";
import { tableOf } from "../../game/data/locate.js";
import type { GameData } from "../../game/data/memory.js";

/** A field that is a list is an array. */
export type TableRow = Record<string, number | number[]>;
export type Tables = Readonly<Record<string, readonly TableRow[]>>;

function rowsOf(data: GameData, table: PlacedTable): TableRow[] {
  return Array.from({ length: rowCount(table) }, (_, number) => {
    const row: TableRow = {};
    for (const cell of cellsOf(table)) {
      const value = data.get(rowAddress(table, number)! + cell.at, cell);
      if (cell.item === undefined) row[cell.field] = value;
      else ((row[cell.field] ??= []) as number[]).push(value);
    }
    return row;
  });
}

/** A table is read when it is first used, so one that cannot be found fails only a test that asks for it. */
export function plainTables(data: GameData): Tables {
  const tables = {};
  for (const name of definitionsOf(data.files.stem).keys()) {
    let rows: TableRow[] | undefined;
    const get = (): TableRow[] => (rows ??= rowsOf(data, tableOf(data.files, name)));
    Object.defineProperty(tables, name, { get, enumerable: true });
  }
  return tables;
}
