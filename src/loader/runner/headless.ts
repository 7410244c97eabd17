// A headless run. This file is all that a warm one loads, so the rest is imported only on a miss.
import { resolve } from "node:path";
import { UsageError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { cacheFolder } from "../../base/files/paths.js";
import { chooseEngineName } from "../../lua/engine-name.js";
import { OutputRecord } from "../cache/output-record.js";
import { CacheRecord } from "../cache/records.js";
import { usingCache } from "../cache/use.js";
import { findInstallation } from "../config/find-game.js";
import type { RunOptions } from "../config/options.js";
import { stateFolder } from "../config/state-folder.js";
import { checkOutputFolder, holdsPlan } from "../plan/output.js";
import type { Report } from "../plan/report.js";
import type { StoredRun } from "./cold.js";
import type { FollowTurns } from "./run-mods.js";

/** Runs the mods headless. A mod's failure is in the report; only a run that cannot start or write throws. */
export function run(options: RunOptions = {}): Promise<Report> {
  return runRecording(options);
}

/** Given either of the last two, the mods are gone through one by one. `inputs` come to hold all that the run rests on. */
export async function runRecording(
  options: RunOptions,
  inputs?: Inputs,
  followTurns?: FollowTurns,
): Promise<Report> {
  const { out, only, timeout, mods, memoryLimit, plugins } = options;
  if (timeout !== undefined && !(timeout > 0))
    throw new UsageError("--timeout must be a number of seconds above 0");
  const engine = chooseEngineName(options.engine);
  const installation = await findInstallation(options.game);
  if (out !== undefined) checkOutputFolder(out, installation);

  const folder = cacheFolder();
  const settings = [
    installation,
    stateFolder(),
    mods === undefined ? null : resolve(mods),
    timeout,
    memoryLimit,
    engine,
    plugins === undefined ? null : [plugins, resolve(plugins)],
    only?.map((name) => [name, resolve(name)]) ?? null,
  ];
  const cache =
    options.cache === false
      ? undefined
      : { folder, record: new CacheRecord<StoredRun>(folder, "run", settings) };
  return usingCache(async () => {
    const stored = inputs || followTurns ? undefined : cache?.record.load();
    if (stored && (out === undefined || isInPlace(folder, out, stored))) return stored.report;
    return (await import("./cold.js")).runCold(installation, options, cache, inputs, followTurns);
  });
}

function isInPlace(cache: string, out: string, { plan, keys }: StoredRun): boolean {
  const record = new OutputRecord(cache, out);
  return plan.files.every((file, index) => record.holds(file, keys[index]!)) && holdsPlan(out, plan);
}
