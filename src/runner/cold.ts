import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { BlobStore } from "../cache/blobs.js";
import { cacheProblem } from "../cache/folder.js";
import type { HeadlessRecord } from "../cache/headless-record.js";
import { pruneCache } from "../cache/prune.js";
import { isExpected } from "../errors.js";
import { assemble } from "../files/assemble.js";
import { remove } from "../files/atomic.js";
import { Inputs } from "../files/inputs.js";
import { Game } from "../game/game.js";
import type { Installation } from "../game/installation.js";
import { SimulatedProcess } from "../game/simulated-process.js";
import { readConfig } from "../mods/config.js";
import { type Stage, writeOutput } from "../plan/output.js";
import { toPlan } from "../plan/plan.js";
import type { Report } from "../plan/report.js";
import { type ServedFile, servedFiles } from "../plan/served-files.js";
import { modsFolderOf, type RunOptions } from "./options.js";
import { runMods } from "./run-mods.js";

export interface Cache {
  folder: string;
  blobs: BlobStore;
  record: HeadlessRecord;
}

function stager(files: readonly ServedFile[], blobs: BlobStore | undefined): Stage {
  return async (index, paths, signal) => {
    const file = files[index]!;
    try {
      if (blobs && !blobs.has(file.key)) await blobs.build(file, signal);
      if (blobs) return blobs.stage(file.key, paths);
    } catch (error) {
      // The cache's disk may be full while the output's is not.
      if (!isExpected(error)) throw error;
      remove(paths.temporary);
    }
    await assemble(paths.temporary, await file.pieces(), signal);
    return true;
  };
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
    const { report, effects, nativeMods } = runMods({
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
    if (out !== undefined) {
      onProgress?.(`writing ${out}`);
      await writeOutput(out, plan, stager(files, cache?.blobs));
    }
    if (cache) {
      const keys = files.map((file) => file.key);
      cache.record.store(inputs, { report, plan, keys });
      pruneCache(cache.folder, [
        cache.record.path,
        ...keys.map((key) => cache.blobs.pathOf(key)),
        ...inputs.folders(),
      ]);
    }
    return report;
  } finally {
    if (scratch !== undefined) remove(scratch);
  }
}
