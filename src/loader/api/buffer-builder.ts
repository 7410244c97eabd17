import { storeNumber } from "../../base/bytes.js";
import { Allocation, type MemoryBudget } from "../../lua/memory-budget.js";
import { userdata } from "../../lua/parameters.js";
import { fn, type HostFunction, Userdata } from "../../lua/values.js";
import type { ModContext } from "./context.js";
import { contents, LuaBuffer, stringOrBuffer } from "./lua-buffer.js";
import { NUMBER_TYPES } from "./number-types.js";

const LARGEST_GROWTH_STEP = 64 * 2 ** 20;

class BufferBuilder extends Userdata {
  static readonly luaName = "BufferBuilder";
  readonly allocation = new Allocation(0);
  bytes = new Uint8Array();
  length = 0;

  constructor(readonly budget: MemoryBudget) {
    super();
  }

  /** Makes room at the end and returns where it starts. */
  extend(extra: number): number {
    const start = this.length;
    if (start + extra > this.bytes.length) {
      const capacity = start + extra + Math.min(start + 32, LARGEST_GROWTH_STEP);
      this.budget.grow(this.allocation, capacity - this.bytes.length);
      const larger = new Uint8Array(capacity);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.length += extra;
    return start;
  }
}

const builder = userdata(BufferBuilder);

function write(self: BufferBuilder, bytes: Uint8Array): void {
  const start = self.extend(bytes.length);
  self.bytes.set(bytes, start);
}

const methods: Record<string, HostFunction> = {
  tell: fn([builder], (self) => self.length),
  build: fn([builder], (self) => LuaBuffer.copyOf(self.bytes.subarray(0, self.length), self.budget)),
  write: fn([builder, contents], write),
  write_string: fn([builder, stringOrBuffer], write),
};
for (const { name, width, parameter } of NUMBER_TYPES) {
  methods[`write_${name}`] = fn([builder, parameter], (self, value) => {
    const start = self.extend(width);
    storeNumber(self.bytes, start, width, value);
  });
}

export function newBuilderFunction({ lua, budget }: ModContext): HostFunction {
  lua.define(BufferBuilder, { name: BufferBuilder.luaName, methods });
  return fn([], () => new BufferBuilder(budget));
}
