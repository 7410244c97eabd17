import { closeSync, constants, openSync, readSync } from "node:fs";
import type { ByteSource } from "../bytes.js";
import { FormatError } from "../errors.js";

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

/** Throws where the open file is not one that may be read. */
export type Admit = (descriptor: number) => void;

/** Without O_NONBLOCK, opening a pipe would wait for a writer. */
export const READ_WITHOUT_WAITING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** Opens the file anew for each read, because the game hangs on a file that someone else holds open. */
export function fileSource(path: string, size: number, admit?: Admit): ByteSource {
  return {
    size,
    read: (offset, length, reusable) =>
      withFile(path, READ_WITHOUT_WAITING, (descriptor) => {
        admit?.(descriptor);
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
