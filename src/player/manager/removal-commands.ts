// `jackin remove` and `jackin restore`.
import { basename } from "node:path";
import { UsageError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { type GameOptions, modsFolderOf } from "../../loader/config/options.js";
import { type RemovedDownload, removedDownloads, wasCalled } from "../../loader/mods/removed.js";
import { modsCalled, noSuchMod } from "../../loader/mods/selection.js";
import { modsInDownload, putBack, type Removal, removeDownload } from "./removal.js";
import { modSetOf, survey } from "./switches.js";

export interface RemoveOptions extends GameOptions {
  /** Asked, before anything is moved, of each download that also holds mods that were not named. */
  confirm?: (download: string, others: string[]) => Promise<boolean>;
}

/** Moves the downloads that hold these mods to mods/.removed. Returns nothing where `confirm` said no. */
export async function removeMods(names: readonly string[], options: RemoveOptions = {}): Promise<Removal[]> {
  const found = survey(await findInstallation(options.game), options);
  const modSet = modSetOf(found);
  const named = names.flatMap((typed) => {
    const inDownload = modSet.candidates.filter(({ entry }) => basename(entry.download) === typed);
    const mods = inDownload.length > 0 ? inDownload : modsCalled(typed, modSet);
    if (mods.length > 0) return mods;
    throw noSuchMod(
      typed,
      modSet.candidates.map(({ entry }) => entry.name),
    );
  });
  const downloads = [...new Set(named.map(({ entry }) => entry.download))];
  for (const download of downloads) {
    const others = modsInDownload(download, modSet)
      .filter((mod) => !named.includes(mod))
      .map(({ entry }) => entry.name);
    if (others.length > 0 && (await options.confirm?.(basename(download), others)) === false) return [];
  }
  return downloads.map((download) => removeDownload(download, modSet, found.config));
}

async function modsFolderFor(options: GameOptions): Promise<string> {
  return modsFolderOf(await findInstallation(options.game), options, new Inputs());
}

/** Newest first. */
export async function listRemovedMods(options: GameOptions = {}): Promise<RemovedDownload[]> {
  return removedDownloads(await modsFolderFor(options), new Inputs());
}

/** For each name, of a mod or a download, puts back the last that was removed. Returns the downloads' names. */
export async function restoreMods(names: readonly string[], options: GameOptions = {}): Promise<string[]> {
  const modsFolder = await modsFolderFor(options);
  const inputs = new Inputs();
  const removed = removedDownloads(modsFolder, inputs);
  const chosen = names.map((typed) => {
    const download = removed.find((each) => wasCalled(typed, each, modsFolder, inputs));
    if (download) return download;
    throw new UsageError(`no mod named "${typed}" was removed; "jackin restore" shows those that were`);
  });
  return Array.from(new Set(chosen), (download) => {
    putBack(download, modsFolder);
    return download.name;
  });
}
