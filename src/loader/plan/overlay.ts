// The new contents of archive entries. They go by name, so that replaying a mod opens no archive.
import { createHash } from "node:crypto";

export interface Contents {
  /** Equal versions mean equal bytes. */
  readonly version: string;
  /** For a replayed mod, the first use reads them from the cache. */
  readonly bytes: Uint8Array;
}

/** What a mod of this run wrote. `bytes` may be swapped for a copy, and never changed. */
export class WrittenContents implements Contents {
  private hash: string | undefined;

  constructor(public bytes: Uint8Array) {}

  get version(): string {
    return (this.hash ??= createHash("sha256").update(this.bytes).digest("base64url"));
  }
}

export class ArchiveOverlay {
  readonly byArchive = new Map<string, Map<string, Contents>>();

  /** Undefined while the entry is the game's own. */
  get(archive: string, entry: string): Contents | undefined {
    return this.byArchive.get(archive)?.get(entry);
  }

  set(archive: string, entry: string, contents: Contents): void {
    const entries = this.byArchive.get(archive) ?? new Map<string, Contents>();
    this.byArchive.set(archive, entries.set(entry, contents));
  }
}
