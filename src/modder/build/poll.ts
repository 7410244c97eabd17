// Polls recorded facts. Unlike file system events, that is exact on every OS and through links.
import { fstatSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { isExpected } from "../../base/errors.js";
import {
  ABSENT,
  type Facts,
  listIfThere,
  listingOf,
  type Stamp,
  stampOf,
  statIfThere,
} from "../../base/files/facts.js";

export const POLL_MS = 150;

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
export function lookAgain(facts: Facts): Facts {
  return facts.map(([folder, listings, stamps]) => [
    folder,
    listings.map(() => listingOf(orElse(() => listIfThere(folder), undefined) ?? [])),
    stamps.map(([name]) => [name, ...orElse<Stamp>(() => stampOf(join(folder, name)), [ABSENT, 0, 0, 0, 0])]),
  ]);
}

/** The paths that differ, less those in a folder that is gone, such as the run's own scratch folder. */
export function changedPaths(before: Facts, after: Facts): string[] {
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
export async function untilChanged(facts: Facts, signal: AbortSignal | undefined): Promise<void> {
  let [last, hasChanged] = [facts, false];
  while (!signal?.aborted) {
    await sleep(POLL_MS);
    const now = lookAgain(last);
    if (!isDeepStrictEqual(now, last)) [last, hasChanged] = [now, true];
    else if (hasChanged) return;
  }
}

/** Standard output may be redirected to a file among the mods. */
export function withoutOwnStreams(facts: Facts): Facts {
  const ids = [1, 2]
    .map((descriptor) => orElse(() => fstatSync(descriptor).ino % 2 ** 48, 0))
    .filter(Boolean);
  return facts.map(([folder, listings, stamps]) => [
    folder,
    listings,
    stamps.filter(([, , , , , id]) => !ids.includes(id)),
  ]);
}
