// The one watcher. It polls what a task has read: unlike file system events, that is exact on every OS and through links.
import { fstatSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bestEffort } from "../errors.js";
import { type Facts, lookAgain } from "./facts.js";
import { Inputs } from "./inputs.js";
import { ABSENT, hasStamp } from "./stamp.js";

export const POLL_MS = 150;
const HAND_WRITTEN = /\.(lua|toml|tpl|zip)$/i;

export interface Watch {
  /** Ends the watch. */
  signal?: AbortSignal;
  /** What the task itself writes, and so calls for no second go. */
  isOutput?: (path: string) => boolean;
}

/** Standard output may be redirected to a file among the mods. */
function withoutOwnStreams(facts: Facts): Facts {
  const ids: number[] = [];
  for (const descriptor of [1, 2]) bestEffort(() => ids.push(fstatSync(descriptor).ino % 2 ** 48));
  return facts.map(([folder, listings, stamps]) => [
    folder,
    listings,
    stamps.filter(([, , , , , id]) => id === 0 || !ids.includes(id)),
  ]);
}

/** For a loop that cannot await, such as a live mod's. Ask it every `POLL_MS`. */
export class Watcher {
  /** The files as the last look found them, if it found a change. */
  private unsettled: Facts | undefined;

  /** Whether something has changed and then kept still for one look, since saving a file can take several steps. */
  seesEdit(facts: Facts): boolean {
    const { unsettled } = this;
    const { now, changed } = lookAgain(unsettled ?? facts);
    this.unsettled = changed.length > 0 ? now : undefined;
    return unsettled !== undefined && changed.length === 0;
  }
}

async function untilChanged(facts: Facts, signal: AbortSignal | undefined): Promise<void> {
  const watcher = new Watcher();
  while (!signal?.aborted) {
    await sleep(POLL_MS);
    if (watcher.seesEdit(facts)) return;
  }
}

/**
 * Runs a task, and again whenever something changes that it read through the `Inputs` that it asked for. A task that
 * reads what it has written asks for one for each phase. The watch ends when the task gives nothing.
 */
export async function* watchFiles<T>(
  task: (newInputs: () => Inputs) => Promise<T | undefined | void>,
  { signal, isOutput }: Watch = {},
): AsyncGenerator<T, void> {
  let isCatchingUp = false;
  while (!signal?.aborted) {
    const phases: Inputs[] = [];
    const result = await task(() => phases[phases.push(new Inputs(true)) - 1]!);
    if (result === undefined) return;
    const { now, changed } = lookAgain(withoutOwnStreams(phases.flatMap((inputs) => inputs.facts())));
    // What was in a folder that is gone, such as the task's own scratch folder, is no edit.
    const isGone = (path: string): boolean => hasStamp(path, [ABSENT, 0, 0, 0, 0]);
    const folders = new Set(now.map(([folder]) => folder));
    const missed = changed.filter(
      (path) => !isGone(folders.has(path) ? path : dirname(path)) && !isOutput?.(path),
    );
    yield result;
    // An edit made during the task needs another go. But a mod may have made it, and must not cause a loop.
    isCatchingUp = phases.some(({ mayHaveWritten }) => mayHaveWritten)
      ? !isCatchingUp && missed.some((path) => HAND_WRITTEN.test(path))
      : missed.length > 0;
    await (isCatchingUp ? sleep(POLL_MS) : untilChanged(now, signal));
  }
}
