// The phases in which a mod's Lua runs, and what its bindings work on in each.
import type { Warn } from "../../base/diagnostic.js";
import type { Inputs } from "../../base/files/inputs.js";
import type { Game } from "../../game/game.js";
import type { GameProcess, MemoryRange } from "../../game/process.js";
import type { Frame, GbaMemory } from "../../game/running/frame.js";
import type { MemoryBudget } from "../../lua/memory-budget.js";
import type { LuaState } from "../../lua/state.js";
import type { HostFunction, Table } from "../../lua/values.js";
import type { ModFolder } from "../mod-files/folder.js";
import { ENTRY_POINT, LIVE_ENTRY_POINT } from "../mods/file-names.js";
import type { LoaderFiles } from "../mods/loader-files.js";
import type { Mod } from "../mods/mod.js";
import type { Transaction } from "../plan/transaction.js";
import type { ModLog } from "./mod-log.js";

export const PHASES = {
  init: { file: ENTRY_POINT, when: "before the game starts" },
  live: { file: LIVE_ENTRY_POINT, when: "while the game runs" },
} as const satisfies Record<Phase, { file: string; when: string }>;

export interface Contexts {
  init: InitContext;
  live: LiveContext;
}

export type Phase = keyof Contexts;

export const EVERY_PHASE = Object.keys(PHASES) as Phase[];

/** What every phase has. */
export interface ModContext {
  readonly mod: Mod;
  readonly folder: ModFolder;
  readonly loaderFiles: LoaderFiles;
  readonly game: Game;
  readonly process: { readonly text: MemoryRange | undefined };
  readonly inputs: Inputs;
  readonly lua: LuaState;
  readonly budget: MemoryBudget;
  readonly log: ModLog;
  readonly warn: Warn;
  /** When the mod's time is up, on the clock of `Date.now`. */
  readonly deadline: number;
  /** Says that the mod's result rests on more than files, so that it cannot be cached. */
  readonly markVolatile: (because: string) => void;
  /** Registers something to release when the mod ends, however it ends. */
  readonly defer: (release: () => void) => void;
}

export interface InitContext extends ModContext {
  readonly phase: "init";
  readonly process: GameProcess;
  readonly transaction: Transaction;
}

export interface LiveContext extends ModContext {
  readonly phase: "live";
  readonly gba: GbaMemory;
  /** Undefined before the first. */
  readonly currentFrame: () => Frame | undefined;
  /** How often the control has gone down since the mod's last frame. */
  readonly pressesOf: (control: number) => number;
  /** Keeps these controls from the game until the mod's next frame. */
  readonly capture: (controls: readonly number[]) => void;
  readonly draw: HostFunction;
  /** How the files of `lua-lib/live` reach the state that calls them. */
  readonly driver: Table;
}
