// Runs a converter: compiles the sources that have changed, and brings their outputs up to date. A rebuild goes through
// thousands of sources before V8 has compiled anything, so the way of one that is unchanged is kept plain.
import { join } from "node:path";
import { warningOf } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { isUnfitForWindows, foldName } from "../../base/files/paths.js";
import type { Applied, Compile, Converter, Folders, Product, Toolchain } from "./converter.js";
import { type Destination, destinationOf, warnOfDestination } from "./destination.js";
import { type Block, type Keys, readBlocks, readSettings } from "./keys.js";
import { type Built, Memo, type Made } from "./memo.js";
import { checksumOf, OutputList } from "./output-list.js";
import { type Output, Outputs } from "./outputs.js";
import { type Source, warnOfReading } from "./sources.js";
import type { Build, BuildStep } from "./step.js";

const PROGRESS_STEP = 200;
const USUAL_REMEDIES = { sameName: "rename one", unfitName: "rename its source" };

type Result = Product[] | Promise<Product[]>;

/** A source that has to be compiled. */
interface Job {
  source: Source;
  to: Destination;
  /** Its block's part of the next memo. */
  built: Built[];
  compile: Compile<Result>;
  /** Of one that has been begun. */
  record?: Built;
}

interface Planned extends Output {
  source: string;
  made: Made;
  to: Destination;
  /** Absent where the output is known to be right. */
  fresh: Product | undefined;
  isContested?: true;
}

class Conversion<Values extends Folders, Settings> {
  private readonly planned = new Map<string, Planned>();
  private readonly memo: Memo;
  /** What each block's sources have made. */
  private readonly results = new Map<Block<Values>, { to: Destination; sources: Source[]; built: Built[] }>();
  private isWhole = true;

  constructor(
    private readonly build: Build,
    private readonly converter: Converter<Values, Settings>,
    private readonly blocks: Block<Values>[],
    private readonly toolchain: Toolchain<Values, Result>,
    private readonly list: OutputList,
  ) {
    this.memo = new Memo(build, converter.name, toolchain.identity ?? "", converter.isAsync === true);
  }

  async run(): Promise<void> {
    const jobs = this.converter.isParallel ? Array.from(this.jobs(), (job) => this.begin(job)) : this.jobs();
    for (const job of jobs) {
      this.build.settings.signal?.throwIfAborted();
      const compiling = this.compile(job);
      if (compiling) await compiling;
    }
    this.finish();
    this.memo.save();
    this.build.attempt({ file: this.list.name, line: 1 }, () => this.list.save());
  }

  check(): void {
    for (const job of this.jobs()) {
      if (!this.converter.isAsync) void this.compile(job);
      else this.passOver(job.source);
    }
    this.finish();
  }

  private *jobs(): Generator<Job> {
    for (const block of this.blocks) yield* this.build.attempt(block.at, () => this.jobsOf(block)) ?? [];
  }

  private jobsOf(block: Block<Values>): Job[] {
    const { build, memo } = this;
    const { at, ...values } = block;
    const sources = build.attempt([...at, "from"], () => this.converter.sources(build, block, this.blocks));
    const to = build.attempt([...at, "to"], () => destinationOf(build, block));
    if (!sources || !to) return [];
    const identity = this.toolchain.identityOf ? this.toolchain.identityOf(block, this.blocks) : "";
    if (identity === undefined) {
      this.isWhole = false;
      return [];
    }
    const { before, built } = memo.ofBlock(identity ? { ...values, identity } : values);
    this.results.set(block, { to, sources, built });
    const changed = sources.filter((source) => {
      const known = before.get(source.name);
      if (!known || !memo.holds(known, source, to.path)) return true;
      built.push(known);
      known.made.forEach((made) => this.plan(made, source, to));
      return false;
    });
    const paths = changed.flatMap(({ path, parts }) => parts ?? path);
    warnOfReading(build, paths, [...at, "from"]);
    const compile = changed.length > 0 && this.toolchain.compilerFor(block);
    if (changed.length > 0 && !compile) build.module.isWhole = false;
    return compile ? changed.map((source) => ({ source, to, built, compile })) : [];
  }

  private passOver({ name: file }: Source): void {
    this.isWhole = false;
    const details = { file, remedy: "run jackin build" };
    this.build.add(warningOf("not-built", `${file} has not been built here as it is now`, details));
  }

  /** Its result is still taken in its turn, so that the report does not depend on which ends first. */
  private begin(job: Job): Job {
    const record = this.memo.recordOf(job.source);
    const result = Promise.resolve(job.compile(job.source));
    result.catch(() => undefined);
    return { ...job, record, compile: () => result };
  }

  private compile({ source, to, built, compile, record: begun }: Job): void | Promise<void> {
    const { build } = this;
    if (build.report.compiled.push(source.name) % PROGRESS_STEP === 1 || this.converter.isAsync)
      build.settings.onProgress?.(`compiling ${source.name}`);
    const where = { file: source.name, line: 1 };
    return build.attempt(where, () => {
      const [record, failuresBefore] = [begun ?? this.memo.recordOf(source), build.failures];
      const accept = (products: Product[]): void => {
        if (build.failures === failuresBefore) products.forEach((product) => this.checkName(product, source));
        if (build.failures > failuresBefore) return;
        for (const product of products) {
          const { file, line = 1, bytes, facts } = product;
          const made = { file, line, checksum: checksumOf(bytes), facts };
          record.made.push(made);
          this.plan(made, source, to, product);
        }
        built.push(record);
      };
      const result = compile(source);
      return Array.isArray(result)
        ? accept(result)
        : result.then(accept, (error) => build.blame(where, error));
    });
  }

  private get remedies(): typeof USUAL_REMEDIES {
    return this.converter.remedies ?? USUAL_REMEDIES;
  }

  private checkName({ file, line = 1 }: Product, source: Source): void {
    if (!file.startsWith(".") && !file.includes("/") && !isUnfitForWindows(file)) return;
    const message = `"${file.replace(/\.\w+$/, "")}" cannot be a file's name; ${this.remedies.unfitName}`;
    this.build.fail({ file: source.name, line }, message, "unfit-name");
  }

  private plan(made: Made, { name: source }: Source, to: Destination, fresh?: Product): void {
    const name = to.name + made.file;
    const key = foldName(name);
    const first = this.planned.get(key);
    if (!first)
      return void this.planned.set(key, { name, path: to.path + made.file, source, made, to, fresh });
    first.isContested = true;
    const message = `${first.source}:${first.made.line} gives ${first.name} too; ${this.remedies.sameName}`;
    this.build.fail({ file: source, line: made.line }, message);
  }

  private finish(): void {
    const { build } = this;
    build.attempt(this.blocks[0]!.at, () => this.toolchain.finish?.());
    const outputs = new Outputs(build, this.list);
    this.planned.forEach((output) => {
      const { made, fresh } = output;
      if (output.isContested) return;
      if (!fresh) return outputs.keep(output.name, made.checksum);
      build.attempt({ file: output.source, line: made.line }, () => {
        output.to.announce?.();
        outputs.put(output, fresh.bytes, fresh.describe, made.checksum);
        made.stamp = build.inputs.addOutput(output.path);
      });
    });
    if (build.report.ok && this.isWhole) build.attempt(this.blocks[0]!.at, () => this.combine(outputs));
    if (!build.report.ok || !this.isWhole) return void (build.module.isWhole = false);
    // An old output that has become a source is the author's from now on.
    for (const { sources } of this.results.values()) sources.forEach(({ name }) => this.list.delete(name));
    outputs.removeStale();
    const { converter, blocks } = this;
    const applied = blocks.filter((block) => converter.apply && converter.isApplied?.(block) !== false);
    this.list.setApplied(applied.length === blocks.length);
    for (const block of applied) build.attempt(block.at, () => this.apply(block));
  }

  private combine(outputs: Outputs): void {
    const { build, converter } = this;
    if (!converter.combine) return;
    const made = new Map(this.blocks.map((block) => [block, this.outputsOf(block)]));
    for (const { path: name, bytes } of converter.combine(made, build)) {
      const path = join(build.root, name);
      outputs.put({ name, path }, bytes);
      build.inputs.addOutput(path);
    }
  }

  private apply(block: Block<Values>): void {
    this.converter.apply!(block, this.outputsOf(block), this.build.module, this.build, this.blocks);
  }

  private outputsOf(block: Block<Values>): Applied[] {
    const { to, sources, built } = this.results.get(block)!;
    if (to.isOutside)
      throw new JackinError(
        `to = "${block.to}" is outside the mod, where its Lua cannot read; name a folder in it`,
      );
    // In the sources' order, whichever of them had to be compiled.
    const madeOf = new Map(built.map(({ source, made }) => [source, made]));
    return sources.flatMap(({ name: source }) =>
      (madeOf.get(source) ?? []).map(({ file, facts }): Applied => ({
        path: to.name + file,
        file,
        source,
        facts,
      })),
    );
  }
}

/** For a step that has no block any more. Outputs that the author's Lua applies stay: the mod may now ship them as they are. */
function removeOutputs(build: Build, name: string, endings: string[]): void {
  const list = new OutputList(build, name);
  if (!build.report.ok || !list.isUsable) return;
  build.attempt({ file: list.name, line: 1 }, () => {
    if (!list.load(endings).isApplied) return;
    new Outputs(build, list).removeStale();
    if (!build.settings.isTrial) list.save();
  });
}

export function convertingStep<Values extends Folders, Settings>(
  converter: Converter<Values, Settings>,
): BuildStep {
  const shared = converter.settings ?? ({} as Keys<Settings>);
  const open = (build: Build): Conversion<Values, Settings> | undefined => {
    const settings = readSettings(build, shared);
    const blocks = readBlocks(build, converter.name, converter.keys);
    if (blocks.length === 0) removeOutputs(build, converter.name, converter.endings);
    if (!settings || blocks.length === 0) return undefined;
    // A guess at the manifest's encoding may misspell a path.
    build.doubts.forEach(build.add);
    if (build.settings.isTrial) for (const block of blocks) warnOfDestination(build, block);
    const list = new OutputList(build, converter.name);
    const toolchain = build.attempt(blocks[0]!.at, () => converter.start(build, settings));
    if (!toolchain || !build.attempt({ file: list.name, line: 1 }, () => list.load(converter.endings))) {
      build.module.isWhole = false;
      return undefined;
    }
    return new Conversion(build, converter, blocks, toolchain, list);
  };
  return {
    keys: [...Object.keys(shared), converter.name],
    build: async (build) => open(build)?.run(),
    check: (build) => open(build)?.check(),
  };
}
