import type { Warn } from "../../base/diagnostic.js";
import type { MemoryBudget } from "../../lua/memory-budget.js";
import type { Edit, Ledger } from "./ledger.js";
import type { Effect } from "./target.js";

/** One kind of effect that a mod has, held back or undoable until the mod ends. */
export interface Journal {
  readonly isEmpty: boolean;
  commit(): void;
  rollBack(): void;
}

/** The mod that a journal belongs to. */
export interface ModScope {
  readonly mod: string;
  readonly budget: MemoryBudget;
  readonly record: (effect: Effect, edits?: Edit[], parts?: Effect[]) => void;
  readonly earlier: Pick<Ledger, "additionsTo">;
  readonly warn: Warn;
}
