import { Allocation, type MemoryBudget } from "../../lua/memory-budget.js";
import { stringBytes, userdata, wrongType } from "../../lua/parameters.js";
import { type Parameter, Userdata } from "../../lua/values.js";

/** What Lua calls a Buffer: bytes that can change, of a length that cannot. */
export class LuaBuffer extends Userdata {
  static readonly luaName = "Buffer";

  /** Buffers that are views into the same bytes share an allocation. */
  constructor(
    readonly bytes: Uint8Array,
    readonly allocation = new Allocation(bytes.length),
  ) {
    super();
  }

  /** Call before changing the bytes. */
  willChange(): void {
    const { beforeChange } = this.allocation;
    if (!beforeChange) return;
    this.allocation.beforeChange = undefined;
    beforeChange();
  }

  static copyOf(bytes: Uint8Array, budget: MemoryBudget): LuaBuffer {
    budget.reserve(bytes.length);
    return new LuaBuffer(new Uint8Array(bytes));
  }
}

export const buffer = userdata(LuaBuffer);

/** A Buffer's bytes, not copied, or a string's. */
export const contents: Parameter<Uint8Array> = (stack, index) => {
  const object = stack.toObject(index);
  if (object instanceof LuaBuffer) return object.bytes;
  if (stack.type(index) === "string") return stringBytes(stack, index);
  throw wrongType(stack, index, "Buffer or string");
};

/** As in chaudloader, a number counts as its digits where a string is expected. */
export const stringOrBuffer: Parameter<Uint8Array> = (stack, index) =>
  stack.type(index) === "number" ? stringBytes(stack, index) : contents(stack, index);
