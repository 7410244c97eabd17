// One mod's hooks.lua in a state of the host's. With lua-lib/hooks/simulated.lua it is the layer where there is no game.
import { asBuffer } from "../../base/bytes.js";
import type { Code as DiagnosticCode } from "../../base/diagnostic.js";
import { bestEffort, isExpected, JackinError } from "../../base/errors.js";
import type { GbaMemory } from "../../game/running/frame.js";
import { regionOf } from "../../game/running/gba.js";
import { TimeoutError, withDeadline } from "../../lua/deadline.js";
import type { Engine } from "../../lua/engine.js";
import { callsIn, errorAt, INTERNAL_CHUNK, LuaError, PlainError } from "../../lua/errors.js";
import { MemoryBudget } from "../../lua/memory-budget.js";
import { kept, listOf, number, optional, size, stringBytes, text, u32 } from "../../lua/parameters.js";
import { LuaState } from "../../lua/state.js";
import { Argument, fn, type Kept, Results, type Table, type Value } from "../../lua/values.js";
import { timeHost } from "../api/stdlib/time.js";
import type { ModFolder } from "../mod-files/folder.js";
import { type Mod, partOf } from "../mods/mod.js";
import type { Code } from "./code.js";
import { type GameIdentity, hooksLibrary, hooksSetup } from "./library.js";
import { GBA_FLAGS, type HookKind, type Machine, STATE_ADDRESS } from "./machine.js";

/** As in the game. */
const MEMORY_LIMIT = 256 * 2 ** 20;
/** Counted in Lua's instructions and not by the clock, so that slow and fast machines agree. */
const MOST_STEPS = 50_000_000;
const STEPS_BETWEEN_COUNTS = 10_000;
const LONGEST_CLOSING_SECONDS = 0.5;

export interface HooksOptions {
  mod: Mod;
  /** Its place in the load order. */
  order: number;
  folder: ModFolder;
  game: GameIdentity;
  engine: Engine;
  code: Code;
  machine: Machine;
  log(line: string): void;
  /** Absent for a first look, in which no handler runs. */
  running?: {
    memory: GbaMemory;
    loadedGame(): number | undefined;
    poke(address: number, bytes: Uint8Array): void;
    send(message: Uint8Array): void;
  };
}

/** Something that the mod has looked for in the game's code. */
export interface Place {
  name: string;
  pattern: string | undefined;
  /** Its name in the modder's lists. */
  listedAs: string | undefined;
  addresses: number[];
  /** The names of the hooks there. */
  hooks: string[];
}

export class HooksError extends LuaError {
  /** Where it is more than an error of Lua's. */
  code: DiagnosticCode | undefined;
}

/** Not a JackinError, so that it unwinds through Lua, past any pcall. */
class EndlessLoop extends Error {}

function toBytes(value: bigint): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64LE(BigInt.asIntN(64, value));
  return bytes;
}

const fromBytes = (bytes: Uint8Array, at = 0): bigint => asBuffer(bytes).readBigInt64LE(at);

/** The layer answers with nil, and leaves the words to the library. */
function orNil(action: () => Value): Results {
  let value: Value;
  bestEffort(() => (value = action()));
  return new Results([value]);
}

export class HooksState {
  readonly name: string;
  readonly order: number;
  /** Why its hooks are off. */
  error: HooksError | undefined;
  private readonly lua: LuaState;
  private readonly calls: Kept;
  private places: Place[] = [];
  private steps = 0;
  private depth = 0;
  /** What has unwound through Lua's own frames, after which the state cannot be used. */
  private fatal: Error | undefined;

  constructor(private readonly options: HooksOptions) {
    const { mod, game, engine, order } = options;
    [this.name, this.order] = [mod.name, order];
    const budget = new MemoryBudget(MEMORY_LIMIT);
    const lua = (this.lua = new LuaState(engine, budget));
    // The engine has no calendar of its own. Reading the clock here never keeps a run from being cached.
    lua.runLibrary("runtime/time.lua", { time: timeHost(budget), volatile: fn([], () => new Argument(2)) });
    const start = lua.call(lua.compile(hooksLibrary(), `=${INTERNAL_CHUNK} hooks`), [], kept);
    this.calls = lua.runLibrary("hooks/simulated.lua", this.host(), start, hooksSetup(mod, game));
  }

  get isOn(): boolean {
    return this.error === undefined;
  }

  /** Runs the file itself. This and the next throw a HooksError where the mod fails. */
  start(): void {
    this.call("run");
  }

  noteGameLoad(game: number): void {
    if (this.isOn) this.call("game_load", game);
  }

  /** What it has looked for so far. */
  describe(): Place[] {
    if (this.fatal) return this.places;
    this.places = [];
    if (this.depth === 0) this.steps = 0;
    this.lua.call(this.calls, ["describe"]);
    return this.places;
  }

  /** The error for a call that a deadline has cut off. */
  stoppedBy(why: string): HooksError {
    this.fatal ??= new Error(why);
    return this.turnOff(why, this.lua.interruptedCalls());
  }

  close(): void {
    // Finalizers are code of the mod's, and Lua counts no steps in them.
    try {
      if (!this.fatal && this.depth === 0) withDeadline(LONGEST_CLOSING_SECONDS, () => this.lua.close());
    } catch (error) {
      if (!(error instanceof EndlessLoop || error instanceof TimeoutError)) throw error;
    }
    this.fatal ??= new JackinError("this game is closed");
  }

  private turnOff(problem: string, calls: string[], code?: string): HooksError {
    const { message } = errorAt(problem, calls, partOf(this.options.mod, "hooks")!.file);
    return (this.error ??= Object.assign(new HooksError(message, calls), { code: code as DiagnosticCode }));
  }

  private call(...values: Value[]): Uint8Array | undefined {
    if (this.depth++ === 0) this.steps = 0;
    let result: Uint8Array | undefined;
    try {
      result = this.lua.call(this.calls, values, optional(stringBytes));
    } catch (error) {
      if (isExpected(error)) throw this.turnOff(error.message, []);
      this.fatal = error as Error;
      if (!(error instanceof EndlessLoop)) throw error;
    } finally {
      this.depth--;
    }
    if (this.error) throw this.error;
    return result;
  }

  /** A hook of this mod may have been stopped further in, and its state with it. */
  private callGame(address: number, packed: Uint8Array): Buffer {
    const values = Array.from({ length: packed.length / 8 }, (_, index) => fromBytes(packed, index * 8));
    let outcome: bigint | JackinError;
    try {
      outcome = this.options.machine.call(address, values);
    } catch (error) {
      if (!(error instanceof JackinError)) throw error;
      outcome = error;
    }
    if (this.fatal) throw this.fatal;
    if (outcome instanceof JackinError) throw new PlainError(outcome.message);
    return toBytes(outcome);
  }

  private layer(): Table {
    const { code, folder, running } = this.options;
    return {
      code_address: code.address,
      code_size: code.size,
      scan: fn([stringBytes, stringBytes, size], (...wanted) => code.find(...wanted)),
      invent_slot: code.inventSlot && fn([size, size], (...place) => code.inventSlot!(...place)),
      invent_name: code.inventName && fn([text], (name) => code.inventName!(name)),
      peek: fn([size, size], (...range) => orNil(() => code.peek(...range))),
      poke: fn([size, stringBytes], (...write) => orNil(() => (running!.poke(...write), true))),
      game: fn([], () => new Results([running?.loadedGame()])),
      read_file: fn(
        [text],
        (path) => new Results([folder.isFile(path) ? folder.read(path, MEMORY_LIMIT) : undefined]),
      ),
      list_folder: fn([text], (path) => orNil(() => folder.list(path))),
      log: fn([text], (line) => this.options.log(line)),
      send: fn([stringBytes], (message) => running?.send(message)),
    };
  }

  private host(): Table {
    const { machine, running } = this.options;
    return {
      layer: this.layer(),
      flags: Object.fromEntries(GBA_FLAGS.map((name) => [name, true])),
      state_address: STATE_ADDRESS,
      get_gba: fn([text], (name) => new Results([machine.gba.get(name)])),
      set_gba: fn([text, u32], (name, value) => void machine.gba.set(name, value)),
      get_cpu: fn([text], (name) => {
        const value = machine.cpu?.get(name);
        return new Results([typeof value === "bigint" ? toBytes(value) : value]);
      }),
      set_cpu: fn([text, stringBytes], (name, bytes) => {
        machine.cpu!.set(name, bytes.length === 8 ? fromBytes(bytes) : bytes);
      }),
      read: fn([u32, size], (...range) => orNil(() => regionOf(...range) && running?.memory.read(...range))),
      write: fn([u32, stringBytes], (...write) =>
        orNil(() => running && (running.memory.write(...write), true)),
      ),
      hook: fn([number, text, optional(text), text, size], (address, kind, state, name, handler) => {
        const { code } = this.options;
        if (address < code.address || address >= code.address + code.size)
          return "it is not in the game's code";
        const handle = (): bigint | undefined => {
          const result = this.call("handle", handler, kind, name);
          return result && fromBytes(result);
        };
        machine.add({ mod: this, address, kind: kind as HookKind, state, name, handle });
        return new Results([undefined]);
      }),
      call: fn([size, stringBytes], (address, values) => this.callGame(address, values)),
      place: fn(
        [text, optional(text), optional(text), listOf(size), listOf(text)],
        (name, pattern, listedAs, addresses, hooks) =>
          void this.places.push({ name, pattern, listedAs, addresses, hooks }),
      ),
      fail: fn([text, optional(text)], (explained, code) => {
        const [message = "", calls = ""] = explained.split("\nstack traceback:");
        this.turnOff(message, callsIn(calls), code);
      }),
      steps_between_counts: STEPS_BETWEEN_COUNTS,
      count_steps: fn([], () => {
        if ((this.steps += STEPS_BETWEEN_COUNTS) <= MOST_STEPS) return;
        this.turnOff("it ran on and on; look for an endless loop", this.lua.calls());
        throw new EndlessLoop();
      }),
    };
  }
}
