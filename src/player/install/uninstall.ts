import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isSystemError } from "../../base/errors.js";
import { sweepTemporaries } from "../../base/files/atomic.js";
import { LITTLE_PATIENCE_MS, remove, removeOne } from "../../base/files/move.js";
import { isWithin, namesIn, realLocation } from "../../base/files/paths.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import { HOME, INSTALLER, locate, MACHINES, SHARED_DLLS, UNINSTALLED_NOTE, VERSION_PROXY } from "./layout.js";
import { ownerOf } from "./owner.js";
import { BACKUP_FOLDER, giveBackOriginal, holds } from "./set-aside.js";
import { type ChangeOptions, changeEach, findTargets, type Outcome } from "./targets.js";

const OURS = [
  "injector.dll",
  "watcher.exe",
  ...MACHINES,
  "licenses",
  "lua-lib",
  "native",
  "dist",
  "package.json",
  "files.json",
];
/** Windows cannot delete these while they run this program. jackin.cmd does, once it has ended. */
const IN_USE = ["node_modules", "node.exe", "uninstalled.txt", "jackin.cmd"];

function runsFrom(home: string): boolean {
  return process.platform === "win32" && isWithin(realLocation(home), realLocation(process.execPath));
}

function removeHome(folder: string): string[] {
  const home = locate(folder, HOME);
  sweepTemporaries(home);
  for (const name of OURS) remove(locate(home, name));
  if (runsFrom(home)) {
    writeFileSync(join(folder, UNINSTALLED_NOTE), "jackin is uninstalled. You may delete this folder.\r\n");
    return [`If ${home} is still there once this has ended, you may delete it.`];
  }
  for (const name of IN_USE) remove(locate(home, name));
  if (namesIn(home).length > 0) return [`${home} stays, because it holds files that are not jackin's.`];
  try {
    removeOne(home, LITTLE_PATIENCE_MS);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (error.code !== "ENOENT") return [`${home} is empty but could not be removed; you may delete it.`];
  }
  return [];
}

function uninstallFrom({ folder, volume }: Installation): string[] | undefined {
  const ours = ([VERSION_PROXY, ...SHARED_DLLS] as const).filter((dll) => ownerOf(folder, dll) === "jackin");
  const home = locate(folder, HOME);
  if (ours.length === 0 && ![...OURS, ...IN_USE].some((name) => holds(home, name))) return undefined;
  // The proxy goes first, so that the game never loads half of jackin.
  for (const dll of ours) remove(locate(folder, dll));
  const displaced = volume === OTHER_GAME ? ([VERSION_PROXY] as const) : SHARED_DLLS;
  const notes = displaced.flatMap((dll) => giveBackOriginal(folder, dll));
  remove(locate(folder, INSTALLER));
  sweepTemporaries(folder);
  notes.push(...removeHome(folder));
  if (holds(folder, BACKUP_FOLDER))
    notes.push(`To go back to chaudloader, move the files in ${BACKUP_FOLDER} up beside the game.`);
  return notes;
}

/** Takes jackin away and gives back what it had set aside. Mods, config and the log stay. */
export async function uninstall(options: ChangeOptions = {}): Promise<Outcome[]> {
  return changeEach(await findTargets(options), options, uninstallFrom);
}
