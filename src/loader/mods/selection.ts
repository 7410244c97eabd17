// Which mods `run --only` and `diff` mean. Nothing here is stored.
import { resolve } from "node:path";
import { UsageError } from "../../base/errors.js";
import { didYouMean } from "../../base/text/phrases.js";
import { type Candidate, isUnsafe } from "./candidate.js";
import type { ModSet, Selection } from "./resolve.js";

/** The mods that a typed name means, or a path in the mods folder. Of several copies, the one that would run. */
export function modsCalled(typed: string, { known, candidates }: ModSet): Candidate[] {
  const bare = typed.replace(/[\\/]+$/, "");
  const called = known.names.called(bare);
  if (called.length > 0) return called;
  const meant = known.meantBy(bare).filter(({ copyOf }) => !copyOf);
  if (meant.length > 0) return meant;
  return candidates.filter(
    ({ entry }) => typed !== "" && [entry.download, entry.path].includes(resolve(typed)),
  );
}

export function noSuchMod(typed: string, names: readonly string[]): UsageError {
  return new UsageError(
    `there is no mod named "${typed}"${didYouMean(typed, names)}; "jackin list" shows the names`,
  );
}

/** A safe mod runs even if it is off. An unsafe one does not, since only turning it on approves it. */
export function selectMods(names: readonly string[], modSet: ModSet): Selection {
  const mayRun = (candidate: Candidate): boolean =>
    !isUnsafe(candidate) || modSet.known.verdictOn(candidate).status === "runs";
  const named = names.flatMap((typed) => {
    const mods = modsCalled(typed, modSet);
    if (mods.length > 0) return mods;
    throw noSuchMod(
      typed,
      modSet.candidates.map(({ entry }) => entry.name),
    );
  });
  const refused = named.find((candidate) => !mayRun(candidate));
  if (refused)
    throw new UsageError(
      `${refused.entry.name} is unsafe, and is not turned on; if you trust it, turn it on with "jackin enable"`,
    );
  const running = new Set(named);
  for (const { mod } of running) {
    for (const needed of (mod?.manifest.depends ?? []).flatMap((name) => modSet.find(name) ?? []))
      if (mayRun(needed) && !named.some(({ copies }) => copies.includes(needed))) running.add(needed);
  }
  const namesOf = (mods: Iterable<Candidate>): Set<string> =>
    new Set(Array.from(mods, ({ entry }) => entry.name));
  return { named: namesOf(named), running: namesOf(running) };
}
