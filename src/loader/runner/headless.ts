// A headless run. This file is all that a warm one loads, so the rest is imported only on a miss.
import { resolve } from "node:path";
import { isExpected, UsageError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { cacheFolder } from "../../base/files/paths.js";
import { chooseEngineName } from "../../lua/engine-name.js";
import { withPins } from "../cache/pins.js";
import { findInstallation } from "../config/find-game.js";
import type { RunOptions } from "../config/options.js";
import { checkOutputFolder } from "../plan/output.js";
import type { Report } from "../plan/report.js";
import { writeCachedOutput } from "./cached-output.js";
import { HeadlessRecord, type StoredRun } from "./headless-record.js";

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
    options.cache === false ? undefined : { folder, record: new HeadlessRecord(folder, settings) };
  return withPins(async () => {
    const stored = inputs ? undefined : cache?.record.load();
    if (stored && (out === undefined || (await writeAgain(folder, out, stored)))) return stored.report;
    return (await import("./cold.js")).runCold(installation, options, cache, inputs);
  });
}

/** False where the cache has lost something that the run needs; a cold run then says what else is wrong. */
async function writeAgain(cache: string, out: string, stored: StoredRun): Promise<boolean> {
  try {
    (await writeCachedOutput(cache, out, stored)).remember();
    return true;
  } catch (error) {
    if (isExpected(error)) return false;
    throw error;
  }
}
