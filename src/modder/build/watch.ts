import { setTimeout as sleep } from "node:timers/promises";
import { Inputs } from "../../base/files/inputs.js";
import { modToBuild, runSteps } from "./build.js";
import { changedPaths, lookAgain, POLL_MS, untilChanged, withoutOwnStreams } from "./poll.js";
import type { BuildReport } from "./report.js";
import type { BuildOptions } from "./step.js";

/** Builds a mod, and again whenever something that the last build looked at changes, until `signal` aborts. */
export async function* watchBuild(
  mod: string,
  options: BuildOptions = {},
): AsyncGenerator<BuildReport, void> {
  const { signal } = options;
  const target = modToBuild(mod);
  while (!signal?.aborted) {
    const inputs = new Inputs(true);
    const report = await runSteps(target, options, inputs).catch((error: unknown) => {
      if (!signal?.aborted) throw error;
    });
    if (!report) return;
    const read = withoutOwnStreams(inputs.facts());
    const after = lookAgain(read);
    yield report;
    // An edit made during the build needs another.
    if (changedPaths(read, after).length > 0) await sleep(POLL_MS);
    else await untilChanged(after, signal);
  }
}
