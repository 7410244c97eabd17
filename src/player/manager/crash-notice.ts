// A crash that the player has yet to hear of. native/injector/crash/ leaves the marker.
import { basename, dirname, join } from "node:path";
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { remove } from "../../base/files/move.js";
import { joinAnyCase } from "../../base/files/paths.js";
import { decodeText } from "../../base/text/decode.js";
import { tr } from "../../base/text/language.js";
import { printable } from "../../base/text/printable.js";
import type { Installation } from "../../game/installation.js";
import type { Catalog } from "./catalog.js";

const LONGEST_MARKER = 4096;

export interface Crash {
  /** Absent where no mod's code was at fault. */
  mod?: string;
  /** The report's path, or its folder's. */
  report: string;
  /** In place of a report, where only native/watcher saw the crash. */
  exitCode?: string;
}

export const crashMarkerOf = ({ mods }: Installation): string => joinAnyCase(mods, "crash", "unreported.txt");

export function readCrash(installation: Installation): Crash | undefined {
  const marker = crashMarkerOf(installation);
  const inputs = new Inputs();
  let crash: Crash | undefined;
  bestEffort(() => {
    if (!inputs.stat(marker)?.isFile()) return;
    // A dying game may have left the marker unreadable, and it still tells of a crash.
    crash = { report: dirname(marker) };
    const [mod, report = "", exitCode] = decodeText(inputs.read(marker, marker, LONGEST_MARKER)).text.split(
      "\n",
    );
    crash = { mod: mod || undefined, report: join(dirname(marker), basename(report.trim())) };
    if (exitCode && !report) crash.exitCode = exitCode.trim();
  });
  return crash;
}

export function forgetCrash(installation: Installation): void {
  bestEffort(() => remove(crashMarkerOf(installation)));
}

export function crashSummary({ mod, report, exitCode }: Crash): string {
  if (exitCode)
    return printable(
      tr("The game crashed last time, too suddenly for a report. Its exit code was {code}.", {
        code: exitCode,
      }),
    );
  return printable(
    mod === undefined
      ? tr("The game crashed last time. The report is in {report}", { report })
      : tr("{mod} crashed the game last time. The report is in {report}", { mod, report }),
  );
}

/** Adds the notice, and has the launcher select the mod at fault. */
export function withCrash(catalog: Catalog, crash: Crash): Catalog {
  const summary = crashSummary(crash);
  const culprit = catalog.mods.find(({ name }) => name === crash.mod);
  if (!culprit) return { ...catalog, notices: [summary] };
  return {
    ...catalog,
    notices: [culprit.enabled ? `${summary}\n${tr("Untick it to play without it.")}` : summary],
    focus: culprit.name,
    mods: catalog.mods.map((mod) =>
      mod === culprit ? { ...mod, lastError: summary, explanation: mod.problem && mod.explanation } : mod,
    ),
  };
}

/** For a player who sees no launcher. */
export function crashRemedy({ mod }: Crash): string {
  return mod === undefined
    ? 'No mod was named. If it happens again, turn the mods off one by one with "jackin disable".'
    : printable(`To turn it off, run: jackin disable "${mod}"`);
}
