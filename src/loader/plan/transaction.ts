import type { Diagnostic, Warn } from "../../base/diagnostic.js";
import type { GameProcess } from "../../game/process.js";
import type { PlannedDll } from "../../protocol/plan.js";
import type { MemoryBudget } from "../../lua/memory-budget.js";
import { ArchiveJournal } from "./archive-journal.js";
import { Audio, AudioJournal } from "./audio-journal.js";
import { DllJournal } from "./dll-journal.js";
import type { Journal, ModScope } from "./journal.js";
import { type Deed, type Edit, Ledger, type Overwrite } from "./ledger.js";
import { type Allocations, MemoryJournal } from "./memory-journal.js";
import { ArchiveOverlay } from "./overlay.js";

/** All that the committed mods have done to the game. */
export class Effects {
  readonly archives = new ArchiveOverlay();
  audio = new Audio();
  readonly allocations: Allocations = new Map();
  readonly dlls: PlannedDll[] = [];
  readonly ledger = new Ledger();
  /** Where the exe's code lies, once any mod has asked. The run then holds only for that address. */
  usedCodeAddress: number | undefined;

  constructor(readonly process: GameProcess) {}

  /**
   * Call once all mods have run: the game opens audio by its path, so that is judged as late as can be. A mod that has
   * lost a file loses all of its audio, and is returned with the error.
   */
  confirmAudio(mayHaveWritten: boolean): Map<string, unknown> {
    const { shares } = this.audio;
    const losses = new Map<string, unknown>();
    this.audio = new Audio();
    for (const [mod, share] of shares) {
      try {
        this.audio.join(mod, share.judgedAgain(mayHaveWritten));
      } catch (error) {
        losses.set(mod, error);
        this.ledger.withdraw(mod, ["sound", "pack", "bank"]);
      }
    }
    return losses;
  }
}

export interface Recorded {
  deed: Deed;
  edits: Edit[];
  overwrites: Overwrite[];
}

/** One mod's effects, which join the others' together or not at all. */
export class Transaction {
  readonly archives: ArchiveJournal;
  readonly audio: AudioJournal;
  readonly memory: MemoryJournal;
  readonly dlls: DllJournal;
  /** What the commit told the ledger. */
  readonly recorded: Recorded[] = [];
  readonly warnings = { running: [] as Diagnostic[], committing: [] as Diagnostic[] };
  /** Where the exe's code lies, once this mod has asked. */
  usedCodeAddress: number | undefined;
  private readonly journals: Journal[];
  private phase: keyof Transaction["warnings"] = "running";

  constructor(
    private readonly effects: Effects,
    mod: string,
    readonly budget: MemoryBudget,
    private readonly onWarning: Warn,
    combines = false,
  ) {
    const scope: ModScope = {
      mod,
      budget,
      warn: (warning) => this.warn(warning),
      earlier: effects.ledger,
      record: (effect, edits = [], parts) => {
        const deed = { mod, effect, ...(parts && { parts }) };
        this.recorded.push({ deed, edits, overwrites: effects.ledger.record(deed, edits) });
      },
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

  /** It counts even if the mod fails, since the address may be why, or be in the log. */
  useCodeAddress(): number | undefined {
    this.usedCodeAddress = this.effects.process.text?.address;
    return (this.effects.usedCodeAddress = this.usedCodeAddress);
  }

  warn(warning: Diagnostic): void {
    this.warnings[this.phase].push(warning);
    this.onWarning(warning);
  }

  commit(): void {
    this.phase = "committing";
    for (const journal of this.journals) journal.commit();
  }

  rollBack(): void {
    for (const journal of this.journals) journal.rollBack();
  }
}
