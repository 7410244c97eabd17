import type { Inputs } from "../../base/files/inputs.js";
import type { Game } from "../../game/game.js";
import type { GameProcess } from "../../game/process.js";
import type { MemoryBudget } from "../../lua/memory-budget.js";
import type { LuaState } from "../../lua/state.js";
import type { ModFolder } from "../mod-files/folder.js";
import type { LoaderFiles } from "../mods/loader-files.js";
import type { Mod } from "../mods/mod.js";
import type { Transaction } from "../plan/transaction.js";
import type { ModLog } from "./mod-log.js";

/** What the bindings of one mod work on. */
export interface ModContext {
  readonly mod: Mod;
  readonly folder: ModFolder;
  readonly loaderFiles: LoaderFiles;
  readonly game: Game;
  readonly process: GameProcess;
  readonly inputs: Inputs;
  readonly lua: LuaState;
  readonly budget: MemoryBudget;
  readonly transaction: Transaction;
  readonly log: ModLog;
  /** When the mod's time is up, on the clock of `Date.now`. */
  readonly deadline: number;
  /** Says that the mod's result rests on more than files, so that it cannot be cached. */
  readonly markVolatile: (because: string) => void;
  /** Registers something to release when the mod ends, however it ends. */
  readonly defer: (release: () => void) => void;
}
