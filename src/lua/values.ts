// What bindings take from Lua and give back.
import type { Stack } from "./engine.js";
import type { Allocation } from "./memory-budget.js";

/** A plain number becomes a Lua integer; this becomes a float. */
export class Float {
  constructor(readonly value: number) {}
}

/** Becomes the number that Lua reads the text as, integer or float, or nil. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** One of the running function's own arguments, handed back as it came. */
export class Argument {
  constructor(readonly position: number) {}
}

/** Several results from one function. */
export class Results {
  constructor(readonly values: readonly Value[]) {}
}

/** An object that Lua holds as a userdata. */
export abstract class Userdata {
  abstract readonly allocation: Allocation;
  /** Runs when Lua collects it. */
  finalize?(): void;
}

export interface UserdataType {
  name: string;
  methods: Record<string, HostFunction | Kept>;
  /** An `__index` here answers the keys that are not methods. */
  metamethods?: Record<string, HostFunction | Kept> & { __index?: HostFunction };
}

/** Reads one argument, or throws an ArgumentError. */
export type Parameter<T> = (stack: Stack, index: number) => T;

export class HostFunction {
  constructor(readonly invoke: (stack: Stack) => Value | Results | void) {}
}

/** A value that Lua owns, kept so that the host can hand it back or call it. */
export class Kept {
  constructor(readonly reference: number) {}
}

/** Strings and byte arrays become Lua strings; arrays and plain objects become tables. */
export type Value =
  | undefined
  | boolean
  | number
  | bigint
  | Float
  | string
  | Uint8Array
  | Userdata
  | HostFunction
  | Kept
  | Numeral
  | Argument
  | readonly Value[]
  | Table;

export interface Table {
  readonly [key: string]: Value;
}

type Parameters<Arguments extends unknown[]> = { [K in keyof Arguments]: Parameter<Arguments[K]> };

/** A Lua function with checked arguments. An expected error from the body becomes a Lua error. */
export function fn<Arguments extends unknown[]>(
  parameters: [...Parameters<Arguments>],
  body: (...values: Arguments) => Value | Results | void,
): HostFunction {
  const read = parameters as Parameter<unknown>[];
  const call = body as (...values: unknown[]) => Value | Results | void;
  // Spelled out for the common counts, because building an array for each call would double its cost.
  const [a, b, c] = read as [Parameter<unknown>, Parameter<unknown>, Parameter<unknown>];
  if (read.length === 1) return new HostFunction((stack) => call(a(stack, 1)));
  if (read.length === 2) return new HostFunction((stack) => call(a(stack, 1), b(stack, 2)));
  if (read.length === 3) return new HostFunction((stack) => call(a(stack, 1), b(stack, 2), c(stack, 3)));
  return new HostFunction((stack) => call(...read.map((parameter, index) => parameter(stack, index + 1))));
}
