// A table of the game's as Lua sees it: rows by number, and fields by name. Nothing is copied; each access goes to the file.
import { JackinError } from "../../base/errors.js";
import { count, cut, didYouMean, someOf } from "../../base/text/phrases.js";
import { type Cell, cellsOf, describeField, rowAddress, rowCount } from "../../game/data/cells.js";
import type { PlacedTable } from "../../game/data/definition.js";
import type { GameData } from "../../game/data/memory.js";
import type { Stack } from "../../lua/engine.js";
import { PlainError } from "../../lua/errors.js";
import { Allocation } from "../../lua/memory-budget.js";
import { ArgumentError, displayed, kept, listOf, popText, text, userdata } from "../../lua/parameters.js";
import type { LuaState } from "../../lua/state.js";
import {
  fn,
  HostFunction,
  type Kept,
  type Parameter,
  Results,
  Userdata,
  type Value,
} from "../../lua/values.js";
import { wholeNumber } from "./number-types.js";

const LONGEST_NAME = 40;
const NOTHING_HELD = new Allocation(0);
/** What the JS heap spends on one number of a row's layout, about. */
const CELL_COST = 150;

interface Column {
  name: string;
  cells: Cell[];
  isList: boolean;
  number: Parameter<number>;
}

export class DataTable extends Userdata {
  static readonly luaName = "DataTable";
  readonly allocation: Allocation;
  readonly columns = new Map<string, Column>();
  readonly count: number;

  constructor(
    readonly data: GameData,
    readonly placed: PlacedTable,
  ) {
    super();
    this.count = rowCount(placed);
    this.allocation = new Allocation(cellsOf(placed).length * CELL_COST);
    for (const cell of cellsOf(placed)) {
      const { field: name, item, width, signed } = cell;
      if (!this.columns.has(name))
        this.columns.set(name, {
          name,
          cells: [],
          isList: item !== undefined,
          number: wholeNumber(width, signed),
        });
      this.columns.get(name)!.cells.push(cell);
    }
  }

  get title(): string {
    return this.placed.name || "the table";
  }
}

class DataRow extends Userdata {
  static readonly luaName = "DataRow";
  readonly allocation: Allocation;
  readonly address: number;

  constructor(
    readonly table: DataTable,
    readonly number: number,
  ) {
    super();
    this.allocation = table.allocation;
    this.address = rowAddress(table.placed, number)!;
  }

  get(cell: Cell): number {
    return this.table.data.get(this.address + cell.at, cell);
  }

  set(cell: Cell, value: number): void {
    this.table.data.set(this.address + cell.at, cell.width, value);
  }

  describe(field: string, item?: number): string {
    const { name, row: noun } = this.table.placed;
    return describeField({ table: name, noun, row: this.number, field, item });
  }
}

class DataList extends Userdata {
  static readonly luaName = "DataList";
  readonly allocation: Allocation;
  /** What it gives when it is assigned to another field, so that `a.codes, b.codes = b.codes, a.codes` swaps them. */
  readonly taken: number[];

  constructor(
    readonly row: DataRow,
    readonly column: Column,
  ) {
    super();
    this.allocation = column.cells.length > 32 ? new Allocation(column.cells.length * 8) : NOTHING_HELD;
    this.taken = column.cells.map((cell) => row.get(cell));
  }
}

const table = userdata(DataTable);
const row = userdata(DataRow);
const list = userdata(DataList);

function fail(message: string): never {
  throw new PlainError(message);
}

/** A metamethod whose errors do not name it, since the mod wrote no call. */
export function metamethod(invoke: (stack: Stack) => Value | Results | void): HostFunction {
  return new HostFunction((stack) => {
    try {
      return invoke(stack);
    } catch (error) {
      throw error instanceof JackinError && error.constructor === JackinError
        ? new PlainError(error.message)
        : error;
    }
  });
}

/** The key of an `__index` or a `__newindex`, for looking up and for errors. */
export function keyOf(stack: Stack): string {
  if (stack.type(2) !== "string") return cut(displayed(stack, 2), LONGEST_NAME);
  // Every access comes here, and every name is short and in ASCII, which needs no guess at an encoding.
  const bytes = stack.peekBytes(2);
  let key = "";
  for (let at = 0; at < bytes.length; at++) {
    if (at === LONGEST_NAME || bytes[at]! > 0x7f) return cut(text(stack, 2), LONGEST_NAME);
    key += String.fromCharCode(bytes[at]!);
  }
  return key;
}

const numberKey = (stack: Stack): number => (stack.type(2) === "number" ? stack.toNumber(2)! : NaN);

/** `ipairs` reads on until it gets nil. Only to a function of Lua's own is the place after the last one nil. */
function isIndexedByLibrary(stack: Stack): boolean {
  // Level 1 is runtime/index.lua.
  stack.pushWhere(2);
  return popText(stack) === "";
}

/** A number of the field's type, or one of the field's names. */
function numberFor({ number, cells }: Column): Parameter<number> {
  const { names } = cells[0]!.definition;
  if (!names) return number;
  return (stack, index) => {
    if (stack.type(index) !== "string" || stack.toNumber(index) !== undefined) return number(stack, index);
    const name = cut(text(stack, index), LONGEST_NAME);
    if (Object.hasOwn(names, name)) return names[name]!;
    const all = Object.keys(names);
    throw new ArgumentError(
      index,
      `"${name}" is not one of its names${didYouMean(name, all)}: ${all.join(", ")}`,
    );
  };
}

function assigned<T>(stack: Stack, parameter: Parameter<T>, describe: () => string): T {
  try {
    return parameter(stack, 3);
  } catch (error) {
    throw error instanceof ArgumentError ? new PlainError(`${describe()}: ${error.message}`) : error;
  }
}

function columnOf({ table: { columns, placed } }: DataRow, stack: Stack): Column {
  const key = keyOf(stack);
  const column = columns.get(key);
  if (column) return column;
  const names = [...columns.keys()];
  fail(
    `${placed.name || "the table"} has no field "${key}"${didYouMean(key, names)}; it has ${someOf(names, 40)}`,
  );
}

const valueOf = (self: DataRow, column: Column): Value =>
  column.isList ? new DataList(self, column) : self.get(column.cells[0]!);

function setField(stack: Stack): void {
  const self = row(stack, 1);
  const column = columnOf(self, stack);
  const describe = (): string => self.describe(column.name);
  const { cells, isList } = column;
  if (!isList) return self.set(cells[0]!, assigned(stack, numberFor(column), describe));
  const source = stack.toObject(3);
  const [one, other] = [cells[0]!, source instanceof DataList ? source.column.cells[0]! : cells[0]!];
  if (one.width !== other.width || one.signed !== other.signed)
    fail(`${describe()}: the other list holds ${other.definition.type}, not ${one.definition.type}`);
  const values =
    source instanceof DataList ? source.taken : assigned(stack, listOf(numberFor(column)), describe);
  if (values.length !== cells.length)
    fail(`${describe()}: expected a list of ${count(cells.length, "number")}, got ${values.length}`);
  cells.forEach((cell, index) => self.set(cell, values[index]!));
}

function itemOf({ row: owner, column: { name, cells } }: DataList, stack: Stack): Cell {
  return (
    cells[numberKey(stack) - 1] ??
    fail(`${owner.describe(name)} has no item ${keyOf(stack)}; its items are 1 to ${cells.length}`)
  );
}

const PROPERTIES: Record<string, (self: DataTable) => Value> = {
  address: ({ placed }) => placed.runs[0]!.address,
  size: ({ placed }) => placed.size,
  fields: ({ columns }) => [...columns.keys()],
  names: ({ placed }) =>
    Object.fromEntries(
      Object.entries(placed.fields).flatMap(([field, { names }]) => (names ? [[field, names]] : [])),
    ),
};

function rowOrProperty(stack: Stack): Value {
  const self = table(stack, 1);
  const number = numberKey(stack);
  if (Number.isInteger(number) && number >= 0 && number < self.count) return new DataRow(self, number);
  if (number === self.count && isIndexedByLibrary(stack)) return undefined;
  const key = keyOf(stack);
  if (Object.hasOwn(PROPERTIES, key)) return PROPERTIES[key]!(self);
  const rows = `its rows are 0 to ${self.count - 1}`;
  // The usual loop, from 1 to #table, ends here.
  if (number === self.count) fail(`${self.title} has no row ${key}; ${rows}, and # counts row 0 too`);
  if (stack.type(2) !== "string") fail(`${self.title} has no row ${key}; ${rows}`);
  const hint = self.columns.has(key) ? `, and each has that field, as in [0].${key}` : "";
  fail(`${self.title} has no "${key}"${didYouMean(key, Object.keys(PROPERTIES))}; ${rows}${hint}`);
}

/** Teaches the state the three types. `rawget` is Lua's own. */
export function defineTables(lua: LuaState, rawget: Kept): void {
  /** The state holds every function that is pushed, so the iterator is pushed once. */
  const pairsOf = <T extends Userdata>(
    self: Parameter<T>,
    next: (self: T, stack: Stack) => Value[],
  ): HostFunction => {
    const step = metamethod((stack) => new Results(next(self(stack, 1), stack)));
    const iterator = lua.call(rawget, [[step], 1], kept);
    return fn([self], (object) => new Results([iterator, object]));
  };
  const after = (stack: Stack, first: number): number =>
    stack.type(2) === "number" ? Math.max(first, Math.floor(numberKey(stack)) + 1) : first;

  lua.define(DataTable, {
    name: DataTable.luaName,
    methods: {},
    metamethods: {
      __index: metamethod(rowOrProperty),
      __newindex: fn([table], ({ title }) =>
        fail(`a row of ${title} cannot be replaced; assign to its fields`),
      ),
      __len: fn([table], (self) => self.count),
      __pairs: pairsOf(table, (self, stack) => {
        const number = after(stack, 0);
        return number < self.count ? [number, new DataRow(self, number)] : [undefined];
      }),
      __tostring: fn(
        [table],
        (self) => `${self.placed.name || DataTable.luaName}: ${count(self.count, "row")}`,
      ),
    },
  });
  lua.define(DataRow, {
    name: DataRow.luaName,
    methods: {},
    metamethods: {
      __index: metamethod((stack) => valueOf(row(stack, 1), columnOf(row(stack, 1), stack))),
      __newindex: metamethod(setField),
      __pairs: pairsOf(row, (self, stack) => {
        const columns = [...self.table.columns.values()];
        const column = columns[stack.type(2) === "string" ? columns.indexOf(columnOf(self, stack)) + 1 : 0];
        return column ? [column.name, valueOf(self, column)] : [undefined];
      }),
      __tostring: fn([row], (self) => `${self.table.placed.row} ${self.number}`),
    },
  });
  lua.define(DataList, {
    name: DataList.luaName,
    methods: {},
    metamethods: {
      __index: metamethod((stack) => {
        const self = list(stack, 1);
        const isPastEnd = numberKey(stack) === self.taken.length + 1 && isIndexedByLibrary(stack);
        return isPastEnd ? undefined : self.row.get(itemOf(self, stack));
      }),
      __newindex: metamethod((stack) => {
        const self = list(stack, 1);
        const cell = itemOf(self, stack);
        const value = assigned(stack, numberFor(self.column), () => self.row.describe(cell.field, cell.item));
        self.row.set(cell, (self.taken[cell.item! - 1] = value));
      }),
      __len: fn([list], ({ taken }) => taken.length),
      __pairs: pairsOf(list, (self, stack) => {
        const cell = self.column.cells[after(stack, 1) - 1];
        return cell ? [cell.item, self.row.get(cell)] : [undefined];
      }),
      __tostring: fn([list], (self) => self.column.cells.map((cell) => self.row.get(cell)).join(", ")),
    },
  });
}
