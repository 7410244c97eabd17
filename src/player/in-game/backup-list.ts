// The launcher's page of backups. The game has not started yet, so a restore need not wait for it to end.
import { bestEffort } from "../../base/errors.js";
import { tr } from "../../base/text/language.js";
import type { ShownBackups } from "../../protocol/saves.js";
import { lines, outcomeOf } from "../manager/window-text.js";
import { backUpNow, backupsOf, restoreNow } from "../saves/commands.js";
import type { SavesOf } from "../saves/steam-saves.js";
import {
  damageWords,
  localTime,
  modsWords,
  reasonWords,
  restorationWords,
  unreadWords,
} from "../saves/words.js";
import type { Caller } from "./caller.js";
import type { Channel, Handlers } from "./channel.js";
import { BACKUP_GRACE_MS, lastWatch, savesOf } from "./saves.js";

const MOST_MODS_SHOWN = 40;

function shownBackups({ volume }: SavesOf): ShownBackups["backups"] {
  return backupsOf(volume).map(({ id, time, reason, mods, files, damaged, unread, isBeforeAnyMod }) => ({
    id,
    time: localTime(time),
    reason: reasonWords(reason),
    mods: lines(modsWords(mods, MOST_MODS_SHOWN)),
    files: lines([...unreadWords(unread), ...files].join("\n"), Infinity),
    damage: lines(damaged.length > 0 ? damageWords(damaged) : ""),
    isBeforeAnyMod,
  }));
}

export function backupRequests(channel: Channel, caller: Caller): Handlers {
  const game = savesOf(caller.installation);
  if (!game) return {};
  const after = (task: (mods: string[] | undefined) => () => string): ShownBackups => {
    channel.send("busy", { milliseconds: BACKUP_GRACE_MS });
    let outcome = (): string => "";
    const isDone = bestEffort(
      () => (outcome = task(lastWatch(caller)?.played.titles)),
      (cause) => (outcome = () => tr("That failed: {cause}", { cause })),
    );
    return { ...outcomeOf(outcome), hasFailed: !isDone, backups: shownBackups(game) };
  };
  return {
    listBackups: () => after(() => () => ""),
    makeBackup: () =>
      after((mods) => {
        const backup = backUpNow(game, mods);
        if (backup?.unread) return () => unreadWords(backup.unread).join("\n");
        return () => (backup ? tr("Your saves are backed up.") : tr("No saves were found."));
      }),
    restoreBackup: ({ id }) =>
      after((mods) => {
        const restoration = restoreNow(game, id, mods);
        return () => restorationWords(restoration).join("\n");
      }),
  };
}
