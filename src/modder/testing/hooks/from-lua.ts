// What a spec file gives to `game:hit` and `game:stub`, and the `gba` that its stub gets.
import type { GbaMemory } from "../../../game/running/frame.js";
import { gbaMethods } from "../../../loader/api/jackin-gba.js";
import { Allocation } from "../../../lua/memory-budget.js";
import { kept, text, userdata, wrongType } from "../../../lua/parameters.js";
import type { LuaState } from "../../../lua/state.js";
import { Argument, fn, type Kept, type Parameter, Userdata } from "../../../lua/values.js";
import { exactData, toLua } from "../lua-data.js";
import type { Hit, Stub } from "./driver.js";
import type { GbaRegisters } from "./registers.js";

class StubGba extends Userdata {
  static readonly luaName = "Gba";
  readonly allocation = new Allocation(0);

  constructor(
    readonly registers: GbaRegisters,
    readonly memory: GbaMemory,
  ) {
    super();
  }
}

const self = userdata(StubGba);

export const luaFunction: Parameter<Kept> = (stack, index) => {
  if (stack.type(index) !== "function") throw wrongType(stack, index, "function");
  return kept(stack, index);
};

export function registersIn(lua: LuaState, flatten: Kept): Parameter<Hit> {
  return (stack, index) => {
    if (stack.type(index) !== "table") throw wrongType(stack, index, "table");
    return lua.call(flatten, [new Argument(index)], exactData) as Hit;
  };
}

export function luaStub(lua: LuaState, body: Kept, memory: GbaMemory): Stub {
  lua.define(StubGba, {
    name: StubGba.luaName,
    methods: gbaMethods(
      self,
      (gba, ...range) => gba.memory.read(...range),
      (gba, ...bytes) => gba.memory.write(...bytes),
    ),
    metamethods: {
      __index: fn([self, text], ({ registers }, name) => registers[name]),
      __newindex: fn(
        [self, text, exactData],
        ({ registers }, name, value) => void (registers[name] = value as number),
      ),
    },
  });
  return (registers, cpu) =>
    lua.call(body, [new StubGba(registers, memory), toLua(cpu)], exactData) as number;
}
