// Built files, named by a hash of all that went into them.
import { mkdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { named } from "../errors.js";

import { remove, temporaryBeside, writeAtomically } from "../files/atomic.js";
import { isPlaced, place } from "../files/place.js";
import type { ServedFile } from "../plan/served-files.js";

/** Any later write to the file changes this. Making a hard link to it does not. */
function sealOf(path: string): string {
  const { size, mtimeNs } = statSync(path, { bigint: true });
  return `${size} ${mtimeNs}`;
}

export class BlobStore {
  readonly folder: string;

  constructor(cache: string) {
    this.folder = join(cache, "files");
  }

  pathOf(key: string): string {
    return join(this.folder, key);
  }

  /** False for a file that is absent, or was touched after it was built. */
  has(key: string): boolean {
    try {
      return readFileSync(`${this.pathOf(key)}.seal`, "utf8") === sealOf(this.pathOf(key));
    } catch {
      return false;
    }
  }

  /** Makes the blob appear at `temporary`, or answers false where `target` is that blob already. */
  stage(key: string, { temporary, target }: { temporary: string; target: string }): boolean {
    if (isPlaced(this.pathOf(key), target)) return false;
    place(this.pathOf(key), temporary);
    return true;
  }

  async build(file: ServedFile, signal?: AbortSignal): Promise<void> {
    const { assemble } = await import("../files/assemble.js");
    const path = this.pathOf(file.key);
    const temporary = temporaryBeside(path);
    try {
      mkdirSync(this.folder, { recursive: true });
      await assemble(temporary, await file.pieces(), signal);
      // Another process may have built it meanwhile, and a game may be reading that copy.
      if (this.has(file.key)) return;
      const seal = sealOf(temporary);
      renameSync(temporary, path);
      writeAtomically(`${path}.seal`, seal, { durable: false });
    } catch (error) {
      if (!this.has(file.key)) throw named(error, `cannot write ${file.path} to ${this.folder}`);
    } finally {
      remove(temporary);
    }
  }
}
