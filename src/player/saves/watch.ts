// Backs up the saves before a launch, and tells the injector when a warm launch must have that done again.
// native/injector/launch/saves_watch.cpp reads what this leaves.
import { Inputs } from "../../base/files/inputs.js";
import type { PlayedMods, SavesWatch } from "../../protocol/saves.js";
import { addBackup, backupOf } from "./back-up.js";
import { finishInterruptedRestore, type LateRestore, noteOfRestore } from "./restore.js";
import { accountFolders, readSaves, type SavesOf } from "./steam-saves.js";
import { type Backup, BackupStore, type Reason } from "./store.js";

export interface Protection {
  /** The one that was made, if any was. */
  backup?: Backup;
  /** One that had been interrupted. */
  lateRestore?: LateRestore;
  /** Why some saves are in no backup. */
  unread: string[];
  watch: SavesWatch;
}

const NO_DAY = { dayStart: 0, dayEnd: 0 };

/** In the player's own time zone, where a day need not have 24 hours. */
function dayOf(time: string | number): Pick<SavesWatch, "dayStart" | "dayEnd"> {
  const dayStart = new Date(time).setHours(0, 0, 0, 0);
  return { dayStart, dayEnd: new Date(dayStart).setHours(24) };
}

function reasonDue(
  newest: Backup | undefined,
  last: SavesWatch | undefined,
  played: PlayedMods,
): Reason | undefined {
  if (!newest) return "first";
  if (last?.played.digest !== played.digest) return "mods-changed";
  const isDoneToday =
    last.dayEnd !== NO_DAY.dayEnd && dayOf(newest.time).dayStart === dayOf(Date.now()).dayStart;
  return isDoneToday ? undefined : "daily";
}

/** For a launch that goes on although saves were not backed up. They stay due, and have met both sets of mods. */
export function watchAfterFailure(played: PlayedMods, last: SavesWatch | undefined): SavesWatch {
  const digest = last?.played.digest === played.digest ? played.digest : "";
  const titles = [...new Set([...(last?.played.titles ?? []), ...played.titles])];
  return { played: { digest, titles }, ...NO_DAY, backedUp: undefined, undisturbed: [] };
}

/** `last` is what the launch before left, and `played` what is about to run. */
export function protectSaves(game: SavesOf, played: PlayedMods, last: SavesWatch | undefined): Protection {
  const store = new BackupStore(game.volume);
  const [seen, undisturbed] = [new Inputs(true), new Inputs()];
  const look = (): Omit<Protection, "watch"> & { newest?: Backup; isBackedUp: boolean } => {
    const lateRestore = finishInterruptedRestore(store, game);
    const found = readSaves(accountFolders(game, seen), seen);
    const unread = found.unread.map(({ cause }) => cause);
    const [newest] = store.list();
    if (found.saves.length === 0 || backupOf(store, found.saves))
      return { lateRestore, unread, newest, isBackedUp: true };
    const reason = reasonDue(newest, last, played);
    const backup = reason && addBackup(store, found, { reason, mods: last?.played.titles });
    return { lateRestore, unread, backup, newest: backup ?? newest, isBackedUp: backup !== undefined };
  };
  // With no account, nothing is written: not even the store's folder, for its lock.
  const hasAccounts = accountFolders(game, seen).length > 0;
  const { newest, isBackedUp, ...done } = hasAccounts
    ? store.locked(look)
    : { isBackedUp: true, newest: undefined, unread: [] };
  if (done.unread.length > 0) return { ...done, watch: watchAfterFailure(played, last) };
  if (hasAccounts) undisturbed.stat(noteOfRestore(store));
  if (newest) undisturbed.stat(newest.folder);
  const isVouched = isBackedUp && seen.volatile === undefined;
  return {
    ...done,
    watch: {
      played,
      ...(newest ? dayOf(newest.time) : NO_DAY),
      backedUp: isVouched ? seen.facts() : undefined,
      undisturbed: undisturbed.facts(),
    },
  };
}
