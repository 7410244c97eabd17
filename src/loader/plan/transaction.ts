import type { GameProcess } from "../../game/process.js";
import type { MemoryBudget } from "../../lua/memory-budget.js";
import { ArchiveJournal, type ArchiveOverlay } from "./archive-journal.js";
import { Audio, AudioJournal } from "./audio-journal.js";
import { DllJournal, type PlannedDll } from "./dll-journal.js";
import type { Journal, ModScope } from "./journal.js";
import { Ledger } from "./ledger.js";
import { type Allocations, MemoryJournal } from "./memory-journal.js";

/** All that the committed mods have done to the game. */
export class Effects {
  readonly archives: ArchiveOverlay = new Map();
  readonly audio = new Audio();
  readonly allocations: Allocations = new Map();
  readonly dlls: PlannedDll[] = [];
  readonly ledger = new Ledger();

  constructor(readonly process: GameProcess) {}
}

/** One mod's effects, which join the others' together or not at all. */
export class Transaction {
  readonly archives: ArchiveJournal;
  readonly audio: AudioJournal;
  readonly memory: MemoryJournal;
  readonly dlls: DllJournal;
  private readonly journals: Journal[];

  constructor(
    effects: Effects,
    mod: string,
    budget: MemoryBudget,
    warn: (warning: string) => void,
    combines = false,
  ) {
    const scope: ModScope = {
      mod,
      budget,
      warn,
      record: (kind, target, detail, edits) => effects.ledger.record({ mod, kind, target, detail }, edits),
    };
    this.archives = new ArchiveJournal(effects.archives, scope, combines);
    this.audio = new AudioJournal(effects.audio, scope);
    this.memory = new MemoryJournal(effects.process, effects.allocations, scope);
    this.dlls = new DllJournal(effects.dlls, scope, effects.process.dlls !== undefined);
    this.journals = [this.archives, this.audio, this.memory, this.dlls];
  }

  get isEmpty(): boolean {
    return this.journals.every((journal) => journal.isEmpty);
  }

  commit(): void {
    for (const journal of this.journals) journal.commit();
  }

  rollBack(): void {
    for (const journal of this.journals) journal.rollBack();
  }
}
