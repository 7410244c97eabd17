// What the launcher remembers between launches, in jackin-state.json beside the game. None of it decides what runs.
import { type Diagnostic, textOf } from "../../base/diagnostic.js";
import { writeAtomically } from "../../base/files/atomic.js";
import type { Installation } from "../../game/installation.js";
import { saveOrFallBack } from "../../loader/config/fallback.js";
import { readStateFile, statePathsIn } from "../../loader/config/state-file.js";
import { type ChangeSummary, storedSummary } from "./change-summary.js";
import {
  type StoredConflict,
  storedConflict,
  type StoredFailure,
  storedFailure,
  storedWarnings,
  textsIn,
} from "./stored.js";

const STATE_VERSION = 1;

export interface ManagerState {
  /** From the last run, by mod. */
  failures: Map<string, Diagnostic>;
  conflicts: StoredConflict[];
  /** What each mod changed when it last ran. */
  changes?: Map<string, ChangeSummary>;
  /** From the last run: the warnings about single mods, and the mods that were off. */
  warnings?: Diagnostic[];
  wereOff?: string[];
  /** The mods that changed only pictures, fonts and sounds when they last ran. */
  looksOnly?: string[];
  /** The keys of the warnings about the mods folder that the player has been shown. Earlier releases stored their words. */
  toldWarnings?: string[];
  /** The mods that first failed when the game had been updated, until the launcher has said so. */
  stoppedByUpdate?: string[];
  /** Whether the player has yet to be shown one of the failures. */
  hasNews: boolean;
}

type Stored = Omit<ManagerState, "failures" | "changes"> & {
  version: number;
  failures: StoredFailure[];
  changes?: [string, unknown][];
};

/** Undefined before the launcher's first showing, and where the file is damaged. */
export function readState(installation: Installation): ManagerState | undefined {
  try {
    const {
      failures,
      conflicts,
      hasNews,
      changes,
      warnings,
      wereOff,
      looksOnly,
      toldWarnings,
      stoppedByUpdate,
    } = readStateFile(installation.folder) as Stored;
    if (failures.some(([, error]) => typeof error !== "string")) return undefined;
    return {
      failures: new Map(failures.map(storedFailure)),
      conflicts: conflicts.flatMap(storedConflict),
      changes: new Map(changes?.map(([name, described]) => [name, storedSummary(described)])),
      warnings: storedWarnings(warnings),
      wereOff: textsIn(wereOff),
      looksOnly: textsIn(looksOnly),
      toldWarnings: textsIn(toldWarnings),
      stoppedByUpdate: textsIn(stoppedByUpdate),
      hasNews,
    };
  } catch {
    return undefined;
  }
}

export function writeState(installation: Installation, state: ManagerState): void {
  const stored: Stored = {
    version: STATE_VERSION,
    ...state,
    failures: Array.from(state.failures, ([mod, reason]) => [mod, textOf(reason), reason]),
    changes: [...(state.changes ?? [])],
  };
  saveOrFallBack(statePathsIn(installation.folder), (path) =>
    writeAtomically(path, `${JSON.stringify(stored)}\n`, { durable: false }),
  );
}
