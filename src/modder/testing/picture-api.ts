// `game:picture`, as a spec file sees it.
import { entryReader, keyedTable } from "../../lua/entries.js";
import { Allocation } from "../../lua/memory-budget.js";
import { integer, optional, size, text, userdata } from "../../lua/parameters.js";
import type { LuaState } from "../../lua/state.js";
import { fn, type HostFunction, type Parameter, Results, Userdata } from "../../lua/values.js";
import type { TestGame } from "./test-game.js";
import type { TestPicture } from "./test-picture.js";

class LuaPicture extends Userdata {
  static readonly luaName = "Picture";
  readonly allocation: Allocation;

  constructor(readonly picture: TestPicture) {
    super();
    this.allocation = new Allocation(picture.width * picture.height * 4);
  }
}

const self = userdata(LuaPicture);
const side = integer(1, 0xffff);
const pngOrPicture: Parameter<string | TestPicture> = (stack, index) =>
  stack.type(index) === "userdata" ? self(stack, index).picture : text(stack, index);
const location: Parameter<string> = (stack, index) =>
  stack.type(index) === "number" ? `0x${size(stack, index).toString(16)}` : text(stack, index);

export function pictureMethod(lua: LuaState, game: Parameter<{ game: TestGame }>): HostFunction {
  lua.define(LuaPicture, {
    name: LuaPicture.luaName,
    methods: {
      pixel: fn([self, size, size], ({ picture }, x, y) => picture.pixel(x, y)),
      save: fn([self, text], ({ picture }, name) => picture.save(name)),
      difference_from: fn(
        [self, pngOrPicture],
        ({ picture }, other) => new Results([picture.differenceFrom(other)]),
      ),
    },
    metamethods: {
      __index: fn([self, text], ({ picture }, key) =>
        key === "width" || key === "height" ? picture[key] : undefined,
      ),
    },
  });
  const options = optional(keyedTable(entryReader(lua), { width: side, height: side, palette: location }));
  return fn([game, text, text, options], (own, ...place) => new LuaPicture(own.game.picture(...place)));
}
