import { basename, resolve } from "node:path";
import { UsageError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { isWithin, matchName } from "../../../base/files/paths.js";
import { findInstallation } from "../../../loader/config/find-game.js";
import { modsFolderOf, type RunOptions } from "../../../loader/config/options.js";
import { archiveStemOf } from "../../../loader/mod-files/archive-names.js";
import type { Report } from "../../../loader/plan/report.js";
import { runRecording } from "../../../loader/runner/headless.js";
import type { FollowTurns } from "../../../loader/runner/run-mods.js";
import type { Difference } from "./differ.js";
import { DIFFERS } from "./differs.js";
import { runLooseMods } from "./loose-mods.js";
import { type ChangedPicture, savePictures } from "./pictures.js";
import { Turns } from "./turns.js";

export interface DiffOptions extends Omit<RunOptions, "out" | "only"> {
  /** A folder for each changed picture, before and after. */
  pictures?: string;
  /** Told before an unsafe mod from outside the mods folder runs. */
  onNotice?: (notice: string) => void;
}

export interface DiffReport extends Omit<Report, "changes"> {
  /** In load order. */
  differences: (Difference & { mod: string })[];
  /** Only with the option `pictures`. */
  pictures?: ChangedPicture[];
}

/** Whether it is the path of a mod outside the mods folder. A bare name means the one inside, where there is one. */
function isLoose(typed: string, modsFolder: string, inputs: Inputs): boolean {
  if (typed === "" || !inputs.stat(resolve(typed)) || isWithin(modsFolder, resolve(typed))) return false;
  const isBareName = typed === basename(typed) && !typed.startsWith(".");
  const installed = (inputs.list(modsFolder) ?? []).flatMap(({ name }) => [
    name,
    archiveStemOf(name) ?? name,
  ]);
  return !isBareName || matchName(installed, typed) === undefined;
}

/** Runs these mods, or else all that are on, and gives each value that they change with what it was before. */
export async function diffMods(mods: readonly string[] = [], options: DiffOptions = {}): Promise<DiffReport> {
  const inputs = new Inputs();
  const installation = await findInstallation(options.game);
  const modsFolder = modsFolderOf(installation, options, inputs);
  const loose = mods.find((typed) => isLoose(typed, modsFolder, inputs));
  const name = mods.find((typed) => !inputs.stat(resolve(typed)));
  if (loose !== undefined && name !== undefined)
    throw new UsageError(`${name} is not a file or folder; beside ${loose}, give the path of each mod`);

  let differences: DiffReport["differences"] = [];
  let pictures: ChangedPicture[] | undefined;
  const followTurns: FollowTurns = (session, selection) => {
    // A run starts again where the cache proves damaged.
    differences = [];
    if (options.pictures !== undefined) pictures = [];
    const turns = new Turns(session, options.plugins);
    return (mod) => {
      const open = turns.after(mod);
      if (selection && !selection.named.has(mod.name)) return;
      const turn = open();
      pictures?.push(...savePictures(turn, mod, options.pictures!));
      for (const difference of DIFFERS.flatMap((differ) => differ(turn)))
        differences.push({ mod: mod.name, ...difference });
    };
  };
  const only = mods.length > 0 ? mods : undefined;
  const report =
    loose === undefined
      ? await runRecording({ ...options, only }, undefined, followTurns)
      : await runLooseMods(installation, mods, options, followTurns);
  const { game, conflicts, warnings, diagnostics } = report;
  return {
    game,
    mods: report.mods,
    differences,
    ...(pictures && { pictures }),
    conflicts,
    warnings,
    diagnostics,
  };
}
