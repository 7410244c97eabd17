import { FormatError } from "../../base/errors.js";
import { byteSize } from "../../base/text/phrases.js";

export const MAX_ENTRIES = 100_000;
export const MAX_UNPACKED_BYTES = 4 * 2 ** 30;

/** What an archive and those nested in it may still unpack to, between them. */
export class Allowance {
  #bytes = 0;
  #entries = 0;

  /** Takes nothing if it refuses. */
  spend(bytes: number, entries: number): void {
    const subject = this.#entries ? "with the archives around and beside it, it" : "it";
    const [allBytes, allEntries] = [this.#bytes + bytes, this.#entries + entries];
    if (allBytes > MAX_UNPACKED_BYTES) {
      throw new FormatError(
        `${subject} unpacks to ${byteSize(allBytes)}, over the limit of ${byteSize(MAX_UNPACKED_BYTES)}`,
      );
    }
    if (allEntries > MAX_ENTRIES)
      throw new FormatError(`${subject} has ${allEntries} entries, over the limit of ${MAX_ENTRIES}`);
    [this.#bytes, this.#entries] = [allBytes, allEntries];
  }
}
