// Taking a download out of the mods folder, and putting it back. Each is one rename, so a kill loses nothing. The
// config and mods/config are left as they are, so a mod that comes back has its tick, its place and its settings.
import { lstatSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { bestEffort, JackinError, naming } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard, moveItself, removeOne } from "../../base/files/move.js";
import { matchName, namesIn } from "../../base/files/paths.js";
import type { Config } from "../../loader/config/config.js";
import type { Candidate } from "../../loader/mods/candidate.js";
import { loaderFilesIn } from "../../loader/mods/loader-folders.js";
import {
  noteOf,
  noteText,
  removalIds,
  REMOVED_FOLDER,
  type RemovedDownload,
} from "../../loader/mods/removed.js";
import type { ModSet } from "../../loader/mods/resolve.js";

export interface Removal extends RemovedDownload {
  /** The names of all the mods that it holds. */
  mods: string[];
}

export const modsInDownload = (download: string, { candidates }: ModSet): Candidate[] =>
  candidates.filter(({ entry }) => entry.download === download);

/** `download` is the path of a file, a folder or a link in the mods folder. */
export function removeDownload(download: string, modSet: ModSet, config: Config): Removal {
  const name = basename(download);
  const modsFolder = dirname(download);
  const held = modsInDownload(download, modSet);
  const mods = held.map(({ entry }) => entry.name);
  const listed = [...(config.enabledMods ?? []), ...config.order, ...config.combine].filter((entry) =>
    modSet.known.listedAs(entry).some((mod) => held.includes(mod)),
  );
  return naming(name, () => {
    const shared = loaderFilesIn(name);
    if (shared) throw new JackinError(`that folder also holds ${shared}; turn the mod off instead`);
    const id = (removalIds(modsFolder, new Inputs())[0] ?? 0) + 1;
    const folder = join(modsFolder, REMOVED_FOLDER, String(id));
    const removal = { id, name, path: join(folder, name), mods };
    mkdirSync(dirname(folder), { recursive: true });
    // Fails where another process has just taken the number.
    mkdirSync(folder);
    try {
      writeAtomically(noteOf(modsFolder, id), noteText([...new Set([...mods, ...listed])]));
      moveItself(download, removal.path);
    } catch (error) {
      clearAway(removal, modsFolder);
      throw error;
    }
    return removal;
  });
}

/** Only folders that are empty go. */
function clearAway({ id, path }: RemovedDownload, modsFolder: string): void {
  discard(noteOf(modsFolder, id));
  for (const folder of [dirname(path), join(modsFolder, REMOVED_FOLDER)])
    bestEffort(() => lstatSync(folder).isDirectory() && namesIn(folder).length === 0 && removeOne(folder));
}

/** It replaces nothing. */
export function putBack(removed: RemovedDownload, modsFolder: string): void {
  naming(removed.name, () => {
    const taken = matchName(namesIn(modsFolder), removed.name);
    if (taken !== undefined)
      throw new JackinError(`another ${taken} is in the mods folder; remove that first`);
    moveItself(removed.path, join(modsFolder, removed.name));
  });
  clearAway(removed, modsFolder);
}
