// What a conversion remembers so as to skip work. It lies in the cache, and losing it costs only time.
import { bestEffort } from "../../base/errors.js";
import { cacheFolder } from "../../base/files/paths.js";
import { hasStamp, type Stamp } from "../../base/files/stamp.js";
import { CacheRecord } from "../../loader/cache/records.js";
import type { Source } from "./sources.js";
import type { Build } from "./step.js";

/** One output of a source. */
export interface Made {
  file: string;
  line: number;
  checksum: string;
  facts?: unknown;
  /** Once the file is right. */
  stamp?: Stamp;
}

export interface Built {
  source: string;
  stamp: Stamp | undefined;
  parts: string | undefined;
  made: Made[];
}

/** By each block's values. */
type Blocks = Record<string, Built[]>;

export class Memo {
  private readonly record: CacheRecord<{ identity: string; blocks: Blocks }>;
  private readonly last: Blocks;
  private readonly next: Blocks = {};
  private isChanged = false;

  constructor(
    private readonly build: Build,
    step: string,
    private readonly identity: string,
    recalls: boolean,
  ) {
    this.record = new CacheRecord(cacheFolder(), "build", [build.root, step]);
    const stored = recalls ? this.record.load() : undefined;
    this.last = stored?.identity === identity ? stored.blocks : {};
  }

  /** What the last build made of each source, and the list for what this one makes. */
  ofBlock(values: object): { before: Map<string, Built>; built: Built[] } {
    const key = JSON.stringify(values, (_, value: unknown) =>
      typeof value === "bigint" ? String(value) : value,
    );
    const before = new Map<string, Built>();
    this.last[key]?.forEach((built) => before.set(built.source, built));
    return { before, built: (this.next[key] ??= []) };
  }

  /** Whether the source and its outputs, whose paths start with `to`, are as they were. */
  holds({ stamp, parts, made }: Built, source: Source, to: string): boolean {
    return (
      this.stillHas(source.path, stamp) &&
      parts === this.identityOfParts(source) &&
      made.every((output) => this.stillHas(to + output.file, output.stamp))
    );
  }

  /** Call before the source is read, so that an edit meanwhile is noticed. */
  recordOf(source: Source): Built {
    this.isChanged = true;
    const stamp = this.build.inputs.trustedStamp(source.path);
    return { source: source.name, stamp, parts: this.identityOfParts(source), made: [] };
  }

  save(): void {
    if (this.isChanged) this.record.save({ identity: this.identity, blocks: this.next });
  }

  private identityOfParts({ parts }: Source): string | undefined {
    return parts?.map((path) => this.build.inputs.identityOf(path)).join();
  }

  private stillHas(path: string, stamp: Stamp | undefined): boolean {
    // Recording thousands of stamps takes as long as reading them, and only a watch needs them.
    if (this.build.settings.isWatched) bestEffort(() => this.build.inputs.addOutput(path));
    return hasStamp(path, stamp);
  }
}
