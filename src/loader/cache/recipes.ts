// How to put a served file together again: its new bytes, and the ranges of other files that go between them.
// `--out` is written from these, so that no output shares its bytes with the cache or with another output.
import { readFileSync } from "node:fs";
import { u32s } from "../../base/bytes.js";
import type { FileRange, Piece } from "../../base/files/assemble.js";
import { crc32 } from "../../formats/crc32.js";
import { BlobStore } from "./blobs.js";

/** A range of another file, or the length of the next new bytes. */
type Step = FileRange | number;

/** A recipe is a CRC-32 of the rest, the length of its steps, the steps as JSON, and then the new bytes. */
export class RecipeStore {
  private readonly blobs: BlobStore;

  constructor(cache: string) {
    this.blobs = new BlobStore(cache, "recipes");
  }

  pathOf(key: string): string {
    return this.blobs.pathOf(key);
  }

  /** Undefined for a recipe that is absent or damaged. */
  load(key: string): Piece[] | undefined {
    if (!this.blobs.has(key)) return undefined;
    const bytes = readFileSync(this.pathOf(key));
    if (bytes.length < 8 || bytes.readUInt32LE() !== crc32(bytes.subarray(4))) return undefined;
    let at = 8 + bytes.readUInt32LE(4);
    const steps = JSON.parse(bytes.toString("utf8", 8, at)) as Step[];
    return steps.map((step) => (typeof step === "number" ? bytes.subarray(at, (at += step)) : step));
  }

  store(key: string, pieces: readonly Piece[], signal?: AbortSignal): Promise<void> {
    const steps = pieces.map((piece): Step => (piece instanceof Uint8Array ? piece.length : piece));
    const json = Buffer.from(JSON.stringify(steps));
    const parts = [u32s([json.length]), json, ...pieces.filter((piece) => piece instanceof Uint8Array)];
    const crc = parts.reduce((sum, part) => crc32(part, sum), 0);
    return this.blobs.store(key, [u32s([crc]), ...parts], signal);
  }
}
