// What a conversion remembers so as to skip work. It lies in the cache, and losing it costs only time.
import { readInChunks } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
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
  /** Only for a slow step. */
  contents?: string | undefined;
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
    private readonly isSlow: boolean,
  ) {
    this.record = new CacheRecord(cacheFolder(), "build", [build.root, step]);
    // `check` is to repeat every warning, so it compiles all that it can.
    const stored = !build.settings.isTrial || isSlow ? this.record.load() : undefined;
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
  holds(built: Built, source: Source, to: string): boolean {
    return (
      (this.stillHas(source.path, built.stamp) || this.wasOnlyTouched(source, built)) &&
      built.parts === this.identityOfParts(source) &&
      built.made.every((output) => this.stillHas(to + output.file, output.stamp))
    );
  }

  /** Call before the source is read, so that an edit meanwhile is noticed. */
  recordOf(source: Source): Built {
    this.isChanged = true;
    const stamp = this.build.inputs.trustedStamp(source.path);
    return {
      source: source.name,
      stamp,
      parts: this.identityOfParts(source),
      contents: this.contentsOf(source),
      made: [],
    };
  }

  save(): void {
    if (this.isChanged) this.record.save({ identity: this.identity, blocks: this.next });
  }

  /** Git and copying give a file a new stamp, and reading it costs far less than a slow step. */
  private wasOnlyTouched(source: Source, built: Built): boolean {
    if (built.contents === undefined) return false;
    const { stamp, contents } = this.recordOf(source);
    if (contents === built.contents) built.stamp = stamp;
    return contents === built.contents;
  }

  private contentsOf({ name, path }: Source): string | undefined {
    let contents: string | undefined;
    if (!this.isSlow) return undefined;
    // Compiling it says why it cannot be read.
    bestEffort(() => {
      const file = this.build.inputs.open(path, name);
      let crc = 0;
      for (const chunk of readInChunks(file)) crc = crc32(chunk, crc);
      contents = `${crc}-${file.size}`;
    });
    return contents;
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
