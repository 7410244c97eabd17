// The hooks of a test's mods: the same Lua as in the game, run when the test says that the game has reached them.
import { isDeepStrictEqual } from "node:util";
import { JackinError, tryFormat } from "../../../base/errors.js";
import { didYouMean, hex, someOf } from "../../../base/text/phrases.js";
import { parsePattern } from "../../../formats/pattern.js";
import type { GameProcess } from "../../../game/process.js";
import { codeOf } from "../../../loader/hooks/code.js";
import { HooksState, type Place } from "../../../loader/hooks/hooks-state.js";
import type { GameIdentity, HookingMod } from "../../../loader/hooks/library.js";
import { type Cpu, type Hook, Machine, newCpu, STATE_ADDRESS } from "../../../loader/hooks/machine.js";
import type { Engine } from "../../../lua/engine.js";
import { LuaError } from "../../../lua/errors.js";
import type { RunningGame } from "../running-game.js";
import {
  type CpuRegisters,
  cpuRegistersOf,
  GBA_NAMES,
  type GbaRegisters,
  gbaRegistersOf,
  getGba,
  setCpu,
  setGba,
  toInteger,
} from "./registers.js";

export interface Hit {
  /** Those that are left out are 0, or false. */
  [register: string]: number | boolean | CpuRegisters | undefined;
  cpu?: CpuRegisters;
  /** Which of the pattern's matches is reached, from 1. */
  match?: number;
}

/** A function that a hook called, with the GBA's registers at that moment. */
export type Call = { name: string } & Record<string, string | number | boolean>;

export interface HitResult {
  [register: string]: unknown;
  cpu: CpuRegisters;
  /** How many bytes a handler had the game skip. */
  skip: number | undefined;
  calls: Call[];
  /** A sentence for each hook of another mod that the skip passed. */
  conflicts: string[];
}

/** What it sets in `gba` stays. Its result is the function's; by default that is `lr`, as in the game. */
export type Stub = (gba: GbaRegisters, cpu: CpuRegisters) => number | bigint | boolean | void;

export interface HooksSetup {
  mods: readonly HookingMod[];
  /** The name of the mod under test. */
  subject: string;
  game: GameIdentity;
  process: GameProcess;
  engine: Engine;
  running: RunningGame;
  log: (mod: string, line: string) => void;
  /** To the tested mod's live.lua. */
  send: (message: Uint8Array) => void;
}

const patternOf = (text: string | undefined): unknown => text && tryFormat(() => parsePattern(text));

function isCalled({ name, listedAs, pattern, hooks }: Place, wanted: string): boolean {
  const asPattern = patternOf(wanted);
  const isSamePattern = asPattern !== undefined && isDeepStrictEqual(asPattern, patternOf(pattern));
  return [name, listedAs, ...hooks].includes(wanted) || isSamePattern;
}

function refusal(what: string, wanted: string, names: string[]): JackinError {
  const known = [...new Set(names)];
  const listed =
    someOf(
      known.map((name) => `"${name}"`),
      8,
    ) || "none";
  return new JackinError(`there is no ${what} "${wanted}"${didYouMean(wanted, known)}; there are: ${listed}`);
}

export class HooksDriver {
  private machine!: Machine;
  private states: HooksState[] = [];
  private readonly stubs = new Map<string, Stub>();
  /** Of the outermost hit that is running. */
  private record: Pick<HitResult, "calls" | "conflicts"> | undefined;

  constructor(private readonly setup: HooksSetup) {}

  /** As at a launch, each hooks.lua runs anew. */
  restart(): void {
    const { mods, subject, game, process, engine, running, log, send } = this.setup;
    this.close();
    const code = codeOf(process);
    const machine = (this.machine = new Machine({
      noteCall: (address) => this.noteCall(address),
      runFunction: (address, cpu) => this.runStub(address, cpu),
      noteConflict: (skipping, skipped) => this.noteConflict(skipping, skipped),
    }));
    this.states = mods.map((hooking, order) => {
      const { mod } = hooking;
      const surroundings = {
        memory: running,
        loadedGame: () => running.now().game,
        poke: process.write.bind(process),
        send: (message: Uint8Array) => void (mod.name === subject && send(message)),
      };
      const folder = hooking.openFolder();
      return new HooksState({
        mod,
        order,
        folder,
        game,
        engine,
        code,
        machine,
        running: surroundings,
        log: (line) => log(mod.name, line),
      });
    });
    for (const state of this.states) this.naming(() => state.start());
  }

  noteGameLoad(game: number): void {
    for (const state of this.states) this.naming(() => state.noteGameLoad(game));
  }

  hit(name: string, { cpu: givenCpu = {}, match = 1, ...givenGba }: Hit = {}): HitResult {
    const { machine } = this;
    const { address, kind, state } = this.hookCalled(name, match);
    if (typeof givenCpu !== "object") throw new JackinError("cpu must be a table, such as { r12 = 1 }");
    const isOutermost = !this.record;
    // From a stub, the game goes on with the registers that it has.
    if (isOutermost && !machine.isCalling) for (const register of GBA_NAMES) machine.gba.set(register, 0);
    for (const [register, value] of Object.entries(givenGba)) setGba(machine, register, value);
    const cpu = newCpu();
    if (state) cpu.set(state, STATE_ADDRESS);
    for (const [register, value] of Object.entries(givenCpu)) setCpu(cpu, register, value);
    const { calls, conflicts } = (this.record ??= { calls: [], conflicts: [] });
    try {
      const skip = this.naming(() =>
        kind === "at" ? machine.reach(address, cpu) : machine.enter(address, cpu),
      );
      return { ...gbaRegistersOf(machine), cpu: cpuRegistersOf(cpu), skip, calls, conflicts };
    } finally {
      if (isOutermost) this.record = undefined;
    }
  }

  stub(name: string, stub: Stub): void {
    const places = this.places;
    const names = places.map((place) => place.name);
    if (!places.some((place) => isCalled(place, name))) throw refusal("function", name, names);
    this.stubs.delete(name);
    this.stubs.set(name, stub);
  }

  close(): void {
    for (const state of this.states.splice(0)) state.close();
  }

  /** The tested mod's come first. */
  private get ownFirst(): HooksState[] {
    const isOther = ({ name }: HooksState): number => Number(name !== this.setup.subject);
    return this.states.toSorted((a, b) => isOther(a) - isOther(b));
  }

  private get places(): Place[] {
    return this.ownFirst.flatMap((state) => state.describe());
  }

  private hookCalled(name: string, match: number): Hook {
    for (const state of this.ownFirst) {
      const places = state.describe().filter((place) => place.hooks.length > 0 && isCalled(place, name));
      if (places.length === 0) continue;
      if (state.error)
        throw new JackinError(`the hooks of ${state.name} are off, since ${state.error.message}`);
      const place = places.find(({ hooks }) => hooks.includes(name)) ?? places[0]!;
      const hookName = place.hooks.includes(name) ? name : place.hooks[0];
      const own = this.machine.hooks.filter((hook) => hook.mod === state && hook.name === hookName);
      const matches = [...new Map(own.toReversed().map((hook) => [hook.address, hook])).values()].reverse();
      const hook = matches[match - 1];
      if (hook) return hook;
      if (own.length === 0)
        throw new JackinError(`the slot of "${name}" is not read yet; call load_game first`);
      throw new JackinError(`"${name}" has no match ${match}; it has ${matches.length}`);
    }
    throw refusal(
      "hook",
      name,
      this.places.flatMap(({ hooks }) => hooks),
    );
  }

  /** A failure of another mod says whose it is. */
  private naming<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const culprit = this.states.find((state) => state.error === error);
      if (!culprit || culprit.name === this.setup.subject) throw error;
      throw new LuaError(`${culprit.name}: ${culprit.error!.message}`, culprit.error!.traceback);
    }
  }

  private placesAt(address: number): Place[] {
    return this.places.filter(({ addresses }) => addresses.includes(address));
  }

  private noteCall(address: number): void {
    const name = this.placesAt(address)[0]?.name ?? hex(address);
    this.record?.calls.push({ ...gbaRegistersOf(this.machine), name });
  }

  private runStub(address: number, cpu: Cpu): bigint | undefined {
    const places = this.placesAt(address);
    const [name, stub] =
      [...this.stubs].findLast(([name]) => places.some((place) => isCalled(place, name))) ?? [];
    const gba: GbaRegisters = new Proxy(gbaRegistersOf(this.machine), {
      get: (all, key) =>
        (typeof key === "string" ? getGba(this.machine, key) : Reflect.get(all, key)) as unknown,
      set: (_, key, value) => (setGba(this.machine, String(key), value), true),
    });
    const result = stub?.(gba, cpuRegistersOf(cpu));
    if (result === undefined) return undefined;
    return toInteger(
      `the result of the stub "${name}"`,
      typeof result === "boolean" ? Number(result) : result,
    );
  }

  private noteConflict(skipping: Hook, skipped: Hook): void {
    const words = ({ name, mod }: Hook): string => `"${name}" of ${mod.name}`;
    this.record?.conflicts.push(`${words(skipping)} skips past ${words(skipped)}`);
  }
}
