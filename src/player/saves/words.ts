// What the launcher and the commands say of backups.
import { count, someOf } from "../../base/text/phrases.js";
import type { Restoration } from "./restore.js";
import type { Reason } from "./store.js";

export const REASON_WORDS: Record<Reason, string> = {
  first: "The first backup",
  "mods-changed": "Before a change of mods",
  daily: "The day's backup",
  manual: "You asked for it",
  "before-restore": "Before a restore",
};

const STEAM_CLOUD =
  "If Steam asks about a cloud conflict, choose the local files. Choosing the cloud's would undo the restore.";

/** In the player's own time zone. */
export function localTime(time: string): string {
  const date = new Date(time);
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace("T", " ");
}

export function modsWords(mods: readonly string[] | undefined, shown: number): string {
  return mods === undefined ? "Not known" : mods.length === 0 ? "No mods" : someOf(mods, shown);
}

export function damageWords(damaged: readonly string[]): string {
  return `The checksum of ${someOf(damaged)} fails, so the game may refuse it. It never replaces a good save.`;
}

export function restorationWords({ restored, replaced, skipped }: Restoration): string[] {
  const causes = {
    damaged: "its checksum fails, and your present save is good",
    "no-account": "Steam has no folder for its account here",
  };
  return [
    `Restored ${count(restored.length, "file")}.${replaced ? ` What you had is now the newest backup, ${replaced}.` : ""}`,
    ...skipped.map(({ file, because }) => `Not restored: ${file}, because ${causes[because]}.`),
    STEAM_CLOUD,
  ];
}
