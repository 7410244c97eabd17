// jackin.data: one game's labels.bin and ROMs, with Buffer's accessors, free space and tables.
import { JackinError } from "../../base/errors.js";
import { didYouMean } from "../../base/text/phrases.js";
import { definitionsOf } from "../../game/data/catalog.js";
import { gamesIn, openDataFiles } from "../../game/data/files.js";
import { USUAL_ALIGNMENT } from "../../game/data/free-space.js";
import { tableOf, tablesOf } from "../../game/data/locate.js";
import { GameData } from "../../game/data/memory.js";
import { type EachEntry, entryReader } from "../../lua/entries.js";
import { Allocation } from "../../lua/memory-budget.js";
import { ArgumentError, integer, optional, size, text, u32, userdata } from "../../lua/parameters.js";
import { fn, HostFunction, Userdata } from "../../lua/values.js";
import { journalStore } from "../plan/data-store.js";
import type { InitContext, ModContext } from "./context.js";
import { DataTable, defineTables, keyOf, metamethod } from "./data-tables.js";
import { contents, LuaBuffer, stringOrBuffer } from "./lua-buffer.js";
import { namespace } from "./namespace.js";
import { NUMBER_TYPES } from "./number-types.js";
import { readOwnTable } from "./own-table.js";

class Data extends Userdata {
  static readonly luaName = "Data";
  readonly allocation = new Allocation(0);
  readonly tables = new Map<string, DataTable>();

  constructor(readonly memory: GameData) {
    super();
  }
}

const data = userdata(Data);
const LARGEST_ALIGNMENT = 0x10000;

function add({ memory }: Data, bytes: Uint8Array, alignment = USUAL_ALIGNMENT): number {
  if (bytes.length === 0) throw new ArgumentError(2, "there are no bytes to add");
  if ((alignment & (alignment - 1)) !== 0) throw new ArgumentError(3, `${alignment} is not a power of two`);
  return memory.add(bytes, Math.max(alignment, USUAL_ALIGNMENT));
}

function defineData({ lua, budget }: Pick<ModContext, "lua" | "budget">, each: EachEntry): void {
  const write = ({ memory }: Data, address: number, bytes: Uint8Array): void => memory.write(address, bytes);
  const methods: Record<string, HostFunction> = {
    get: fn([data, u32, size], ({ memory }, ...range) => LuaBuffer.copyOf(memory.read(...range), budget)),
    get_string: fn([data, u32, size], ({ memory }, address, length) => memory.read(address, length)),
    set: fn([data, u32, contents], write),
    set_string: fn([data, u32, stringOrBuffer], write),
    add: fn([data, contents, optional(integer(1, LARGEST_ALIGNMENT))], add),
    tables: fn([data], ({ memory }) => tablesOf(memory.files).map(({ name }) => name)),
    table: new HostFunction((stack) => {
      const { memory } = data(stack, 1);
      const table = readOwnTable(each, stack, 2, memory.files.stem);
      memory.declare(table);
      return new DataTable(memory, table);
    }),
  };
  for (const type of NUMBER_TYPES) {
    methods[`get_${type.name}`] = fn([data, u32], ({ memory }, address) =>
      type.toLua(memory.get(address, type)),
    );
    methods[`set_${type.name}`] = fn([data, u32, type.parameter], ({ memory }, address, value) =>
      memory.set(address, type.width, value),
    );
  }
  const knownTable = ({ memory, tables }: Data, name: string): DataTable => {
    const { files } = memory;
    const known = [...definitionsOf(files.stem).keys()];
    if (!known.includes(name))
      throw new JackinError(
        `${files.stem} has no table "${name}"${didYouMean(name, [...known, ...Object.keys(methods)])}; it has ${known.join(", ")}, and data:table defines others`,
      );
    return tables.set(name, new DataTable(memory, tableOf(files, name))).get(name)!;
  };
  lua.define(Data, {
    name: Data.luaName,
    methods,
    metamethods: {
      __index: metamethod((stack) => {
        const self = data(stack, 1);
        const name = keyOf(stack);
        return self.tables.get(name) ?? knownTable(self, name);
      }),
      __newindex: metamethod((stack) => {
        throw new JackinError(
          `"${keyOf(stack)}" cannot be assigned; assign to a row's field, as in data.chips[1].damage`,
        );
      }),
      __tostring: fn([data], ({ memory }) => `${Data.luaName}: ${memory.files.stem}`),
    },
  });
}

/** Gives what makes a `Data` for Lua. Call it before any code of a mod; the types are defined only once one is made. */
export function dataMaker(context: Pick<ModContext, "lua" | "budget">): (memory: GameData) => Userdata {
  const { lua } = context;
  const each = entryReader(lua);
  const rawget = lua.global("rawget");
  let isDefined = false;
  return (memory) => {
    if (!isDefined) {
      defineData(context, each);
      defineTables(lua, rawget);
      isDefined = true;
    }
    return new Data(memory);
  };
}

function openFunction(context: InitContext): HostFunction {
  const { game, transaction } = context;
  const make = dataMaker(context);
  const opened = new Map<string, Userdata>();
  return fn([text], (name) => {
    const files = openDataFiles(game, name);
    if (!opened.has(files.stem))
      opened.set(files.stem, make(new GameData(files, journalStore(files, transaction.archives))));
    return opened.get(files.stem);
  });
}

export const gameData = namespace({
  name: "jackin.data",
  phases: ["init"],
  members: {
    open: openFunction,
    games: ({ game }) => fn([], () => gamesIn(game)),
  },
});
