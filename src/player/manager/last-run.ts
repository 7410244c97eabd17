import { bestEffort } from "../../base/errors.js";
import type { Installation } from "../../game/installation.js";
import type { Config } from "../../loader/config/config.js";
import type { Report } from "../../loader/plan/report.js";
import { type ManagerState, readState, writeState } from "./state.js";

const MOST_REMEMBERED_CONFLICTS = 500;

/** Notes a run's failures and conflicts, and says whether the next launch has one of the failures to show. */
export function noteRun(
  installation: Installation,
  config: Config,
  { mods, conflicts }: Report,
): { state: ManagerState; mustTell: boolean } {
  const before = readState(installation);
  const failures = new Map(
    mods.filter((mod) => mod.status === "failed").map((mod) => [mod.name, mod.error!]),
  );
  const state = {
    seen: before?.seen ?? new Map(mods.map(({ name }) => [name, true])),
    failures,
    hasNews: before?.hasNews === true || [...failures.keys()].some((name) => !before?.failures.has(name)),
    conflicts: conflicts.slice(0, MOST_REMEMBERED_CONFLICTS),
  };
  // Without a launcher nobody would be told, so nothing is kept for later.
  const isKept = before !== undefined && config.launcher && bestEffort(() => writeState(installation, state));
  return { state, mustTell: isKept && state.hasNews };
}
