// Built files, named by a hash of all that went into them.
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Piece } from "../../base/files/assemble.js";
import { temporaryBeside, writeAtomically } from "../../base/files/atomic.js";
import { stampOf } from "../../base/files/facts.js";
import { discard, rename } from "../../base/files/move.js";
import { pin } from "./pins.js";

/** Any later write to the file changes this, even one that keeps its size and date. */
const sealOf = (path: string): string => stampOf(path).join(" ");

export class BlobStore {
  readonly folder: string;

  constructor(cache: string, kind: "files" | "recipes" = "files") {
    this.folder = join(cache, kind);
  }

  pathOf(key: string): string {
    return join(this.folder, key);
  }

  /** False for a file that is absent, or was touched after it was built. One that is there will stay. */
  has(key: string): boolean {
    pin(this.pathOf(key));
    try {
      return readFileSync(`${this.pathOf(key)}.seal`, "utf8") === sealOf(this.pathOf(key));
    } catch {
      return false;
    }
  }

  async store(key: string, pieces: readonly Piece[], signal?: AbortSignal): Promise<void> {
    const { assemble } = await import("../../base/files/assemble.js");
    const path = this.pathOf(key);
    const temporary = temporaryBeside(path);
    try {
      mkdirSync(this.folder, { recursive: true });
      await assemble(temporary, pieces, signal);
      // Another process may have built it meanwhile, and a game may be reading that copy.
      if (this.has(key)) return;
      rename(temporary, path);
      writeAtomically(`${path}.seal`, sealOf(path), { durable: false });
    } catch (error) {
      if (!this.has(key)) throw error;
    } finally {
      discard(temporary);
    }
  }
}
