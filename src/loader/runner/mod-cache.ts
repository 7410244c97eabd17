// Each mod's last run, kept with all that it read, so that only the impure and the affected run again.
import { bestEffort } from "../../base/errors.js";
import type { Facts } from "../../base/files/facts.js";
import { CacheRecord } from "../cache/records.js";
import { SpanStore } from "../cache/spans.js";
import { partOf } from "../mods/mod.js";
import type { SavedAudio } from "../plan/audio-journal.js";
import type { Transaction } from "../plan/transaction.js";
import { type Job, type Outcome, runMod, type Session, transactionFor } from "./run-mod.js";
import { type ArchiveWork, StoredArchives } from "./stored-archives.js";

export interface ModCacheOptions {
  folder: string;
  /** Tells this game and way of running from others that share the folder. */
  context: unknown;
  /** A path that is not as the facts say, if there is one. */
  findChange: (facts: Facts) => string | undefined;
  /** For a run that only repeats an earlier one. */
  keepsNothing?: boolean;
}

const CHANGED = {
  folder: "its folder has changed",
  manifest: "its manifest has changed",
  settings: "its settings have changed",
  lists: "its place in keep_partial or combine has changed",
  limits: "the engine or a limit has changed",
  exe: "the game's exe has changed",
};

interface StoredMod {
  /** What it was given beside files, under the keys of `CHANGED`. */
  conditions: Record<string, string>;
  /** Absent where it never asked. */
  codeAddress: number | undefined;
  facts: Facts;
  outcome: Outcome;
  warnings: Transaction["warnings"];
  archives: ArchiveWork;
  audio: SavedAudio;
}

/** For a mod that cannot be replayed, why. */
type Entry = StoredMod | string;

function conditionsOf({ mod, saves, keepPartial, combine }: Job, session: Session): StoredMod["conditions"] {
  const { game, engine, timeoutSeconds, memoryLimit } = session;
  const settings = Object.entries(mod.settings).map(([name, value]) => [
    ...[name, typeof value],
    Object.is(value, -0) ? "-0" : String(value),
  ]);
  const conditions: Record<keyof typeof CHANGED, unknown> = {
    folder: [mod.root, mod.folderName, saves, mod.parts.map(({ kind }) => kind), partOf(mod, "hooks")?.file],
    manifest: mod.manifest.unsafe,
    settings,
    lists: [keepPartial, combine],
    limits: [engine.name, timeoutSeconds, memoryLimit],
    exe: [game.volume, game.exeCrc32],
  };
  return Object.fromEntries(Object.entries(conditions).map(([key, value]) => [key, JSON.stringify(value)]));
}

export class ModCache {
  private readonly record: CacheRecord<[string, Entry][]>;
  private readonly spans: SpanStore;
  private readonly archives: StoredArchives;
  private readonly mods: Map<string, Entry>;
  private isDirty = false;

  constructor(
    private readonly options: ModCacheOptions,
    private readonly session: Session,
  ) {
    this.record = new CacheRecord(options.folder, "mods", options.context);
    this.spans = new SpanStore(options.folder);
    this.archives = new StoredArchives(this.spans, session.effects);
    this.mods = new Map(this.record.load());
    // A replayed mod rests on the Lua of jackin's that it ran, which this process may never load.
    for (const path of this.record.programFiles) session.inputs.stat(path);
  }

  /** `beforeRunning` is told why the mod cannot be replayed. */
  runOrReplay(job: Job, beforeRunning: (because: string) => void): Outcome {
    const stored =
      this.mods.get(job.mod.name) ??
      (this.record.isOutdated ? "jackin has changed" : "the cache holds no run of it");
    const obstacle =
      typeof stored === "string" ? stored : (this.obstacle(job, stored) ?? this.replay(job, stored));
    this.checkUndamaged();
    if (obstacle === undefined) return { ...(stored as StoredMod).outcome, cached: true };

    beforeRunning(obstacle);
    const { session } = this;
    const transaction = transactionFor(job, session);
    const { result, facts, volatile } = session.inputs.recording(() => runMod(job, transaction, session));
    this.checkUndamaged();
    this.keep(job, { facts, outcome: result }, transaction, volatile);
    return result;
  }

  /** Stores the runs of the mods with these names, and forgets all others. */
  close(names: readonly string[]): void {
    if (!this.isDirty) return;
    this.spans.close();
    const present = new Set(names);
    this.record.save([...this.mods].filter(([name]) => present.has(name)));
  }

  private checkUndamaged(): void {
    if (!this.spans.damage) return;
    this.spans.close();
    throw this.spans.damage;
  }

  /** The cheap checks come first. */
  private obstacle(job: Job, { conditions, codeAddress, facts, archives }: StoredMod): string | undefined {
    const now = conditionsOf(job, this.session);
    for (const [key, words] of Object.entries(CHANGED)) if (conditions[key] !== now[key]) return words;
    if (codeAddress !== undefined && codeAddress !== this.session.effects.process.text?.address)
      return "it used the address of the game's code, which has moved";
    const read = this.archives.changedRead(archives);
    if (read) return `it reads ${read.archive}: ${read.entry}, which the mods before it now leave different`;
    if (job.combine && !this.archives.fitsExactly(archives))
      return "the mods that it is combined with have changed";
    if (archives.key !== undefined && !this.spans.has(archives.key)) return "the cache has lost its last run";
    const path = this.options.findChange(facts);
    return path === undefined ? undefined : `${path} has changed`;
  }

  /** Says why, where it turns out that the mod must run after all. */
  private replay(job: Job, stored: StoredMod): string | undefined {
    const { session } = this;
    const transaction = transactionFor(job, session);
    // There is no Lua state to collect, and the mod has kept within its limit once.
    transaction.budget.lift();
    const isExact = this.archives.fitsExactly(stored.archives);
    let obstacle: string | undefined;
    bestEffort(
      () => {
        transaction.audio.restore(stored.audio, (name) => job.openFolder().judge(name));
        if (!isExact) this.archives.rewrite(stored.archives, transaction.archives, session.game);
      },
      (cause) => (obstacle = `its last run no longer fits (${cause})`),
    );
    if (obstacle !== undefined) return obstacle;

    session.inputs.adopt(stored.facts);
    if (stored.codeAddress !== undefined) transaction.useCodeAddress();
    for (const line of stored.outcome.log) session.onLog?.(job.mod.name, line);
    for (const warning of stored.warnings.running) transaction.warn(warning);
    if (isExact) {
      this.archives.replay(stored.archives);
      for (const warning of stored.warnings.committing) transaction.warn(warning);
    }
    transaction.commit();
    if (!isExact) this.keep(job, stored, transaction);
    return undefined;
  }

  private keep(
    job: Job,
    { facts, outcome }: Pick<StoredMod, "facts" | "outcome">,
    transaction: Transaction,
    volatile?: string,
  ): void {
    const { name } = job.mod;
    const storeArchives = this.archives.note(transaction.recorded);
    if (this.options.keepsNothing) return;
    const audio = transaction.audio.save();
    const entry: Entry =
      volatile ??
      (audio
        ? {
            conditions: conditionsOf(job, this.session),
            facts,
            outcome,
            audio,
            codeAddress: transaction.usedCodeAddress,
            warnings: transaction.warnings,
            archives: storeArchives(transaction.archives),
          }
        : "some of its audio was refused or rolled back");
    this.isDirty ||= entry !== this.mods.get(name);
    this.mods.set(name, entry);
  }
}
