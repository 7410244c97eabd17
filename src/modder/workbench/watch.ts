// Polls the facts that a run recorded. Unlike file system events, that is exact on every OS and through links.
import { fstatSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { explain, isExpected } from "../../base/errors.js";
import {
  ABSENT,
  type Facts,
  listIfThere,
  listingOf,
  type Stamp,
  stampOf,
  statIfThere,
} from "../../base/files/facts.js";
import { Inputs } from "../../base/files/inputs.js";
import { isWithin, realLocation } from "../../base/files/paths.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { modsFolderOf, type RunOptions } from "../../loader/config/options.js";
import type { Report } from "../../loader/plan/report.js";
import { runRecording } from "../../loader/runner/headless.js";

const POLL_MS = 150;
const HAND_WRITTEN = /\.(lua|toml|zip)$/i;

export interface WatchOptions extends RunOptions {
  /** Ends the watch. */
  signal?: AbortSignal;
}

/** A run's report, or why it could not start or write. */
export type WatchResult = Report | { error: string };

/** What cannot be looked at counts as absent, so that it is noticed when it can be. */
function orElse<T>(look: () => T, fallback: T): T {
  try {
    return look();
  } catch (error) {
    if (isExpected(error)) return fallback;
    throw error;
  }
}

/** The same files and folders, as they are now. */
function lookAgain(facts: Facts): Facts {
  return facts.map(([folder, listings, stamps]) => [
    folder,
    listings.map(() => listingOf(orElse(() => listIfThere(folder), undefined) ?? [])),
    stamps.map(([name]) => [name, ...orElse<Stamp>(() => stampOf(join(folder, name)), [ABSENT, 0, 0, 0, 0])]),
  ]);
}

/** The paths that differ, less those in a folder that is gone, such as the run's own scratch folder. */
function changedPaths(before: Facts, after: Facts): string[] {
  return before.flatMap(([folder, listings, stamps], index) => {
    const [, listingsNow, stampsNow] = after[index]!;
    const paths = stamps
      .filter((stamp, at) => !isDeepStrictEqual(stamp, stampsNow[at]))
      .map(([name]) => join(folder, name));
    if (!isDeepStrictEqual(listings, listingsNow)) paths.push(folder);
    return paths.length > 0 && orElse(() => statIfThere(folder), undefined) ? paths : [];
  });
}

/** Returns once something has changed and then kept still, since saving a file can take several steps. */
async function untilChanged(facts: Facts, signal: AbortSignal | undefined): Promise<void> {
  let [last, hasChanged] = [facts, false];
  while (!signal?.aborted) {
    await sleep(POLL_MS);
    const now = lookAgain(last);
    if (!isDeepStrictEqual(now, last)) [last, hasChanged] = [now, true];
    else if (hasChanged) return;
  }
}

async function runOnce(options: RunOptions, inputs: Inputs): Promise<WatchResult> {
  try {
    return await runRecording(options, inputs);
  } catch (error) {
    // With nothing read, no edit could mend it.
    if (!isExpected(error) || inputs.facts().length === 0) throw error;
    return { error: explain(error) };
  }
}

/** Runs the mods, and again whenever something that the last run read changes. */
export async function* watch(options: WatchOptions = {}): AsyncGenerator<WatchResult, void> {
  const { signal, out } = options;
  modsFolderOf(await findInstallation(options.game), options, new Inputs());
  const isOutput = (path: string): boolean =>
    out !== undefined && isWithin(realLocation(out), realLocation(path));
  let isCatchingUp = false;
  while (!signal?.aborted) {
    const inputs = new Inputs(true);
    const result = await runOnce(options, inputs);
    const read = withoutOwnStreams(inputs.facts());
    const after = lookAgain(read);
    const changed = changedPaths(read, after).filter((path) => !isOutput(path));
    yield result;
    // An edit made during the run needs another. But a volatile run may have made it, and must not loop.
    isCatchingUp =
      inputs.volatile === undefined
        ? changed.length > 0
        : !isCatchingUp && changed.some((path) => HAND_WRITTEN.test(path));
    if (isCatchingUp) await sleep(POLL_MS);
    else await untilChanged(after, signal);
  }
}

/** Standard output may be redirected to a file among the mods. */
function withoutOwnStreams(facts: Facts): Facts {
  const ids = [1, 2]
    .map((descriptor) => orElse(() => fstatSync(descriptor).ino % 2 ** 48, 0))
    .filter(Boolean);
  return facts.map(([folder, listings, stamps]) => [
    folder,
    listings,
    stamps.filter(([, , , , , id]) => !ids.includes(id)),
  ]);
}
