// The downloads that a player has removed. Each lies in a numbered folder of mods/.removed, which discovery passes over
// as it does every hidden folder. Beside it, a note holds the names by which the config may still list its mods.
import { join } from "node:path";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import { isSystemLitter } from "../mod-files/unpack.js";

export const REMOVED_FOLDER = ".removed";
const NOTE_VERSION = 1;
const MOST_NOTE_BYTES = 2 ** 20;

export interface RemovedDownload {
  /** A later removal has a higher one. */
  id: number;
  /** The name that it had in the mods folder. */
  name: string;
  path: string;
}

export const noteOf = (modsFolder: string, id: number): string =>
  join(modsFolder, REMOVED_FOLDER, `${id}.json`);

export const noteText = (names: readonly string[]): string =>
  `${JSON.stringify({ version: NOTE_VERSION, names })}\n`;

/** Highest first. A folder may be empty, where a removal was cut short. */
export function removalIds(modsFolder: string, inputs: Inputs): number[] {
  const names = (inputs.list(join(modsFolder, REMOVED_FOLDER)) ?? []).map(({ name }) => name);
  return names
    .filter((name) => /^[1-9]\d{0,8}$/.test(name))
    .map(Number)
    .sort((a, b) => b - a);
}

/** Newest first. What cannot be read is left out, since no launch should fail for it. */
export function removedDownloads(modsFolder: string, inputs: Inputs): RemovedDownload[] {
  const found: RemovedDownload[] = [];
  const add = (id: number): void => {
    const folder = join(modsFolder, REMOVED_FOLDER, String(id));
    const name = inputs.list(folder)?.find((entry) => !isSystemLitter(entry.name))?.name;
    if (name !== undefined) found.push({ id, name, path: join(folder, name) });
  };
  bestEffort(() => removalIds(modsFolder, inputs).forEach((id) => bestEffort(() => add(id))));
  return found;
}

/** Whether the download, or a mod in it, went by this name. With a damaged note, only its own name is known. */
export function wasCalled(
  name: string,
  removed: RemovedDownload,
  modsFolder: string,
  inputs: Inputs,
): boolean {
  const known: unknown[] = [removed.name];
  bestEffort(() => {
    const text = String(inputs.read(noteOf(modsFolder, removed.id), "the note", MOST_NOTE_BYTES));
    try {
      known.push(...(JSON.parse(text) as { names: unknown[] }).names);
    } catch {
      // The download itself needs no note to come back.
    }
  });
  return known.some((each) => typeof each === "string" && foldName(each) === foldName(name));
}
