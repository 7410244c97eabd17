import { type FileHandle, open } from "node:fs/promises";
import { named } from "../errors.js";
import { shrankError } from "./source.js";

/** Bytes in memory, or a range of a file. */
export type Piece = Uint8Array | { path: string; offset: number; length: number };

const COPY_CHUNK = 2 ** 20;

async function writeAll(file: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += (await file.write(bytes, done)).bytesWritten;
}

/** Streams the pieces into a new file, holding one chunk at a time. */
export async function assemble(path: string, pieces: readonly Piece[], signal?: AbortSignal): Promise<void> {
  const target = await open(path, "wx");
  const chunk = Buffer.allocUnsafeSlow(COPY_CHUNK);
  let source: { path: string; file: FileHandle } | undefined;
  try {
    for (const piece of pieces) {
      if (piece instanceof Uint8Array) {
        await writeAll(target, piece);
        continue;
      }
      if (source?.path !== piece.path) {
        await source?.file.close();
        source = { path: piece.path, file: await open(piece.path) };
      }
      for (let done = 0; done < piece.length;) {
        signal?.throwIfAborted();
        const { bytesRead } = await source.file.read(
          chunk,
          0,
          Math.min(COPY_CHUNK, piece.length - done),
          piece.offset + done,
        );
        if (bytesRead === 0) throw named(shrankError(), piece.path);
        await writeAll(target, chunk.subarray(0, bytesRead));
        done += bytesRead;
      }
    }
  } finally {
    await Promise.all([source?.file.close(), target.close()]);
  }
}
