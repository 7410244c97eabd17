import { setTimeout as sleep } from "node:timers/promises";
import { explain, isExpected } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { isWithin, realLocation } from "../../base/files/paths.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { modsFolderOf, type RunOptions } from "../../loader/config/options.js";
import type { Report } from "../../loader/plan/report.js";
import { runRecording } from "../../loader/runner/headless.js";
import { changedPaths, lookAgain, POLL_MS, untilChanged, withoutOwnStreams } from "../build/poll.js";
import type { BuildReport } from "../build/report.js";
import { buildEnabledMods } from "./build-mods.js";

const HAND_WRITTEN = /\.(lua|toml|tpl|zip)$/i;

export interface WatchOptions extends RunOptions {
  /** Ends the watch. */
  signal?: AbortSignal;
}

/** A run's report, or why it could not start or write. `builds` has those that did or found anything. */
export type WatchResult = (Report | { error: string }) & { builds?: BuildReport[] };

async function runOnce(options: RunOptions, inputs: Inputs): Promise<WatchResult> {
  try {
    return await runRecording(options, inputs);
  } catch (error) {
    // With nothing read, no edit could mend it.
    if (!isExpected(error) || inputs.facts().length === 0) throw error;
    return { error: explain(error) };
  }
}

/** Builds and runs the mods, and again whenever something that either read changes. */
export async function* watch(options: WatchOptions = {}): AsyncGenerator<WatchResult, void> {
  const { signal, out } = options;
  const installation = await findInstallation(options.game);
  const modsFolder = modsFolderOf(installation, options, new Inputs());
  const isOutput = (path: string): boolean =>
    out !== undefined && isWithin(realLocation(out), realLocation(path));
  let isCatchingUp = false;
  while (!signal?.aborted) {
    const [sources, inputs] = [new Inputs(true), new Inputs(true)];
    const builds = await buildEnabledMods(installation, modsFolder, options, sources);
    const result = await runOnce(options, inputs);
    const read = withoutOwnStreams([...sources.facts(), ...inputs.facts()]);
    const after = lookAgain(read);
    const changed = changedPaths(read, after).filter((path) => !isOutput(path));
    yield builds.length > 0 ? { ...result, builds } : result;
    // An edit made during the run needs another. But a volatile run may have made it, and must not loop.
    isCatchingUp =
      inputs.volatile === undefined
        ? changed.length > 0
        : !isCatchingUp && changed.some((path) => HAND_WRITTEN.test(path));
    if (isCatchingUp) await sleep(POLL_MS);
    else await untilChanged(after, signal);
  }
}
