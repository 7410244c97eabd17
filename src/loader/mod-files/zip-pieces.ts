// A zip whose bytes depend on names and contents alone, written a chunk at a time.
import type * as Fflate from "fflate";
import { memorySource, readInChunks } from "../../base/bytes.js";
import { JackinError, naming } from "../../base/errors.js";
import { fileSource } from "../../base/files/source.js";
import { requireDependency } from "../../base/package.js";
import { byteSize, count } from "../../base/text/phrases.js";

export interface ZipItem {
  name: string;
  path: string;
  size: number;
  /** In place of the file's own. */
  contents?: Uint8Array;
}

/** A plain zip's limits, which lie within the loader's. */
const MAX_ENTRIES = 0xffff;
const MAX_BYTES = 2 ** 32 - 1;
/** A zip stores local time, so this is the same in every time zone. */
const FIXED_DATE = new Date(2000, 0, 1, 12);
/** Deflating these takes long and gains next to nothing. */
const ALREADY_COMPRESSED = /\.(wem|pck|bnk|ogg|png|jpe?g|zip)$/i;

function tooLarge(bytes: number): JackinError {
  return new JackinError(
    `the mod takes ${byteSize(bytes)}, and a zipped mod must stay under 4 GiB; split it`,
  );
}

export function checkZipLimits(items: readonly ZipItem[]): void {
  const bytes = items.reduce((sum, { size }) => sum + size, 0);
  if (bytes > MAX_BYTES) throw tooLarge(bytes);
  if (items.length > MAX_ENTRIES) {
    throw new JackinError(
      `the mod has ${count(items.length, "entry", "entries")}, and a zip holds ${count(MAX_ENTRIES, "entry", "entries")}; split it`,
    );
  }
}

/** A piece comes after each chunk that is read, though it may be empty. */
export function* zipPieces(items: readonly ZipItem[]): Generator<Uint8Array, void> {
  const { Zip, ZipDeflate, ZipPassThrough } = requireDependency("fflate") as typeof Fflate;
  const pending: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pending.push(piece);
  });
  let written = 0;
  const take = (): Uint8Array => {
    const piece = Buffer.concat(pending.splice(0));
    if ((written += piece.length) > MAX_BYTES) throw tooLarge(written);
    return piece;
  };
  for (const item of items) {
    const isStored = item.size === 0 || ALREADY_COMPRESSED.test(item.name);
    const entry = isStored ? new ZipPassThrough(item.name) : new ZipDeflate(item.name);
    entry.mtime = FIXED_DATE;
    zip.add(entry);
    const source = item.contents ? memorySource(item.contents) : fileSource(item.path, item.size);
    const read: typeof source.read = (...range) => naming(item.name, () => source.read(...range));
    for (const chunk of readInChunks({ size: item.size, read })) {
      entry.push(chunk);
      yield take();
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield take();
}
