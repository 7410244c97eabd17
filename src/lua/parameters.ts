// The kinds of argument that bindings take, converted as chaudloader converts them.
import { asBuffer } from "../base/bytes.js";
import { JackinError } from "../base/errors.js";
import { decodeUnknownEncoding } from "../base/text/decode.js";
import type { Stack } from "./engine.js";
import { Kept, type Parameter, type Userdata } from "./values.js";

export class ArgumentError extends JackinError {
  /** `position` counts a method's object as 1. */
  constructor(
    readonly position: number,
    problem: string,
  ) {
    super(problem);
  }
}

export function wrongType(stack: Stack, index: number, expected: string): ArgumentError {
  const got = (stack.toObject(index)?.constructor as { luaName?: string } | undefined)?.luaName;
  return new ArgumentError(index, `${expected} expected, got ${got ?? stack.type(index)}`);
}

export const number: Parameter<number> = (stack, index) => {
  const value = stack.toNumber(index);
  if (value === undefined) throw wrongType(stack, index, "number");
  return value;
};

/** Takes an integer, a float (cut toward zero) or a numeric string. */
export function integer(min: number, max: number): Parameter<number> {
  return (stack, index) => {
    const value = Math.trunc(number(stack, index)) + 0; // adding zero turns -0 into 0
    if (value >= min && value <= max) return value;
    throw new ArgumentError(index, `${text(stack, index)} is out of range: expected ${min} to ${max}`);
  };
}

export const u8 = integer(0, 0xff);
export const u32 = integer(0, 0xffffffff);
/** An offset, a length or an address. */
export const size = integer(0, Number.MAX_SAFE_INTEGER);

export const boolean: Parameter<boolean> = (stack, index) => stack.toBoolean(index);

/** What the JS heap spends on one item of a list, about. */
const ITEM_COST = 16;
/** More than a log takes. No name, path or message needs the rest. */
const LONGEST_TEXT = 8 * 2 ** 20 + 4;

/** A copy of a Lua string. */
export const stringBytes: Parameter<Uint8Array> = (stack, index) => new Uint8Array(peekToCopy(stack, index));

export const text: Parameter<string> = (stack, index) => decode(peekToCopy(stack, index));

function decode(bytes: Uint8Array): string {
  let end = Math.min(bytes.length, LONGEST_TEXT);
  // A cut inside a UTF-8 character would make the whole look like another encoding.
  for (let back = 0; back < 3 && end < bytes.length && bytes[end]! >> 6 === 0b10; back++) end--;
  return decodeUnknownEncoding(asBuffer(bytes.subarray(0, end))).text;
}

/** A table may name one string a million times, so each copy counts against the mod's memory. */
function peekToCopy(stack: Stack, index: number): Uint8Array {
  const type = stack.type(index);
  if (type !== "string" && type !== "number") throw wrongType(stack, index, "string");
  const bytes = stack.peekBytes(index);
  stack.budget.borrow(bytes.length);
  // A collection may have made Lua's memory grow, which empties every view of it.
  return bytes.length > 0 ? bytes : stack.peekBytes(index);
}

/** Any value, as Lua's `tostring` shows it. */
export const displayed: Parameter<string> = (stack, index) => {
  stack.pushDisplayString(index);
  const value = text(stack, stack.top());
  stack.setTop(-2);
  return value;
};

/** For the host's own use, which the mod's memory must not hinder. */
export function popText(stack: Stack): string {
  const value = decode(stack.peekBytes(stack.top()));
  stack.setTop(-2);
  return value;
}

export const kept: Parameter<Kept> = (stack, index) => {
  stack.pushCopy(index);
  return new Kept(stack.keep());
};

export function userdata<T extends Userdata>(
  type: (new (...values: never[]) => T) & { luaName: string },
): Parameter<T> {
  return (stack, index) => {
    const object = stack.toObject(index);
    if (object instanceof type) return object;
    throw wrongType(stack, index, type.luaName);
  };
}

export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined> {
  return (stack, index) => {
    const type = stack.type(index);
    return type === "nil" || type === "no value" ? undefined : parameter(stack, index);
  };
}

/** This argument and all after it. */
export function rest<T>(parameter: Parameter<T>): Parameter<T[]> {
  return (stack, first) =>
    Array.from({ length: Math.max(0, stack.top() - first + 1) }, (_, at) => parameter(stack, first + at));
}

/** A table's values from 1 up to the first nil. */
export function listOf<T>(item: Parameter<T>): Parameter<T[]> {
  return (stack, index) => {
    if (stack.type(index) !== "table") throw wrongType(stack, index, "table");
    const items: T[] = [];
    const slot = stack.top() + 1;
    try {
      for (; stack.getIndex(index, items.length + 1) !== "nil"; stack.setTop(-2)) {
        stack.budget.borrow(ITEM_COST);
        items.push(item(stack, slot));
      }
    } catch (error) {
      throw error instanceof ArgumentError
        ? new ArgumentError(index, `item ${items.length + 1}: ${error.message}`)
        : error;
    }
    stack.setTop(-2);
    return items;
  };
}
