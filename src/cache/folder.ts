import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { explain, isExpected } from "../errors.js";
import { remove, temporaryBeside } from "../files/atomic.js";

/** The preferred folder if it can be written, else a temporary one. */
export function writableCache(preferred: string, warn: (warning: string) => void): string {
  try {
    const probe = temporaryBeside(join(preferred, "probe"));
    mkdirSync(preferred, { recursive: true });
    writeFileSync(probe, "");
    remove(probe);
    return preferred;
  } catch (error) {
    if (!isExpected(error)) throw error;
    warn(
      `the cache cannot be written (${explain(error)}), so a temporary folder is used; set JACKIN_CACHE_DIR to another`,
    );
    return mkdtempSync(join(tmpdir(), "jackin-"));
  }
}
