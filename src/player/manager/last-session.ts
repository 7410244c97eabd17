// What the launcher and the notice over the game say of the last time of play, and of an update since.
import { type Diagnostic, errorOf } from "../../base/diagnostic.js";
import { tr } from "../../base/text/language.js";
import type { Lineup, Session } from "../../protocol/session.js";
import { changesBetween, counterpartIn, type Named, titlesOf } from "./lineup.js";

export const failureInPlay = (mod: string, cause: string): Diagnostic => errorOf("stopped", cause, { mod });

export function failuresOf(session: Session | undefined): [string, Diagnostic][] {
  return session?.failures.map(([mod, cause]) => [mod, failureInPlay(mod, cause)]) ?? [];
}

export const isUpdated = (last: Session | undefined, exeCrc32: number): last is Session =>
  last !== undefined && last.lineup.exeCrc32 !== exeCrc32;

/** Those of `failing` that worked before the game's update. A mod that has been updated too may be at fault itself. */
export function stoppedByUpdate<Mod extends Named>(
  { lineup, failures }: Session,
  failing: readonly Mod[],
): Mod[] {
  return failing.filter((mod) => {
    const before = counterpartIn(lineup.mods, mod);
    return (
      before?.hasStarted && before.version === mod.version && !failures.some(([name]) => name === before.name)
    );
  });
}

export function updateNotice(stopped: readonly { title: string }[]): string {
  return stopped.length === 0
    ? tr("The game was updated.")
    : tr("The game was updated, which stopped these mods: {mods}. Look for newer versions of them.", {
        mods: titlesOf(stopped),
      });
}

/** After a crash. Empty where no launch is known to have gone well. */
export function sinceLastGood(last: Session | undefined, now: Lineup): { words: string; canGoBack: boolean } {
  if (!last?.lastGood) return { words: "", canGoBack: false };
  const { changes, isChoice } = changesBetween(last.lastGood, now);
  const words =
    changes.length === 0
      ? tr("The mods, their versions and their settings are as at the last good launch.")
      : tr("Since the last good launch: {changes}", { changes: changes.join(" ") });
  return { words, canGoBack: isChoice };
}

/** `lasting` is for every launch of this lineup, and `once` for this one. */
export function newsOf(
  lineup: Lineup,
  failed: ReadonlySet<string>,
  last: Session | undefined,
): { lasting: string[]; once: string[] } {
  const unstarted = lineup.mods.filter(({ hasStarted }) => !hasStarted);
  const hasUpdate = isUpdated(last, lineup.exeCrc32);
  const stopped = hasUpdate ? stoppedByUpdate(last, unstarted) : [];
  const failures = unstarted.filter(({ name }) => failed.has(name));
  return {
    lasting: failures.length > 0 ? [tr("Failed to load: {mods}.", { mods: titlesOf(failures) })] : [],
    once: hasUpdate ? [updateNotice(stopped)] : [],
  };
}
