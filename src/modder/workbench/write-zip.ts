import { fsyncSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { type ZipItem, zipPieces } from "../../loader/mod-files/zip-pieces.js";

/** Writes a new file and returns its size. */
export async function writeZip(
  path: string,
  items: readonly ZipItem[],
  signal: AbortSignal,
): Promise<number> {
  const file = await open(path, "wx");
  let written = 0;
  try {
    for (const piece of zipPieces(items)) {
      written += piece.length;
      writeFileSync(file.fd, piece);
      // Lets Ctrl-C in.
      await setImmediate();
      signal.throwIfAborted();
    }
    fsyncSync(file.fd);
    return written;
  } finally {
    await file.close();
  }
}
