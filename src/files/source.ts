import { closeSync, openSync, readSync } from "node:fs";
import { FormatError } from "../errors.js";
import type { ByteSource } from "../formats/bytes.js";

export function withFile<T>(path: string, flags: string | number, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function shrankError(): FormatError {
  return new FormatError("it shrank while it was being read");
}

/** Opens the file anew for each read, because the game hangs on a file that someone else holds open. */
export function fileSource(path: string, size: number): ByteSource {
  return {
    size,
    read: (offset, length, reusable) =>
      withFile(path, "r", (descriptor) => {
        const bytes = reusable?.subarray(0, length) ?? Buffer.allocUnsafe(length);
        for (let done = 0; done < length;) {
          const got = readSync(descriptor, bytes, done, Math.min(length - done, 2 ** 30), offset + done);
          if (got === 0) throw shrankError();
          done += got;
        }
        return bytes;
      }),
  };
}
