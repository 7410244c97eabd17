// `jackin saves`, and the same from the launcher.
import { bestEffort, JackinError, UsageError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { isAnyProgramRunning, isProgramRunning } from "../../base/files/running.js";
import { didYouMean } from "../../base/text/phrases.js";
import { installationIn } from "../../game/find.js";
import { EXE_NAMES, installationAt, type Volume, VOLUMES } from "../../game/installation.js";
import { findSteamInstallations } from "../../game/steam.js";
import { addBackup } from "./back-up.js";
import { finishInterruptedRestore, type Restoration, restore } from "./restore.js";
import { beforeAnyMod } from "./retention.js";
import { accountFolders, readSaves, type SavesOf } from "./steam-saves.js";
import { type Backup, BackupStore, type Reason } from "./store.js";

export interface SavesOptions {
  /** By default the current folder's game, else both volumes. */
  game?: string;
}

export interface ListedBackup {
  id: string;
  /** ISO 8601, in UTC. */
  time: string;
  reason: Reason;
  /** Within `folder`. */
  files: string[];
  /** Those of them whose checksum fails. */
  damaged: string[];
  /** For each file or folder that is left out, its path and why it could not be read. Absent where none is. */
  unread?: string[];
  /** What the saves were last played with. Absent where that is not known. */
  mods?: string[];
  isBeforeAnyMod: boolean;
  volume: Volume;
  folder: string;
}

/** Backups outlast the game, so a volume need not be installed. */
function gamesMeant({ game }: SavesOptions): SavesOf[] {
  const here = game === undefined ? installationAt(".") : installationIn(game);
  const installed = here ? [here] : findSteamInstallations();
  return VOLUMES.filter((volume) => !here || volume === here.volume).map((volume) => ({
    volume,
    installation: installed.find((installation) => installation.volume === volume),
  }));
}

export function backupsOf(volume: Volume): ListedBackup[] {
  const backups = new BackupStore(volume).list();
  const unmodded = beforeAnyMod(backups);
  return backups.map(({ id, time, reason, files, unread, mods, folder }) => ({
    id,
    time,
    reason,
    files: files.map(({ path }) => path),
    damaged: files.filter(({ isDamaged }) => isDamaged).map(({ path }) => path),
    ...(unread && { unread }),
    ...(mods && { mods }),
    isBeforeAnyMod: id === unmodded?.id,
    volume,
    folder,
  }));
}

/** Undefined where there are no saves. `mods` are those that they were last played with. */
export function backUpNow(game: SavesOf, mods?: string[]): Backup | undefined {
  const store = new BackupStore(game.volume);
  return store.locked(() => {
    const inputs = new Inputs();
    const found = readSaves(accountFolders(game, inputs), inputs);
    if (found.saves.length > 0) return addBackup(store, found, { reason: "manual", mods });
    if (found.unread[0]) throw new JackinError(found.unread[0].cause);
    return undefined;
  });
}

export function restoreNow(game: SavesOf, id: string, mods?: string[]): Restoration {
  const store = new BackupStore(game.volume);
  return store.locked(() => {
    finishInterruptedRestore(store, game);
    const backup = store.list().find((found) => found.id === id);
    if (!backup) throw new JackinError(`the backup ${id} is gone; choose another`);
    return restore(store, game, backup, mods);
  });
}

/** Newest first. */
export function listBackups(options: SavesOptions = {}): ListedBackup[] {
  const [first = [], second = []] = gamesMeant(options).map(({ volume }) => backupsOf(volume));
  return second.length === 0 ? first : [...first, ...second].sort((a, b) => b.time.localeCompare(a.time));
}

/** Gives a new backup for each volume that has saves. */
export function backUpSaves(options: SavesOptions = {}): ListedBackup[] {
  const made: (string | undefined)[] = [];
  const failures: string[] = [];
  for (const game of gamesMeant(options))
    bestEffort(
      () => made.push(backUpNow(game)?.id),
      (cause) => failures.push(`${game.volume}'s saves were not backed up: ${cause}`),
    );
  if (failures.length > 0) throw new JackinError(failures.join("; "));
  if (made.some(Boolean)) return listBackups(options).filter(({ id }) => made.includes(id));
  throw new JackinError(
    "no saves were found in Steam's userdata folder; start the game from Steam and save once",
  );
}

/** Undefined where `confirm` declines. */
export async function restoreBackup(
  id: string,
  options: SavesOptions & { confirm?: (backup: ListedBackup) => boolean | Promise<boolean> } = {},
): Promise<Restoration | undefined> {
  const backups = listBackups(options);
  const backup = backups.find((listed) => listed.id === id.toLowerCase());
  if (!backup) {
    const hint = didYouMean(
      id,
      backups.map((listed) => listed.id),
    );
    throw new UsageError(`there is no backup ${id}${hint}; "jackin saves list" shows them`);
  }
  const game = gamesMeant(options).find(({ volume }) => volume === backup.volume)!;
  const refuseWhilePlayed = (): void => {
    const { installation, volume } = game;
    if (installation ? isProgramRunning(installation.exe) : isAnyProgramRunning(EXE_NAMES[volume]))
      throw new JackinError(
        "the game is running, and would write over the restored saves; close it and try again",
      );
  };
  refuseWhilePlayed();
  if (options.confirm && !(await options.confirm(backup))) return undefined;
  refuseWhilePlayed();
  return restoreNow(game, backup.id);
}
