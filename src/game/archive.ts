import type { ByteSource } from "../base/bytes.js";
import { JackinError, naming, NotFoundError } from "../base/errors.js";
import { didYouMean } from "../base/text/phrases.js";
import {
  isFolderEntry,
  readZipDirectory,
  type ZipDirectory,
  type ZipEntry,
} from "../formats/zip-directory.js";
import { readZipEntry, readZipEntryStart } from "../formats/zip-entry.js";

export const VERIFY_GAME_FILES = "verify the game's files in Steam";

/** Gives what was last worked out for the game's file at `path`, if that had this identity, or else works it out. */
export type Recall = <T>(kind: "exe" | "tables", path: string, identity: string, compute: () => T) => T;

export const RECALL_NOTHING: Recall = (_kind, _path, _identity, compute) => compute();

const entryKey = (name: string): string => name.replaceAll("\\", "/").toLowerCase();

/** One of the game's .dat files, as it is on disk. Entries are read only when asked for. */
export class Archive {
  readonly directory: ZipDirectory;
  private readonly byName = new Map<string, ZipEntry>();
  private byKey: Map<string, ZipEntry> | undefined;

  constructor(
    readonly name: string,
    readonly path: string,
    private readonly source: ByteSource,
    readonly recall = RECALL_NOTHING,
  ) {
    this.directory = naming(name, () => readZipDirectory(source), VERIFY_GAME_FILES);
    for (const entry of this.directory.entries) this.byName.set(entry.name, entry);
  }

  /** Either slash finds either, as does any letter case. */
  lookUp(name: string): ZipEntry | undefined {
    const exact = this.byName.get(name);
    if (exact) return exact;
    this.byKey ??= new Map(this.directory.entries.map((entry) => [entryKey(entry.name), entry]));
    return this.byKey.get(entryKey(name));
  }

  /** Throws for a missing entry or a directory. */
  file(name: string): ZipEntry {
    const entry = this.lookUp(name) ?? this.lookUp(`${name}/`);
    if (!entry)
      throw new NotFoundError(`${this.name} has no entry "${name}"`, () =>
        didYouMean(name, this.byName.keys()),
      );
    if (isFolderEntry(entry)) throw new JackinError(`"${name}" in ${this.name} is a directory, not a file`);
    return entry;
  }

  read(entry: ZipEntry): Buffer {
    return naming(this.name, () => readZipEntry(this.source, entry), VERIFY_GAME_FILES);
  }

  /** At least the first `length` bytes, which the entry must have. */
  readStart(entry: ZipEntry, length: number): Buffer {
    if (length === 0) return Buffer.alloc(0);
    return naming(this.name, () => readZipEntryStart(this.source, entry, length), VERIFY_GAME_FILES);
  }
}
