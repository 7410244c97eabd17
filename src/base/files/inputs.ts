import { fstatSync, readSync, type Stats } from "node:fs";
import type { ByteSource } from "../bytes.js";
import { isSystemError, JackinError, naming } from "../errors.js";
import { byteSize } from "../text/phrases.js";
import type { BulkStamps } from "./bulk-stamps.js";
import { type Facts, listingOf, mayBeFolder } from "./facts.js";
import {
  FILE,
  mayBeWrittenSince,
  sameStamp,
  type Stamp,
  stampFrom,
  stampOf,
  stampText,
  statIfThere,
  unsettledFor,
} from "./stamp.js";
import { type FolderEntry, listIfThere } from "./folders.js";
import { Observations } from "./observations.js";
import { isWithin } from "./paths.js";
import { sleep } from "./sleep.js";
import { type Admit, fileSource, READ_WITHOUT_WAITING, withFile } from "./source.js";

const SMALL_FILE = 2 ** 16;

/** A drive whose clock ticks more slowly than this is not waited for. */
const LONGEST_WAIT_MS = 50;

export interface InputFile extends ByteSource {
  /** Text that is the same only while the file's contents are. */
  readonly identity: string;
}

/** The one door through which a run reads the disk. It records what it finds, for the cache. */
export class Inputs {
  /** Why running again might give another result although no file changed. */
  volatile: string | undefined;
  /** Whether the run itself has changed files, or run a command that may have. */
  mayHaveWritten = false;
  private readonly found = new Observations();
  /** Those of the task that is being recorded. */
  private ownObservations: Observations | undefined;
  private ownVolatile: string | undefined;
  /** Files whose stamp does not vouch for their contents. */
  private readonly unsettled = new Set<string>();
  /** Each folder that a DLL was given, and when. */
  private readonly givenToDlls = new Map<string, number>();

  constructor(
    private readonly forCache = false,
    private readonly bulk?: BulkStamps,
  ) {}

  /** `ownReason` is the same in the words of the task that is being recorded. */
  markVolatile(reason: string, ownReason = reason): void {
    this.volatile ??= reason;
    this.markTaskVolatile(ownReason);
  }

  /** The same of the task that is being recorded, and not of the whole run. */
  markTaskVolatile(reason: string): void {
    this.ownVolatile ??= reason;
  }

  /** Runs a task, and also tells what it alone found. */
  recording<T>(task: () => T): { result: T; facts: Facts; volatile: string | undefined } {
    const own = new Observations();
    [this.ownObservations, this.ownVolatile] = [own, undefined];
    try {
      return { result: task(), facts: own.facts(), volatile: this.ownVolatile };
    } finally {
      this.ownObservations = undefined;
    }
  }

  /** Call where something that was read from this file or folder earlier is used again. */
  recall(path: string): void {
    const [stamp, listing] = [this.found.stamps.get(path), this.found.listings.get(path)];
    if (stamp) this.record(path, stamp);
    if (listing) this.ownObservations?.addListing(path, listing);
  }

  /** Takes over an earlier run's facts, which were found to hold. */
  adopt(facts: Facts): void {
    this.found.adopted.push(facts);
  }

  /** A locked file or a full disk may be gone next time, so no result that met one is kept. */
  guard<T>(access: () => T): T {
    try {
      return access();
    } catch (error) {
      const cause = error instanceof JackinError ? error.cause : error;
      if (isSystemError(cause)) this.markVolatile(`the disk gave the error ${cause.code}`);
      throw error;
    }
  }

  /** Follows links. Undefined where nothing is there. */
  stat(path: string): Stats | undefined {
    const stats = this.guard(() => (this.forCache ? this.statOnceSettled(path) : statIfThere(path)));
    this.record(path, stampFrom(path, stats));
    return stats;
  }

  /** A small, settled file in one opening, which matters for thousands of them. Undefined for any other. */
  readIfSmall(path: string, admit?: Admit): Buffer | undefined {
    try {
      return withFile(path, READ_WITHOUT_WAITING, (descriptor) => {
        const stamp =
          (this.unsettled.has(path) ? undefined : this.bulk?.stampOf(path)) ??
          this.settledStamp(path, fstatSync(descriptor));
        if (stamp?.[0] !== FILE || stamp[1] > SMALL_FILE) return undefined;
        this.record(path, stamp);
        admit?.(descriptor);
        // A byte more, to notice a file that has grown since.
        const size = stamp[1];
        const bytes = Buffer.allocUnsafe(size + 1);
        return readSync(descriptor, bytes, 0, size + 1, null) === size ? bytes.subarray(0, size) : undefined;
      });
    } catch (error) {
      if (isSystemError(error)) return undefined;
      throw error;
    }
  }

  list(folder: string): FolderEntry[] | undefined {
    const entries = this.guard(() => listIfThere(folder));
    if (!entries) this.stat(folder);
    else {
      const listing = listingOf(entries);
      this.found.addListing(folder, listing);
      this.ownObservations?.addListing(folder, listing);
    }
    return entries;
  }

  /** For a folder whose files come and go, such as logs. They are not recorded. Not for a task's own facts. */
  subfolders(folder: string): string[] {
    const entries = this.guard(() => listIfThere(folder));
    if (entries) this.adopt([[folder, [listingOf(entries, false)], []]]);
    else this.stat(folder);
    return (entries ?? []).filter(mayBeFolder).map(({ name }) => name);
  }

  /** `label` is the file's name in messages. */
  open(path: string, label: string, admit?: Admit): InputFile {
    const stats = naming(label, () => this.stat(path));
    if (!stats) throw new JackinError(`${label} does not exist`);
    if (!stats.isFile())
      throw new JackinError(
        `${label} is ${stats.isDirectory() ? "a folder" : "a device or pipe"}, not a file`,
      );
    const source = fileSource(path, stats.size, admit);
    return {
      size: source.size,
      identity: this.lastIdentityOf(path),
      read: (...range) => this.guard(() => source.read(...range)),
    };
  }

  read(path: string, label: string, maxSize: number, admit?: Admit): Buffer {
    const source = this.open(path, label, admit);
    if (source.size > maxSize) {
      throw new JackinError(
        `${label} is too large: it has ${source.size} bytes, and the limit is ${byteSize(maxSize)}`,
      );
    }
    return naming(label, () => source.read(0, source.size));
  }

  /** Text that is the same only while the file's contents are. */
  identityOf(path: string): string {
    this.stat(path);
    return this.lastIdentityOf(path);
  }

  /** The file's stamp, where that vouches for its contents. */
  trustedStamp(path: string): Stamp | undefined {
    this.stat(path);
    return this.unsettled.has(path) ? undefined : this.found.stamps.get(path);
  }

  /** Records a file that jackin itself writes, as it is now. */
  addOutput(path: string): Stamp {
    const stamp = stampOf(path);
    this.found.stamps.set(path, stamp);
    return stamp;
  }

  /** The run itself writes this file, so its stamp vouches for nothing and is not worth waiting for. */
  willWrite(path: string): void {
    this.mayHaveWritten = true;
    this.unsettled.add(path);
  }

  /** A DLL runs after the facts were checked, so what it writes in this folder may differ at each launch. */
  giveToDll(folder: string): void {
    this.givenToDlls.set(folder, Date.now());
  }

  facts(): Facts {
    return this.found.facts();
  }

  private lastIdentityOf(path: string): string {
    return `${path} ${this.unsettled.has(path) ? Math.random() : stampText(this.found.stamps.get(path)!)}`;
  }

  /** A second edit within one tick of the clock would leave the stamp as it is, so the tick is waited out. */
  private statOnceSettled(path: string): Stats | undefined {
    let stats = statIfThere(path);
    const wait = stats && !this.unsettled.has(path) ? unsettledFor(path, stats) : 0;
    if (wait > 0) {
      if (wait < LONGEST_WAIT_MS) sleep(wait + 1);
      stats = statIfThere(path);
      if (stats && unsettledFor(path, stats) > 0) this.distrust(path);
    }
    return stats;
  }

  private settledStamp(path: string, stats: Stats): Stamp | undefined {
    return this.forCache && unsettledFor(path, stats) > 0 ? undefined : stampFrom(path, stats);
  }

  private record(path: string, stamp: Stamp): void {
    const earlier = this.found.stamps.get(path);
    if (!earlier) this.found.stamps.set(path, stamp);
    else if (!sameStamp(earlier, stamp)) this.distrust(path);
    this.ownObservations?.stamps.set(path, stamp);
    for (const [folder, time] of this.givenToDlls)
      if (mayBeWrittenSince(stamp, time) && isWithin(folder, path))
        this.markVolatile(`a DLL may have written ${path}`);
    if (this.unsettled.has(path)) this.ownVolatile ??= `${path} had only just changed`;
  }

  private distrust(path: string): void {
    this.unsettled.add(path);
    this.markVolatile(`${path} had only just changed`);
  }
}
