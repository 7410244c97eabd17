import type { Archive } from "../game/archive.js";
import { Allocation } from "../lua/memory-budget.js";
import { text, userdata } from "../lua/parameters.js";
import { fn, type Table, Userdata } from "../lua/values.js";
import type { ModContext } from "./context.js";
import { contents, LuaBuffer } from "./lua-buffer.js";

class ExeDat extends Userdata {
  static readonly luaName = "ExeDat";
  readonly allocation = new Allocation(0);

  constructor(readonly archive: Archive) {
    super();
  }
}

const exeDat = userdata(ExeDat);

export function exedatApi({ lua, game, transaction, budget }: ModContext): Table {
  const { archives } = transaction;
  lua.define(ExeDat, {
    name: ExeDat.luaName,
    methods: {
      read_file: fn([exeDat, text], ({ archive }, path) =>
        LuaBuffer.copyOf(archives.read(archive, archive.file(path)), budget),
      ),
      write_file: fn([exeDat, text, contents], ({ archive }, path, bytes) =>
        archives.write(archive, archive.file(path), bytes),
      ),
    },
  });
  return { open: fn([text], (name) => new ExeDat(game.archive(name))) };
}
