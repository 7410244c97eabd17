// What jackin takes for granted about the real game, and how that is held against one copy of it.
import { diagnose, isExpected } from "../../../base/errors.js";
import type { Archive } from "../../../game/archive.js";
import type { Game } from "../../../game/game.js";
import { ARCHIVE_STEMS, type Installation, type Volume } from "../../../game/installation.js";
import type { LogEntry } from "../../../protocol/log.js";

export interface Surveyed {
  volume: Volume;
  installation: Installation;
  /** Opened on first use, which may throw. */
  readonly game: Game;
  /** The tagged lines of the last launch's log. Empty if there was none. */
  launch: readonly LogEntry[];
}

export type Verdict = "holds" | "differs" | "unknown";

/** The report is shared in public. So its words are jackin's own and numbers: no path, no error's message, nothing read from a file. */
export interface Observation {
  /** What it is about, such as `exe6`, where an assumption has several. */
  subject?: string;
  verdict: Verdict;
  found: string;
}

export interface Assumption {
  /** Stays the same from release to release. */
  id: string;
  claim: string;
  /** It may throw for a file that is missing or damaged. */
  check(surveyed: Surveyed): Observation[];
}

export const holdsIf = (isSo: boolean, found: string): Observation => ({
  verdict: isSo ? "holds" : "differs",
  found,
});

export const unknown = (found: string): Observation => ({ verdict: "unknown", found });

/** An error's own words name paths, so only its kind is told. No one has seen the real files, so even a bug costs only its own row. */
export function observing(check: () => Observation[]): Observation[] {
  try {
    return check();
  } catch (error) {
    if (!isExpected(error)) return [unknown(`jackin's own check failed, with a ${(error as Error).name}`)];
    const { code, values } = diagnose(error);
    const kind = code === "system" ? ` (${String(values?.errno)})` : "";
    return [unknown(`a file is missing, damaged or unreadable${kind}`)];
  }
}

/** Checks each of the volume's Battle Network games. One that cannot be read spares the others. */
export function inEachGame(
  check: (stem: string, archive: Archive, surveyed: Surveyed) => Observation[],
): Assumption["check"] {
  return (surveyed) =>
    ARCHIVE_STEMS[surveyed.volume].flatMap((stem) =>
      observing(() => check(stem, surveyed.game.archive(`${stem}.dat`), surveyed)).map((observation) => ({
        ...observation,
        subject: observation.subject === undefined ? stem : `${stem} ${observation.subject}`,
      })),
    );
}
