// Moving other programs' files out of the way, and back. Nothing here deletes or overwrites.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { rename } from "../../base/files/move.js";
import { matchName, namesIn } from "../../base/files/paths.js";
import { locate, LUA, type Payload, PROXY, readIfPresent, type SharedDll } from "./layout.js";
import { isOldShim, ownerOf } from "./owner.js";

export const BACKUP_FOLDER = "chaudloader-backup";

export const originalOf = (dll: SharedDll): string => dll.replace(/dll$/, "original.dll");

export function holds(folder: string, name: string): boolean {
  return matchName(namesIn(folder), name) !== undefined;
}

function freeName(folder: string, wanted: string): string {
  let name = wanted;
  for (let number = 2; holds(folder, name); number++) name = wanted.replace(/dll$/, `${number}.dll`);
  return name;
}

/** The newest stranger becomes the original, since it is the one that the player chose last. */
export function keepAsOriginal(folder: string, dll: SharedDll): string[] {
  const original = originalOf(dll);
  const notes = [`Another program's ${dll} is kept as ${original}; uninstalling gives it back.`];
  if (holds(folder, original)) {
    const older = freeName(folder, original);
    rename(locate(folder, original), join(folder, older));
    notes.push(`The earlier ${original} is now ${older}.`);
  }
  rename(locate(folder, dll), join(folder, original));
  return notes;
}

export function giveBackOriginal(folder: string, dll: SharedDll): string[] {
  const original = originalOf(dll);
  if (!holds(folder, original)) return [];
  if (holds(folder, dll))
    return [`${dll} is another program's, so it stays, and so does the earlier ${original}.`];
  rename(locate(folder, original), join(folder, dll));
  return [`The ${dll} that jackin had kept is back.`];
}

/** The DLLs through which chaudloader, or bnlc_mod_loader before it, gets into the game. */
export function oldShims(folder: string): string[] {
  return [PROXY, originalOf(PROXY), "xinput1_4.dll"].filter((name) => isOldShim(readIfPresent(folder, name)));
}

/** Shims come first, because one whose loader is gone crashes the game. */
export function chaudloaderFiles(folder: string, payload?: Payload): string[] {
  return [
    ...oldShims(folder),
    ...(ownerOf(folder, LUA, payload) === "chaudloader" ? [LUA] : []),
    ...["bnlc_mod_loader.dll", "chaudloader.dll"].filter((name) => holds(folder, name)),
  ];
}

export function retireChaudloader(folder: string, payload: Payload): string[] {
  const names = chaudloaderFiles(folder, payload);
  if (names.length === 0) return [];
  const backup = locate(folder, BACKUP_FOLDER);
  mkdirSync(backup, { recursive: true });
  for (const name of names) rename(locate(folder, name), join(backup, freeName(backup, name)));
  return [
    `Moved chaudloader (${names.join(", ")}) to ${BACKUP_FOLDER}; your mods and config are as they were.`,
  ];
}
