import { UsageError } from "../errors.js";
import { Inputs } from "../files/inputs.js";
import { cacheFolder } from "../files/paths.js";
import { Game } from "../game/game.js";
import { findInstallation } from "../game/installation.js";
import { SimulatedProcess } from "../game/simulated-process.js";
import { readConfig } from "../mods/config.js";
import { checkOutputFolder, writeOutput } from "../plan/output.js";
import { toPlan } from "../plan/plan.js";
import { servedFiles } from "../plan/served-files.js";
import type { Report } from "../plan/report.js";
import { type GameOptions, modsFolderOf } from "./options.js";
import { runMods } from "./run-mods.js";

export interface RunOptions extends GameOptions {
  /** Receives what the game would be served. Without it, the run only reports. */
  out?: string;
  /** Seconds that each mod may take; 30 by default. */
  timeout?: number;
  /** Bytes that each mod may use; 1 GiB by default. */
  memoryLimit?: number;
  /** Told what the run is about to do, in a few words. */
  onProgress?: (step: string) => void;
}

/** Runs the mods headless. A mod's failure is in the report; only a run that cannot start or write throws. */
export async function run(options: RunOptions = {}): Promise<Report> {
  const { out, timeout, onProgress } = options;
  if (timeout !== undefined && !(timeout > 0))
    throw new UsageError("--timeout must be a number of seconds above 0");
  const installation = await findInstallation(options.game);
  if (out !== undefined) checkOutputFolder(out, installation);

  const inputs = new Inputs();
  const game = new Game(installation, inputs);
  const { report, effects } = runMods({
    game,
    inputs,
    process: new SimulatedProcess(game.exe),
    config: readConfig(installation.config, inputs),
    modsFolder: modsFolderOf(installation, options, inputs),
    cache: cacheFolder(),
    timeoutSeconds: timeout,
    memoryLimit: options.memoryLimit,
    onModStart: (mod) => onProgress?.(`running ${mod}`),
  });
  if (out !== undefined) {
    onProgress?.(`writing ${out}`);
    const files = servedFiles(effects, inputs);
    await writeOutput(out, toPlan(effects, report, files), files);
  }
  return report;
}
