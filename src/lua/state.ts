import { explain, isExpected, type JackinError, type SystemError } from "../base/errors.js";
import { luaLibrarySource } from "../base/package.js";
import { withDeadline } from "./deadline.js";
import type { Engine, Stack } from "./engine.js";
import {
  callsIn,
  errorAt,
  Hints,
  INTERNAL_CHUNK,
  LuaError,
  OutOfMemoryError,
  PlainError,
  splitPlace,
} from "./errors.js";
import type { MemoryBudget } from "./memory-budget.js";
import { ArgumentError, kept, popText, stringBytes } from "./parameters.js";
import { binaryChunkProblem } from "./source.js";
import {
  Argument,
  Float,
  HostFunction,
  Kept,
  Numeral,
  type Parameter,
  Results,
  type Table,
  Userdata,
  type UserdataType,
  type Value,
} from "./values.js";

const DEEPEST_INTERNAL_CALL = 16;
const LONGEST_INQUEST_SECONDS = 1;

/** By engine and file. */
const runtimeBytecode = new Map<string, Uint8Array>();

/** A Lua state that speaks in JS values. Everything here is the same on every engine. */
export class LuaState {
  readonly hints = new Hints();
  private readonly stack: Stack;
  private readonly toNumber: Kept;
  private readonly types = new Map<unknown, UserdataType>();
  private readonly metatables = new Map<unknown, number>();
  /** Lua's message handler for every call, and what it has made of the latest error. */
  private readonly handler: number;
  private failure: LuaError | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly budget: MemoryBudget,
  ) {
    this.stack = engine.open(budget);
    this.stack.pushFunction(() => {
      this.stack.pushDisplayString(1);
      const raised = popText(this.stack);
      this.failure = this.explain(raised, this.calls());
      return 1;
    });
    this.handler = this.stack.keep();
    this.toNumber = this.global("tonumber");
    const collectGarbage = this.global("collectgarbage");
    budget.collect = () => {
      // Lua refuses to collect inside a finalizer, and answers nil.
      const kilobytes: Parameter<number> = (stack, index) => stack.toNumber(index) ?? 0;
      this.call(collectGarbage, ["collect"]);
      return this.call(collectGarbage, ["count"], kilobytes) * 1024;
    };
  }

  define(constructor: new (...values: never[]) => Userdata, type: UserdataType): void {
    this.types.set(constructor, type);
  }

  global(name: string): Kept {
    this.stack.pushGlobal(name);
    return new Kept(this.stack.keep());
  }

  /** Throws a LuaError for a syntax error. */
  compile(source: Uint8Array, chunkName: string): Kept {
    const refusal = binaryChunkProblem(source, chunkName.slice(1));
    if (refusal) throw new LuaError(refusal);
    if (!this.stack.load(source, chunkName, "t")) throw this.errorFrom(popText(this.stack));
    return new Kept(this.stack.keep());
  }

  private compileLibrary(name: string): Kept {
    return this.compile(luaLibrarySource(name), `=${INTERNAL_CHUNK} ${name}`);
  }

  /** A file of `lua-lib`, parsed once for all states. Only before a mod's code, which could forge the dump. */
  compileRuntime(name: string): Kept {
    const key = `${this.engine.name} ${name}`;
    const bytecode = runtimeBytecode.get(key);
    if (bytecode) {
      if (!this.stack.load(bytecode, name, "b")) throw new LuaError(popText(this.stack));
      return new Kept(this.stack.keep());
    }
    const chunk = this.compileLibrary(name);
    const dump = this.compile(Buffer.from("return string.dump(...)"), `=${INTERNAL_CHUNK}`);
    runtimeBytecode.set(key, this.call(dump, [chunk], stringBytes));
    return chunk;
  }

  /** Runs such a file and keeps what it returns. */
  runLibrary(name: string, ...values: Value[]): Kept {
    return this.call(this.compileRuntime(name), values, kept);
  }

  /** Calls a Lua function and reads its first result. Throws a LuaError where the function fails. */
  call<T = void>(callee: Kept, values: readonly Value[], result?: Parameter<T>): T {
    const { stack } = this;
    const base = stack.top();
    stack.ensure(values.length + 8);
    stack.pushKept(this.handler);
    for (const value of [callee, ...values]) this.push(value);
    // A finalizer may call in here while an outer call's error unwinds.
    const outer = this.failure;
    this.failure = undefined;
    const succeeded = stack.protectedCall(values.length, 1, base + 1);
    const failure = this.failure as LuaError | undefined;
    this.failure = outer;
    if (!succeeded) {
      // Lua calls no handler when it is out of memory.
      const message = stack.type(-1) === "string" ? popText(stack) : "";
      stack.setTop(base);
      throw failure ?? this.errorFrom(message);
    }
    const { borrowed } = this.budget;
    const value = result?.(stack, base + 2);
    this.budget.borrowed = borrowed;
    stack.setTop(base);
    return value as T;
  }

  close(): void {
    this.stack.close();
  }

  /** Words what Lua has raised. `file` is named where no call of the mod's is known. */
  explain(raised: string, calls: string[], file?: string): LuaError {
    const { message: raw, traceback } = this.hints.addTo(raised, calls);
    // An error from inside the runtime is reported at the mod's own line instead.
    const thrown = raw.startsWith(INTERNAL_CHUNK) ? raw.replace(/^.*?:\d+: /, "") : raw;
    return this.errorFrom(thrown, traceback, file);
  }

  /** An error leaves Lua as text, so this is where a lack of memory gets its type back. */
  private errorFrom(raised: string, calls: string[] = [], file?: string): LuaError {
    const { refusal } = this.budget;
    const message = raised === "not enough memory" ? refusal : raised;
    const isPlaced = file !== undefined || calls.some(splitPlace);
    if (message === refusal && !isPlaced) return new OutOfMemoryError(refusal, calls);
    const error = errorAt(message, calls, file);
    // A binding puts its name first.
    if (message.endsWith(refusal)) error.limit = "memory";
    return error;
  }

  /** From within a binding: the mod's calls that led to it. */
  calls(): string[] {
    this.stack.pushTraceback();
    return callsIn(popText(this.stack));
  }

  /** The mod's calls when a deadline or an unexpected error cut it off. The state may be too broken to say. */
  interruptedCalls(): string[] {
    try {
      withDeadline(LONGEST_INQUEST_SECONDS, () => this.stack.pushInterruptedTraceback());
      return callsIn(popText(this.stack));
    } catch {
      return [];
    }
  }

  /** `file:line: ` of the innermost call in the mod's own code. */
  private place(): string {
    for (let level = 1; level <= DEEPEST_INTERNAL_CALL; level++) {
      this.stack.pushWhere(level);
      const place = popText(this.stack);
      if (place && !place.startsWith(INTERNAL_CHUNK)) return place;
    }
    return "";
  }

  private push(value: Value): void {
    const { stack } = this;
    if (typeof value === "number" || typeof value === "bigint") stack.pushInteger(value);
    else if (value === undefined) stack.pushNil();
    else if (typeof value === "boolean") stack.pushBoolean(value);
    else if (typeof value === "string") stack.pushText(value);
    else if (value instanceof Userdata) this.pushUserdata(value);
    else if (value instanceof Uint8Array) stack.pushBytes(value);
    else if (value instanceof Float) stack.pushFloat(value.value);
    else if (value instanceof HostFunction) this.pushFunction(value, "?", false);
    else if (value instanceof Kept) stack.pushKept(value.reference);
    else if (value instanceof Argument) stack.pushCopy(value.position);
    else if (value instanceof Numeral) this.pushNumeral(value);
    else if (Array.isArray(value)) this.pushList(value as Value[]);
    else this.pushTable(value as Table);
  }

  private pushNumeral({ text }: Numeral): void {
    this.stack.pushKept(this.toNumber.reference);
    this.push(text);
    this.stack.protectedCall(1, 1, 0);
  }

  private pushList(values: readonly Value[]): void {
    this.stack.ensure(4);
    this.stack.pushTable(values.length);
    values.forEach((value, index) => {
      this.push(value);
      this.stack.setIndex(-2, index + 1);
    });
  }

  private pushTable(table: Table, holdsMethods = false): void {
    this.stack.ensure(6);
    this.stack.pushTable(0);
    for (const key of Object.keys(table)) {
      this.stack.pushText(key);
      const value = table[key];
      if (value instanceof HostFunction) this.pushFunction(value, key, holdsMethods);
      else this.push(value);
      this.stack.setPair(-3);
    }
  }

  private pushFunction({ invoke }: HostFunction, name: string, isMethod: boolean): void {
    const { stack, budget } = this;
    stack.pushFunction(() => {
      const { borrowed } = budget;
      try {
        const result = invoke(stack);
        budget.borrowed = borrowed;
        if (result === undefined) return 0;
        if (typeof result === "number") {
          stack.pushInteger(result);
          return 1;
        }
        if (!(result instanceof Results)) {
          this.push(result);
          return 1;
        }
        stack.ensure(result.values.length + 4);
        for (const value of result.values) this.push(value);
        return result.values.length;
      } catch (error) {
        budget.borrowed = borrowed;
        if (!isExpected(error)) throw error;
        this.push(this.place() + describeFailure(this.hints.takeFrom(error), name, isMethod));
      }
      return stack.raise();
    });
  }

  private pushUserdata(object: Userdata): void {
    const metatable = this.metatables.get(object.constructor) ?? this.createMetatable(object.constructor);
    this.budget.hold(object.allocation);
    this.stack.pushObject(object);
    this.stack.pushKept(metatable);
    this.stack.setMetatable(-2);
  }

  private createMetatable(constructor: unknown): number {
    const { stack } = this;
    const { name, methods, metamethods = {} } = this.types.get(constructor)!;
    this.pushTable(methods, true);
    const methodTable = new Kept(stack.keep());
    const __gc = new HostFunction(() => {
      const object = stack.releaseObject(1) as Userdata | undefined;
      if (object) this.budget.release(object.allocation);
      object?.finalize?.();
    });
    let __index = methodTable;
    if (metamethods.__index) {
      this.pushFunction(metamethods.__index, "__index", true);
      const fallback = new Kept(stack.keep());
      __index = this.call(this.compileLibrary("runtime/index.lua"), [methodTable, fallback], kept);
    }
    // A hidden metatable keeps a mod from removing __gc.
    this.pushTable({ ...metamethods, __index, __gc, __name: name, __metatable: name }, true);
    const reference = stack.keep();
    this.metatables.set(constructor, reference);
    return reference;
  }
}

/** Words an error as Lua's own library does. */
function describeFailure(error: JackinError | SystemError, name: string, isMethod: boolean): string {
  if (error instanceof PlainError) return error.message;
  if (!(error instanceof ArgumentError)) return `${name}: ${explain(error)}`;
  const position = error.position - (isMethod && !name.startsWith("__") ? 1 : 0);
  if (position === 0) return `calling '${name}' on bad self (${error.message}); call it with a colon`;
  return `bad argument #${position} to '${name}' (${error.message})`;
}
