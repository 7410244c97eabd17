import { join } from "node:path";
import { warningOf } from "../../base/diagnostic.js";
import { assemble } from "../../base/files/assemble.js";
import { makeScratchFolder } from "../../base/files/atomic.js";
import { findChange } from "../../base/files/facts.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { Game } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { SimulatedProcess } from "../../game/simulated-process.js";
import { recallIn } from "../cache/recall.js";
import { cacheProblem } from "../cache/folder.js";
import { OutputRecord } from "../cache/output-record.js";
import type { CacheRecord } from "../cache/records.js";
import { isCacheDamage } from "../cache/spans.js";
import { readConfig } from "../config/config.js";
import { modsFolderOf, type RunOptions } from "../config/options.js";
import { ModSet } from "../mods/resolve.js";
import { selectMods } from "../mods/selection.js";
import { writeOutput } from "../plan/output.js";
import { type PlanFile, planFileOf, toPlan } from "../plan/plan.js";
import type { Report } from "../plan/report.js";
import { servedFiles } from "../plan/served-files.js";
import { runMods, type FollowTurns } from "./run-mods.js";
import { playOf, rememberPlay } from "../plan/fingerprint.js";

export interface StoredRun {
  report: Report;
  plan: PlanFile;
  /** The key of each of the plan's files. */
  keys: string[];
}

export interface Cache {
  folder: string;
  /** The last run with these settings. */
  record: CacheRecord<StoredRun>;
}

/** Goes through the mods, writes the files that should differ, and records the run. */
export async function runCold(
  installation: Installation,
  options: RunOptions,
  wanted: Cache | undefined,
  watched?: Inputs,
  followTurns?: FollowTurns,
): Promise<Report> {
  const { out, only, onProgress } = options;
  const problem = wanted && cacheProblem(wanted.folder);
  const cache = problem === undefined ? wanted : undefined;
  // Zipped mods must be unpacked somewhere, even without a cache.
  let scratch: string | undefined;
  try {
    const inputs = watched ?? new Inputs(cache !== undefined);
    const game = new Game(installation, inputs, cache && recallIn(cache.folder));
    const config = readConfig(installation.config, inputs);
    const modsFolder = modsFolderOf(installation, options, inputs);
    const unpackInto = (): string => cache?.folder ?? (scratch ??= makeScratchFolder());
    const sources = { game, inputs, config, modsFolder, cache: unpackInto };
    const asChosen = new ModSet(sources);
    asChosen.known.remember("headless");
    const modSet = only ? new ModSet(sources, selectMods(only, asChosen)) : asChosen;
    const { report, asCached, effects, nativeMods } = runMods({
      ...sources,
      modSet,
      followTurns,
      process: new SimulatedProcess(game.exe),
      modCache: cache && { folder: cache.folder, context: [installation, modsFolder], findChange },
      timeoutSeconds: options.timeout,
      memoryLimit: options.memoryLimit,
      engine: options.engine,
      showsText: { plugins: options.plugins },
      onModStart(mod, because) {
        if (because !== undefined) options.onCacheMiss?.(mod, because);
        onProgress?.(`running ${mod}`);
      },
    });
    const played = { game, config, modSet };
    const play = (report.play = asCached.play = playOf(report, effects, played, inputs, cache?.folder));
    if (cache) rememberPlay(play, cache.folder, played, inputs);
    if (problem !== undefined) {
      report.warnings.push(problem);
      report.diagnostics.push(warningOf("no-cache", problem));
    }
    const files = servedFiles(effects, game);
    const plan = planFileOf(
      toPlan(effects, files, nativeMods, (file) => file.path),
      report,
    );
    const keys = files.map((file) => file.key);
    const output = cache && out !== undefined ? new OutputRecord(cache.folder, out) : undefined;
    if (out !== undefined) {
      await writeOutput(out, plan, async (index, temporary, signal) => {
        const file = files[index]!;
        if (output?.holds(file.path, file.key)) return false;
        onProgress?.(`writing ${join(out, file.path)}`);
        await assemble(temporary, file.pieces(), signal);
        return true;
      });
    }
    if (cache) {
      const rememberOutput = output?.note(plan.files, keys);
      cache.record.save({ report: asCached, plan, keys }, inputs);
      rememberOutput?.();
    }
    return report;
  } catch (error) {
    // The damaged file is gone for the next run.
    if (cache && isCacheDamage(error))
      return await runCold(installation, options, undefined, watched, followTurns);
    throw error;
  } finally {
    if (scratch !== undefined) discard(scratch);
  }
}
