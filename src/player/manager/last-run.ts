import { bestEffort } from "../../base/errors.js";
import type { Installation } from "../../game/installation.js";
import type { Config } from "../../loader/config/config.js";
import type { ModSet } from "../../loader/mods/resolve.js";
import type { ModReport, Report } from "../../loader/plan/report.js";
import { keyOfPlace } from "../../loader/plan/target.js";
import type { Session } from "../../protocol/session.js";
import { summarize } from "./change-summary.js";
import { isUpdated, stoppedByUpdate } from "./last-session.js";
import { type ManagerState, readState, writeState } from "./state.js";
import type { StoredConflict } from "./stored.js";

const MOST_REMEMBERED_CONFLICTS = 500;
const MOST_REMEMBERED_WARNINGS = 200;

/** What the mods did. A mod that is there but did not run keeps what it did before. */
function effectsOf(
  { mods, changes, conflicts }: Report,
  before: ManagerState | undefined,
  modSet: ModSet | undefined,
): Pick<ManagerState, "changes" | "conflicts"> {
  // Of a mod with scripts, only what its Lua changes is seen.
  const isSeen = ({ name, native }: ModReport): boolean => !native || changes.some(({ mod }) => mod === name);
  const ran = new Map(
    mods
      .filter((mod) => mod.status === "ok" && isSeen(mod))
      .map((mod) => [mod.name, summarize(mod, changes)]),
  );
  const today = (name: string): string[] =>
    modSet?.known.listedAs(name).map(({ entry }) => entry.name) ?? [name];
  const isThere = (name: string): boolean => today(name).length > 0;
  const rested = (name: string): boolean => isThere(name) && !today(name).some((own) => ran.has(own));
  const earlier = before?.conflicts.filter((old) => old.mods.every(isThere) && old.mods.some(rested)) ?? [];
  const places = new Set(conflicts.map(({ place }) => keyOfPlace(place)));
  const isRepeated = ({ place, target }: StoredConflict): boolean =>
    place ? places.has(keyOfPlace(place)) : conflicts.some((conflict) => conflict.target === target);
  return {
    changes: new Map([...[...(before?.changes ?? [])].filter(([name]) => rested(name)), ...ran]),
    conflicts: [...conflicts, ...earlier.filter((old) => !isRepeated(old))].slice(
      0,
      MOST_REMEMBERED_CONFLICTS,
    ),
  };
}

/** Notes a run's failures and effects, and says whether the next launch has one of the failures to show. */
export function noteRun(
  installation: Installation,
  config: Config,
  report: Report,
  modSet?: ModSet,
  last?: Session,
): { state: ManagerState; mustTell: boolean } {
  const { mods, diagnostics } = report;
  const before = readState(installation);
  // A mod's error comes before all else that is said of it.
  const failures = new Map(
    mods
      .filter(({ status }) => status === "failed")
      .map(({ name }) => [name, diagnostics.find(({ mod }) => mod === name)!]),
  );
  const newlyFailed = mods
    .filter(({ name }) => failures.has(name) && !before?.failures.has(name))
    .map(({ name, title = name, version = "" }) => ({ name, title, version }));
  const stopped = isUpdated(last, report.game.exe_crc32) ? stoppedByUpdate(last, newlyFailed) : [];
  const lastRun = {
    stoppedByUpdate: [...(before?.stoppedByUpdate ?? []), ...stopped.map(({ name }) => name)].filter((name) =>
      failures.has(name),
    ),
    ...effectsOf(report, before, modSet),
    warnings: diagnostics
      .filter(({ severity, mod }) => severity === "warning" && mod !== undefined)
      .slice(0, MOST_REMEMBERED_WARNINGS),
    looksOnly: [
      ...(report.play?.looksOnly ?? []),
      ...(before?.looksOnly ?? []).filter((name) =>
        mods.some((mod) => mod.name === name && mod.status === "disabled"),
      ),
    ],
    wereOff: mods.filter(({ status }) => status === "disabled").map(({ name }) => name),
  };
  const state = {
    ...before,
    ...lastRun,
    failures,
    hasNews: before?.hasNews === true || [...failures.keys()].some((name) => !before?.failures.has(name)),
  };
  if (!before) return { state, mustTell: false };
  // Without a launcher nobody would be told of a new failure, so none is kept for later. One that has ended goes.
  const lasting = new Map([...failures].filter(([name]) => before.failures.has(name)));
  const kept = config.launcher ? state : { ...state, failures: lasting, hasNews: before.hasNews };
  const isKept = bestEffort(() => writeState(installation, kept));
  return { state, mustTell: isKept && config.launcher && state.hasNews };
}
