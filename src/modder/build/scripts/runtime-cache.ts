// The cache's `scripts/` folder: what is built once for each compiler.
import { existsSync, mkdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { bestEffort, JackinError } from "../../../base/errors.js";
import { temporaryBeside } from "../../../base/files/atomic.js";
import { discard, rename } from "../../../base/files/move.js";
import { digestOf } from "../../../formats/digest.js";
import { cacheProblem } from "../../../loader/cache/folder.js";
import { pin } from "../../../loader/cache/pins.js";

type Fill = (folder: string) => void | Promise<void>;

const underWay = new Map<string, Promise<void>>();

async function create(entry: string, fill: Fill): Promise<void> {
  const temporary = temporaryBeside(entry);
  mkdirSync(temporary, { recursive: true });
  try {
    await fill(temporary);
    if (!existsSync(entry)) rename(temporary, entry);
  } catch (error) {
    // Another process may have finished first, and its entry is as good.
    if (!existsSync(entry)) throw error;
  } finally {
    discard(temporary);
  }
}

/** A folder that is whole or absent. `fill` makes it, unless an earlier call with the same key has. */
export async function cachedFolder(cache: string, key: readonly string[], fill: Fill): Promise<string> {
  const entry = join(cache, "scripts", digestOf(key));
  pin(entry);
  if (existsSync(entry)) {
    bestEffort(() => utimesSync(entry, new Date(), new Date()));
    return entry;
  }
  if (!underWay.has(entry)) {
    const problem = cacheProblem(cache);
    if (problem) throw new JackinError(problem);
    underWay.set(
      entry,
      create(entry, fill).finally(() => underWay.delete(entry)),
    );
  }
  await underWay.get(entry);
  return entry;
}
