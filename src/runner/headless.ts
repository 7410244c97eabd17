// A headless run. This file is all that a warm one loads, so the rest is imported only on a miss.
import { resolve } from "node:path";
import { BlobStore } from "../cache/blobs.js";
import { HeadlessRecord } from "../cache/headless-record.js";
import { UsageError } from "../errors.js";
import type { Inputs } from "../files/inputs.js";
import { cacheFolder } from "../files/paths.js";
import { findInstallation } from "../game/installation.js";
import { chooseEngineName } from "../lua/engine-name.js";
import { checkOutputFolder, writeOutput } from "../plan/output.js";
import type { Report } from "../plan/report.js";
import type { RunOptions } from "./options.js";

/** Runs the mods headless. A mod's failure is in the report; only a run that cannot start or write throws. */
export function run(options: RunOptions = {}): Promise<Report> {
  return runRecording(options);
}

/** Given `inputs`, every mod runs, so that they come to hold all that the run reads. */
export async function runRecording(options: RunOptions, inputs?: Inputs): Promise<Report> {
  const { out, timeout, mods, memoryLimit } = options;
  if (timeout !== undefined && !(timeout > 0))
    throw new UsageError("--timeout must be a number of seconds above 0");
  const engine = chooseEngineName(options.engine);
  const installation = await findInstallation(options.game);
  if (out !== undefined) checkOutputFolder(out, installation);

  const folder = cacheFolder();
  const settings = [installation, mods === undefined ? null : resolve(mods), timeout, memoryLimit, engine];
  const cache =
    options.cache === false
      ? undefined
      : { folder, blobs: new BlobStore(folder), record: new HeadlessRecord(folder, settings) };
  const stored = inputs ? undefined : cache?.record.load();
  if (stored && out === undefined) return stored.report;
  if (cache && stored?.keys.every((key) => cache.blobs.has(key))) {
    try {
      await writeOutput(out!, stored.plan, (index, paths) => cache.blobs.stage(stored.keys[index]!, paths));
      return stored.report;
    } catch (error) {
      // Unless another process has just evicted a file, a cold run would fail in the same way.
      if (stored.keys.every((key) => cache.blobs.has(key))) throw error;
    }
  }
  return (await import("./cold.js")).runCold(installation, options, cache, inputs);
}
