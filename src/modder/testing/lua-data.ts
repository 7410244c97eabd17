// Plain data in both directions. On Lua's side, lua-lib/testing/data.lua prepares it.
import { isUtf8 } from "node:buffer";
import { contents } from "../../loader/api/lua-buffer.js";
import { listOf, number, text } from "../../lua/parameters.js";
import { Float, type Parameter, type Value } from "../../lua/values.js";
import type { Data } from "./setup.js";

/** A table arrives as a list: whether it is a sequence, then its values, or its keys and values in turn. */
function dataWith<Numeric>(numeric: Parameter<Numeric>): Parameter<Data | Numeric> {
  const data: Parameter<Data | Numeric> = (stack, index) => {
    const type = stack.type(index);
    if (type === "nil" || type === "no value") return undefined;
    if (type === "boolean") return stack.toBoolean(index);
    if (type === "number") return numeric(stack, index);
    if (type !== "table") {
      const bytes = Buffer.from(contents(stack, index));
      return isUtf8(bytes) ? bytes.toString() : bytes;
    }
    stack.ensure(4);
    const [isSequence, ...items] = listOf(data)(stack, index);
    if (isSequence) return items as Data[];
    return Object.fromEntries(
      Array.from({ length: items.length / 2 }, (_, at) => [items[2 * at] as string, items[2 * at + 1]]),
    ) as Data;
  };
  return data;
}

export const data = dataWith(number);

/** An integer that a number cannot hold arrives as a bigint. */
export const exactData = dataWith((stack, index) => {
  const value = number(stack, index);
  const digits = Number.isSafeInteger(value) ? "" : text(stack, index);
  return /^-?\d+$/.test(digits) ? BigInt(digits) : value;
});

export function toLua(value: unknown): Value {
  if (value === null) return undefined;
  if (typeof value === "number" && !Number.isSafeInteger(value)) return new Float(value);
  if (typeof value !== "object" || value instanceof Uint8Array) return value as Value;
  if (Array.isArray(value)) return value.map(toLua);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toLua(item)]));
}
