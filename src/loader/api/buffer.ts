import { loadNumber, sameBytes, storeNumber } from "../../base/bytes.js";
import { count, hex } from "../../base/text/phrases.js";
import { ROM } from "../../game/running/gba.js";
import { ArgumentError, listOf, size, u8 } from "../../lua/parameters.js";
import { fn, HostFunction, type Parameter, type Table } from "../../lua/values.js";
import { newBuilderFunction } from "./buffer-builder.js";
import { EVERY_PHASE, type ModContext } from "./context.js";
import { buffer, contents, LuaBuffer, stringOrBuffer } from "./lua-buffer.js";
import { namespace } from "./namespace.js";
import { NUMBER_TYPES } from "./number-types.js";

const SHOWN_BYTES = 16;

/** Large offsets are written in hex, and one that is too large is often an address. */
function outOfBounds(offset: number, length: number, bufferLength: number): string {
  const shown = (value: number): string => (offset < 0x100 ? String(value) : `${hex(value)} (${value})`);
  const problem = `out of bounds: ${count(length, "byte")} at offset ${shown(offset)}, in a Buffer of length ${shown(bufferLength)}`;
  const inRom = offset - ROM.start;
  return inRom >= 0 && inRom < ROM.size
    ? `${problem}; offsets start at 0, so for the ROM address ${hex(offset, 8)} use ${hex(inRom)}`
    : problem;
}

/** The offset is the first argument of every method that has one. */
function checkRange({ bytes }: LuaBuffer, offset: number, length: number): void {
  if (offset + length > bytes.length) throw new ArgumentError(2, outOfBounds(offset, length, bytes.length));
}

/** As in `Buffer: 3 bytes: 00 7F FF`. */
function describe({ bytes }: LuaBuffer): string {
  const digits = Array.from(bytes.subarray(0, SHOWN_BYTES), (byte) => hex(byte, 2).slice(2));
  if (bytes.length > SHOWN_BYTES) digits.push("...");
  return [LuaBuffer.luaName, count(bytes.length, "byte"), digits.join(" ")].filter(Boolean).join(": ");
}

function view(self: LuaBuffer, offset: number, length: number): Uint8Array {
  checkRange(self, offset, length);
  return self.bytes.subarray(offset, offset + length);
}

const anyObject: Parameter<object | undefined> = (stack, index) => stack.toObject(index);

// Mods call these millions of times. Without `fn` between, V8 can inline the parameters.
const accessors: Record<string, HostFunction> = {};
for (const type of NUMBER_TYPES) {
  accessors[`get_${type.name}`] = new HostFunction((stack) => {
    const self = buffer(stack, 1);
    const offset = size(stack, 2);
    checkRange(self, offset, type.width);
    return type.toLua(loadNumber(self.bytes, offset, type));
  });
  accessors[`set_${type.name}`] = new HostFunction((stack) => {
    const self = buffer(stack, 1);
    const offset = size(stack, 2);
    const value = type.parameter(stack, 3);
    checkRange(self, offset, type.width);
    self.willChange();
    storeNumber(self.bytes, offset, type.width, value);
  });
}

function bufferApi(context: ModContext): Table {
  const { lua, budget } = context;
  const set = (self: LuaBuffer, offset: number, bytes: Uint8Array): void => {
    self.willChange();
    view(self, offset, bytes.length).set(bytes);
  };

  lua.define(LuaBuffer, {
    name: LuaBuffer.luaName,
    methods: {
      len: fn([buffer], (self) => self.bytes.length),
      clone: fn([buffer], (self) => LuaBuffer.copyOf(self.bytes, budget)),
      to_string: fn([buffer], (self) => self.bytes),
      slice: fn(
        [buffer, size, size],
        (self, offset, length) => new LuaBuffer(view(self, offset, length), self.allocation),
      ),
      get: fn([buffer, size, size], (self, offset, length) =>
        LuaBuffer.copyOf(view(self, offset, length), budget),
      ),
      get_string: fn([buffer, size, size], view),
      set: fn([buffer, size, contents], set),
      set_string: fn([buffer, size, stringOrBuffer], set),
      ...accessors,
    },
    metamethods: {
      __tostring: fn([buffer], describe),
      __eq: fn(
        [anyObject, anyObject],
        (a, b) => a instanceof LuaBuffer && b instanceof LuaBuffer && sameBytes(a.bytes, b.bytes),
      ),
      __concat: fn([contents, contents], (left, right) => {
        budget.reserve(left.length + right.length);
        return new LuaBuffer(Buffer.concat([left, right]));
      }),
    },
  });

  return {
    empty: fn([], () => new LuaBuffer(new Uint8Array())),
    from_string: fn([stringOrBuffer], (bytes) => LuaBuffer.copyOf(bytes, budget)),
    from_u8_table: fn([listOf(u8)], (values) => new LuaBuffer(Uint8Array.from(values))),
    filled: fn([u8, size], (value, length) => {
      budget.reserve(length);
      return new LuaBuffer(new Uint8Array(length).fill(value));
    }),
    new_builder: newBuilderFunction(context),
  };
}

export const buffers = namespace({
  name: "chaudloader",
  phases: EVERY_PHASE,
  members: { buffer: bufferApi },
});
