// Reads a table with any keys. The engines' stack reads only lists, so this goes through Lua's own `next`.
import { cut, didYouMean } from "../base/text/phrases.js";
import type { Stack } from "./engine.js";
import { ArgumentError, stringBytes, wrongType } from "./parameters.js";
import type { LuaState } from "./state.js";
import { Argument, type Parameter } from "./values.js";

/** `visit` gets each key, and the position of its value on the stack. The order is Lua's. */
export type EachEntry = (
  stack: Stack,
  index: number,
  visit: (key: string | number, at: number) => void,
) => void;

/** What the JS heap may spend on what is made of one entry. */
const ENTRY_COST = 200;

/** Call before any code of a mod, which could replace the globals. */
export function entryReader(lua: LuaState): EachEntry {
  const next = lua.global("next");
  const rawget = lua.global("rawget");
  return (stack, index, visit) => {
    if (stack.type(index) !== "table") throw wrongType(stack, index, "table");
    const readKey: Parameter<Uint8Array | number | undefined> = (_, at) => {
      const type = stack.type(at);
      if (type === "nil") return undefined;
      if (type === "string") return stringBytes(stack, at);
      if (type === "number" && Number.isSafeInteger(stack.toNumber(at))) return stack.toNumber(at);
      throw new ArgumentError(index, "a key must be a name or a whole number");
    };
    const table = new Argument(index);
    for (
      let key = lua.call(next, [table], readKey);
      key !== undefined;
      key = lua.call(next, [table, key], readKey)
    ) {
      const name = typeof key === "number" ? key : Buffer.from(key).toString();
      stack.budget.borrow(ENTRY_COST);
      lua.call(rawget, [table, key], (_, at) => visit(name, at));
    }
  };
}

/** Has what `read` refuses say where it is, and blames the argument at `index`. */
export function within<T>(place: string, index: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof ArgumentError ? new ArgumentError(index, place + error.message) : error;
  }
}

type Read<Keys> = { [Key in keyof Keys]?: Keys[Key] extends Parameter<infer T> ? T : never };

/** A table with these keys, each of which may be missing. */
export function readKeys<Keys extends Record<string, Parameter<unknown>>>(
  each: EachEntry,
  stack: Stack,
  index: number,
  keys: Keys,
): Read<Keys> {
  const values: Record<string, unknown> = {};
  each(stack, index, (key, at) => {
    const typed = cut(String(key), 40);
    if (!Object.hasOwn(keys, key))
      throw new ArgumentError(0, `unknown key "${typed}"${didYouMean(typed, Object.keys(keys))}`);
    values[key] = within(typeof key === "number" ? `item ${key}: ` : `${key}: `, at, () =>
      keys[key]!(stack, at),
    );
  });
  return values as Read<Keys>;
}

export const keyedTable =
  <Keys extends Record<string, Parameter<unknown>>>(each: EachEntry, keys: Keys): Parameter<Read<Keys>> =>
  (stack, index) =>
    within("", index, () => readKeys(each, stack, index, keys));
