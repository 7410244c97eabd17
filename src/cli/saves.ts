import { count } from "../base/text/phrases.js";
import { printable, printableJson } from "../base/text/printable.js";
import { backUpSaves, listBackups, type ListedBackup, restoreBackup } from "../player/saves/commands.js";
import {
  damageWords,
  localTime,
  modsWords,
  reasonWords,
  restorationWords,
  unreadWords,
} from "../player/saves/words.js";
import { confirmed } from "./confirm.js";
import { paintFor, printLines } from "./terminal.js";

export interface SavesFlags {
  game?: string;
  json?: boolean;
  yes?: boolean;
}

const MOST_MODS_SHOWN = 5;

function linesOf({ id, time, reason, files, damaged, unread, mods, isBeforeAnyMod }: ListedBackup): string[] {
  const paint = paintFor(process.stdout);
  return [
    `${paint("bold", id)}  ${localTime(time)}  ${reasonWords(reason)}${isBeforeAnyMod ? " (from before any mod)" : ""}`,
    `  ${count(files.length, "file")}. Last played with: ${printable(modsWords(mods, MOST_MODS_SHOWN))}`,
    ...(damaged.length > 0 ? [`  ${paint("red", printable(damageWords(damaged)))}`] : []),
    ...unreadWords(unread).map((line) => `  ${paint("red", printable(line))}`),
  ];
}

export function listBackupsCommand(flags: SavesFlags): number {
  const backups = listBackups(flags);
  const lines =
    backups.length > 0 ? backups.flatMap(linesOf) : ['No backups yet. "jackin saves backup" makes one.'];
  printLines(flags.json ? [printableJson(backups)] : lines);
  return 0;
}

export function backupCommand(flags: SavesFlags): number {
  const made = backUpSaves(flags);
  const lines = made.flatMap((backup) => [...linesOf(backup), `  In ${printable(backup.folder)}`]);
  printLines(flags.json ? [printableJson(made)] : lines);
  return made.some(({ unread }) => unread) ? 1 : 0;
}

export async function restoreCommand(id: string, flags: SavesFlags): Promise<number> {
  const confirm = ({ volume, time }: ListedBackup): Promise<boolean> =>
    confirmed(`Put the saves of ${localTime(time)} in place of ${volume}'s present ones?`);
  const restoration = await restoreBackup(id, { game: flags.game, confirm: flags.yes ? undefined : confirm });
  const lines = restoration ? restorationWords(restoration).map(printable) : ["Nothing was changed."];
  printLines(flags.json ? [printableJson(restoration ?? null)] : lines);
  return 0;
}
