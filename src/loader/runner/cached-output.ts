// Writing `--out` with the cache's help. A warm run loads this too.
import { isExpected, JackinError } from "../../base/errors.js";
import type { Piece } from "../../base/files/assemble.js";
import { OutputRecord } from "../cache/output-record.js";
import { RecipeStore } from "../cache/recipes.js";
import { writeOutput } from "../plan/output.js";
import type { Plan } from "../plan/plan.js";

export interface CachedOutput {
  /** The cache's entries that hold this output. */
  entries: string[];
  /** Call last, since it may wait for the clock to tick. */
  remember(): void;
}

/** `keys` are those of the plan's files, and `build` gives the pieces of one that the cache lacks. */
export async function writeCachedOutput(
  cache: string,
  out: string,
  { plan, keys }: { plan: Plan; keys: readonly string[] },
  build?: (index: number) => Promise<Piece[]>,
): Promise<CachedOutput> {
  const [record, recipes] = [new OutputRecord(cache, out), new RecipeStore(cache)];
  await writeOutput(out, plan, async (index, temporary, signal) => {
    const key = keys[index]!;
    if (record.holds(plan.files[index]!, key)) return false;
    const stored = recipes.load(key);
    const pieces = stored ?? (await build?.(index));
    if (!pieces) throw new JackinError("the cache has lost it");
    const { assemble } = await import("../../base/files/assemble.js");
    await assemble(temporary, pieces, signal);
    try {
      if (!stored) await recipes.store(key, pieces, signal);
    } catch (error) {
      // The cache's disk may be full while the output's is not.
      if (!isExpected(error)) throw error;
    }
    return true;
  });
  return {
    entries: [record.path, ...keys.map((key) => recipes.pathOf(key))],
    remember: record.note(plan.files, keys),
  };
}
