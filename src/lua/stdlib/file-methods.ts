import { constants } from "node:os";
import { causeOf, isExpected, isSystemError } from "../../errors.js";
import type { MemoryBudget } from "../memory-budget.js";
import { ArgumentError, integer, optional, rest, size, stringBytes, text, wrongType } from "../parameters.js";
import { PlainError } from "../state.js";
import { Argument, fn, type HostFunction, Numeral, type Parameter, Results, type Value } from "../values.js";
import { LuaFile } from "./file.js";

const LF = 0x0a;
const SELF = new Argument(1);
const [EACCES, EINVAL] = [13, 22];
const LONGEST_NUMERAL = 200;
const NUMERAL_SO_FAR = /^[-+]?(0x[0-9a-f]*(\.[0-9a-f]*)?(p[-+]?\d*)?|\d*(\.\d*)?(e[-+]?\d*)?)$/i;

/** Lua's convention for a failed file operation: nil, a message and a number. */
export function orFailure(path: string | undefined, action: () => Value | Results): Value | Results {
  try {
    return action();
  } catch (error) {
    if (!isExpected(error) || error instanceof ArgumentError || (path === undefined && !isSystemError(error)))
      throw error;
    const code = isSystemError(error) ? (constants.errno[error.code as "ENOENT"] ?? EINVAL) : EACCES;
    const cause =
      isSystemError(error) && error.code === "ENOENT" ? "No such file or directory" : causeOf(error);
    return new Results([undefined, path === undefined ? cause : `${path}: ${cause}`, code]);
  }
}

export const anyFile: Parameter<LuaFile | undefined> = (stack, index) => {
  const object = stack.toObject(index);
  return object instanceof LuaFile ? object : undefined;
};

const file: Parameter<LuaFile> = (stack, index) => {
  const self = anyFile(stack, index);
  if (!self) throw wrongType(stack, index, LuaFile.luaName);
  if (self.closed) throw new PlainError("attempt to use a closed file");
  return self;
};

type Format = number | "n" | "l" | "L" | "a";

const format: Parameter<Format> = (stack, index) => {
  if (stack.type(index) === "number") return size(stack, index);
  const letter = /^\*?([nlLa])/.exec(text(stack, index))?.[1];
  if (!letter) throw new ArgumentError(index, "invalid format");
  return letter as Format;
};

const whence: Parameter<"set" | "cur" | "end"> = (stack, index) => {
  const name = optional(text)(stack, index) ?? "cur";
  if (name === "set" || name === "cur" || name === "end") return name;
  throw new ArgumentError(index, `invalid option '${name}'`);
};

function readNumeral(self: LuaFile): Numeral {
  const next = (): string => String.fromCharCode(...self.peek().subarray(0, 1));
  while (/^[ \t-\r]$/.test(next())) self.take(1);
  let numeral = "";
  for (; next() && numeral.length < LONGEST_NUMERAL && NUMERAL_SO_FAR.test(numeral + next()); self.take(1))
    numeral += next();
  return new Numeral(numeral);
}

function readOne(self: LuaFile, what: Format, budget: MemoryBudget): Value {
  if (what === "a") return self.read(budget, Infinity);
  if (self.peek().length === 0) return undefined;
  if (what === "n") return readNumeral(self);
  if (typeof what === "number") return self.read(budget, what);
  const line = self.read(budget, Infinity, LF);
  return what === "l" && line.at(-1) === LF ? line.subarray(0, -1) : line;
}

export function fileMethods(budget: MemoryBudget): Record<string, HostFunction> {
  return {
    read: fn([file, rest(format)], (self, formats) =>
      orFailure(undefined, () => {
        const values: Value[] = [];
        for (const what of formats.length > 0 ? formats : ["l" as const]) {
          if (values.length === 0 || values.at(-1) !== undefined) values.push(readOne(self, what, budget));
        }
        return new Results(values);
      }),
    ),
    write: fn([file, rest(stringBytes)], (self, parts) =>
      orFailure(undefined, () => {
        self.write(Buffer.concat(parts));
        return SELF;
      }),
    ),
    seek: fn(
      [file, whence, optional(integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER))],
      (self, from, offset = 0) =>
        orFailure(
          undefined,
          () => self.seek(from, offset) ?? new Results([undefined, "Invalid argument", EINVAL]),
        ),
    ),
    // Writes are not buffered, so there is nothing to flush or to tune.
    flush: fn<[LuaFile]>([file], () => SELF),
    setvbuf: fn<[LuaFile]>([file], () => true),
    close: fn([file], (self) =>
      orFailure(undefined, () => {
        self.close();
        return self.closed
          ? (self.onClose?.() ?? true)
          : new Results([undefined, "cannot close standard file"]);
      }),
    ),
  };
}
