// What the launcher and the commands say of backups.
import { tr, trCount, trSome } from "../../base/text/language.js";
import type { Restoration } from "./restore.js";
import type { Reason } from "./store.js";

export function reasonWords(reason: Reason): string {
  return {
    first: tr("The first backup"),
    "mods-changed": tr("Before a change of mods"),
    daily: tr("The day's backup"),
    manual: tr("You asked for it"),
    "before-restore": tr("Before a restore"),
  }[reason];
}

/** In the player's own time zone. */
export function localTime(time: string): string {
  const date = new Date(time);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace("T", " ");
}

export function modsWords(mods: readonly string[] | undefined, shown: number): string {
  return mods === undefined ? tr("Not known") : mods.length === 0 ? tr("No mods") : trSome(mods, shown);
}

export function damageWords(damaged: readonly string[]): string {
  return tr("The checksum of {files} fails, so the game may refuse it. It never replaces a good save.", {
    files: trSome(damaged),
  });
}

export function unreadWords(unread: readonly string[] = []): string[] {
  return unread.map((cause) => tr("Not backed up: {cause}", { cause }));
}

export function restorationWords({ restored, replaced, skipped }: Restoration): string[] {
  const done = trCount(restored.length, "Restored {count} file.", "Restored {count} files.");
  return [
    replaced ? `${done} ${tr("What you had is now the newest backup, {id}.", { id: replaced })}` : done,
    ...skipped.map(({ file, because }) =>
      because === "damaged"
        ? tr("Not restored: {file}, because its checksum fails, and your present save is good.", { file })
        : tr("Not restored: {file}, because Steam has no folder for its account here.", { file }),
    ),
    tr(
      "If Steam asks about a cloud conflict, choose the local files. Choosing the cloud's would undo the restore.",
    ),
  ];
}
