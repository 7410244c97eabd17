// A mod's work on the archives, as the cache keeps it.
import { digestOf } from "../../formats/digest.js";
import { applyDelta, type DeltaStep, makeDelta } from "../../formats/delta.js";
import type { Game } from "../../game/game.js";
import type { Span, SpanStore } from "../cache/spans.js";
import type { ArchiveJournal, Touched } from "../plan/archive-journal.js";
import type { Description } from "../plan/descriptions.js";
import type { Deed, Edit, Overwrite } from "../plan/ledger.js";
import type { Contents } from "../plan/overlay.js";
import { keyOf } from "../plan/target.js";
import type { Effects, Recorded } from "../plan/transaction.js";

interface EntryName {
  archive: string;
  entry: string;
}

interface Seen extends EntryName {
  /** What earlier mods had made of it. Absent for the game's own. */
  version?: string;
  /** Otherwise the mod only replaced it, and would write the same whatever it held. */
  wasRead: boolean;
  descriptions?: Description[];
}

interface Written extends EntryName {
  version: string;
  /** False where it wrote what was there. */
  isChange: boolean;
  span: Span;
  /** Where the span holds only the differences from what the mod read. */
  delta?: DeltaStep[];
}

interface StoredChange {
  deed: Deed;
  edits: Span;
  overwrites: Overwrite[];
  /** Of all edits to the deed's target, before and after this one. */
  history: [before: string, after: string];
}

export interface ArchiveWork {
  /** The file that holds the spans, if there are any. */
  key?: string;
  seen: Seen[];
  written: Written[];
  changes: StoredChange[];
}

/** Read from the cache on first use. */
function storedContents(version: string, load: (() => Uint8Array) | undefined): Contents {
  let bytes: Uint8Array | undefined;
  return {
    version,
    get bytes() {
      bytes ??= load!();
      // Lets go of the earlier version that it was built from.
      load = undefined;
      return bytes;
    },
  };
}

export class StoredArchives {
  private readonly histories = new Map<string, string>();

  constructor(
    private readonly spans: SpanStore,
    private readonly effects: Effects,
  ) {}

  /** Call after every mod that was not replayed whole, even one that is not kept: later conflicts depend on it. */
  note(recorded: readonly Recorded[]): (journal: ArchiveJournal) => ArchiveWork {
    const noted = recorded
      .filter(({ deed }) => deed.effect.kind === "file" || deed.effect.kind === "text")
      .map(({ deed, edits, overwrites }) => {
        const [before, json] = [this.histories.get(keyOf(deed.effect)) ?? "", JSON.stringify(edits)];
        const history: StoredChange["history"] = [before, digestOf([before, deed.mod, json])];
        this.histories.set(keyOf(deed.effect), history[1]);
        return { deed, overwrites, history, json };
      });
    return ({ touched, writes }) => {
      const work: ArchiveWork = {
        ...(writes.length > 0 && { key: this.spans.key }),
        seen: touched.map(({ earlier, ...touch }) => ({
          ...touch,
          version: earlier?.version,
        })),
        written: writes.map(([touch, contents]) => this.keep(touch, contents)),
        changes: noted.map(({ json, ...rest }) => ({ ...rest, edits: this.spans.add([Buffer.from(json)]) })),
      };
      this.spans.flush();
      return work;
    };
  }

  /** The first entry that the mod read, and would now find different. */
  changedRead({ seen }: ArchiveWork): EntryName | undefined {
    return seen.find((entry) => entry.wasRead && !this.isAsSeen(entry));
  }

  /** Whether the mod would change and overwrite just what it did. */
  fitsExactly({ seen, changes }: ArchiveWork): boolean {
    return (
      seen.every((entry) => this.isAsSeen(entry)) &&
      changes.every(({ deed, history }) => (this.histories.get(keyOf(deed.effect)) ?? "") === history[0])
    );
  }

  /** For work that fits exactly. It reads nothing. */
  replay(work: ArchiveWork): void {
    const { archives, ledger } = this.effects;
    for (const written of work.written.filter(({ isChange }) => isChange))
      archives.set(written.archive, written.entry, this.contentsOf(work, written));
    for (const { deed, edits, overwrites, history } of work.changes) {
      ledger.replay(deed, overwrites, () => JSON.parse(String(this.spans.read(work.key!, edits))) as Edit[]);
      this.histories.set(keyOf(deed.effect), history[1]);
    }
  }

  /** Makes the mod's writes again, for the journal to compare with what they now replace. */
  rewrite(work: ArchiveWork, journal: ArchiveJournal, game: Game): void {
    const find = ({ archive, entry }: EntryName): Parameters<ArchiveJournal["noteRead"]> => {
      const opened = game.archive(archive);
      return [opened, opened.file(entry)];
    };
    for (const seen of work.seen) {
      if (seen.wasRead) journal.noteRead(...find(seen));
      for (const part of seen.descriptions ?? []) journal.describe(...find(seen), part);
    }
    for (const written of work.written) journal.write(...find(written), this.contentsOf(work, written).bytes);
  }

  private isAsSeen({ archive, entry, version }: Seen): boolean {
    return this.effects.archives.get(archive, entry)?.version === version;
  }

  private keep({ archive, entry, earlier, wasRead }: Touched, contents: Contents): Written {
    const { version, bytes } = contents;
    const written = {
      archive,
      entry,
      version,
      isChange: this.effects.archives.get(archive, entry) === contents,
    };
    // Differences from the game's own would be slower to load than the whole, which needs no inflating.
    if (!wasRead || !earlier) return { ...written, span: this.spans.add([bytes]) };
    const { steps, fresh } = makeDelta(earlier.bytes, bytes);
    return { ...written, span: this.spans.add(fresh), delta: steps };
  }

  private contentsOf({ key }: ArchiveWork, { archive, entry, version, span, delta }: Written): Contents {
    const base = delta && this.effects.archives.get(archive, entry);
    return storedContents(version, () => {
      const bytes = this.spans.read(key!, span);
      return delta ? applyDelta(base!.bytes, delta, bytes) : bytes;
    });
  }
}
