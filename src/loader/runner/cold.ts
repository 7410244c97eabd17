import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { assemble, type Piece } from "../../base/files/assemble.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { Game } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { SimulatedProcess } from "../../game/simulated-process.js";
import { cacheProblem } from "../cache/folder.js";
import { pruneCache } from "../cache/prune.js";
import { readConfig } from "../config/config.js";
import { saveKnownNames } from "../config/known-names.js";
import { modsFolderOf, type RunOptions } from "../config/options.js";
import { writeOutput } from "../plan/output.js";
import { toPlan } from "../plan/plan.js";
import type { Report } from "../plan/report.js";
import { servedFiles } from "../plan/served-files.js";
import { writeCachedOutput } from "./cached-output.js";
import type { HeadlessRecord } from "./headless-record.js";
import { runMods } from "./run-mods.js";

export interface Cache {
  folder: string;
  record: HeadlessRecord;
}

/** Runs every mod, reusing the built files whose contents are the same, and records the run. */
export async function runCold(
  installation: Installation,
  options: RunOptions,
  wanted: Cache | undefined,
  watched?: Inputs,
): Promise<Report> {
  const { out, onProgress } = options;
  const problem = wanted && cacheProblem(wanted.folder);
  const cache = problem === undefined ? wanted : undefined;
  // Zipped mods must be unpacked somewhere, even without a cache.
  let scratch: string | undefined;
  try {
    const inputs = watched ?? new Inputs(cache !== undefined);
    const game = new Game(installation, inputs);
    const { report, effects, nativeMods, modSet } = runMods({
      game,
      inputs,
      process: new SimulatedProcess(game.exe),
      config: readConfig(installation.config, inputs),
      modsFolder: modsFolderOf(installation, options, inputs),
      cache: () => cache?.folder ?? (scratch ??= mkdtempSync(join(tmpdir(), "jackin-"))),
      timeoutSeconds: options.timeout,
      memoryLimit: options.memoryLimit,
      engine: options.engine,
      onModStart: (mod) => onProgress?.(`running ${mod}`),
    });
    if (problem !== undefined) report.warnings.push(problem);
    const files = servedFiles(effects, inputs);
    const plan = toPlan(effects, report, files, nativeMods);
    const keys = files.map((file) => file.key);
    const build = (index: number): Promise<Piece[]> => files[index]!.pieces();
    if (out !== undefined) onProgress?.(`writing ${out}`);
    if (cache) {
      const output =
        out === undefined ? undefined : await writeCachedOutput(cache.folder, out, { plan, keys }, build);
      saveKnownNames(installation.folder, modSet.namesToRemember(), "in the cache");
      cache.record.store(inputs, { report, plan, keys });
      pruneCache(cache.folder, [cache.record.path, ...(output?.entries ?? []), ...inputs.folders()]);
      output?.remember();
    } else if (out !== undefined) {
      await writeOutput(out, plan, async (index, temporary, signal) => {
        await assemble(temporary, await build(index), signal);
        return true;
      });
    }
    return report;
  } finally {
    if (scratch !== undefined) discard(scratch);
  }
}
