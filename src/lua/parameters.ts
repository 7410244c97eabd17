// The kinds of argument that bindings take, converted as chaudloader converts them.
import { JackinError } from "../errors.js";
import { asBuffer } from "../formats/bytes.js";
import { decodeUnknownEncoding } from "../text/decode.js";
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

/** A copy of a Lua string. */
export const stringBytes: Parameter<Uint8Array> = (stack, index) => new Uint8Array(peekString(stack, index));

export const text: Parameter<string> = (stack, index) =>
  decodeUnknownEncoding(asBuffer(peekString(stack, index))).text;

function peekString(stack: Stack, index: number): Uint8Array {
  const type = stack.type(index);
  if (type !== "string" && type !== "number") throw wrongType(stack, index, "string");
  return stack.peekBytes(index);
}

/** Any value, as Lua's `tostring` shows it. */
export const displayed: Parameter<string> = (stack, index) => {
  stack.pushDisplayString(index);
  return popText(stack);
};

export function popText(stack: Stack): string {
  const value = text(stack, stack.top());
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
      for (; stack.getIndex(index, items.length + 1) !== "nil"; stack.setTop(-2))
        items.push(item(stack, slot));
    } catch (error) {
      throw error instanceof ArgumentError
        ? new ArgumentError(index, `item ${items.length + 1}: ${error.message}`)
        : error;
    }
    stack.setTop(-2);
    return items;
  };
}
