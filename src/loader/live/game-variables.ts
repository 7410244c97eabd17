// The game's variables, for a test or the survey. It runs the same Lua as jackin.vars, in a state that lasts for one use.
import { JackinError } from "../../base/errors.js";
import { didYouMean } from "../../base/text/phrases.js";
import type { GbaMemory } from "../../game/running/frame.js";
import type { EngineName } from "../../lua/engine.js";
import { chooseEngine } from "../../lua/engines.js";
import { MemoryBudget } from "../../lua/memory-budget.js";
import { boolean, listOf, number, optional, size, stringBytes, text, u32 } from "../../lua/parameters.js";
import { LuaState } from "../../lua/state.js";
import { fn, type Parameter, type Value } from "../../lua/values.js";
import { loadVars } from "../api/jackin-vars.js";

/** Bytes come back as a Buffer. */
export type VariableValue = number | boolean | Uint8Array;

const MEMORY_LIMIT = 16 * 2 ** 20;

const variableValue: Parameter<VariableValue | undefined> = (stack, index) => {
  const type = stack.type(index);
  if (type === "string") return Buffer.from(stringBytes(stack, index));
  return type === "boolean" ? boolean(stack, index) : optional(number)(stack, index);
};

export class GameVariables {
  /** `game` is the number of the one that is loaded. */
  constructor(
    private readonly memory: GbaMemory,
    private readonly game: number | undefined,
    private readonly engine?: EngineName,
  ) {}

  get(name: string): VariableValue | undefined {
    return this.use("get", [name], variableValue);
  }

  set(name: string, value: Value): void {
    const problem = this.use("set", [name, value], optional(text));
    if (problem !== undefined) throw new JackinError(problem);
  }

  private use<T>(action: "get" | "set", values: Value[], result: Parameter<T>): T {
    const { memory, game } = this;
    const lua = new LuaState(chooseEngine(this.engine), new MemoryBudget(MEMORY_LIMIT));
    try {
      const read = fn([u32, size], (address, length) => memory.read(address, length));
      const write = fn([u32, stringBytes], (address, bytes) => memory.write(address, bytes));
      const hint = fn([text, listOf(text)], (typed, names) => didYouMean(typed, names));
      const given = [loadVars(lua), read, write, hint, action, game, ...values];
      return lua.call(lua.compileRuntime("game/one-use.lua"), given, result);
    } finally {
      lua.close();
    }
  }
}
