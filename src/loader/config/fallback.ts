// Where the game's folder is read-only, the player's choices are kept in the cache folder, as the log is.
import { dirname, join, resolve } from "node:path";
import { bestEffort, isExpected } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import type { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { cacheFolder, foldName } from "../../base/files/paths.js";
import { readTomlFile, saveTomlValues } from "../../base/files/toml-file.js";
import { crc32 } from "../../formats/crc32.js";
import { cacheProblem } from "../cache/folder.js";

/** The file that stands in for one of the game's folder. */
export function fallbackFor(folder: string, name: string): string {
  const key = crc32(Buffer.from(foldName(resolve(folder)))).toString(16);
  return join(cacheFolder(), "choices", key, name);
}

/** Saves in place, or else to the fallback if the place's folder takes no file. */
export function saveOrFallBack(
  { place, fallback }: { place: string; fallback: string },
  save: (path: string) => void,
  saveFallback = save,
): void {
  try {
    save(place);
  } catch (error) {
    if (!isExpected(error) || cacheProblem(dirname(place)) === undefined) throw error;
    return saveFallback(fallback);
  }
  discard(fallback);
}

const ticksFileOf = (config: string): string => fallbackFor(dirname(config), "enabled.toml");
const fingerprint = (list: readonly string[] | undefined): string => JSON.stringify(list ?? null);

export function saveEnabledMods(config: string, names: readonly string[]): void {
  saveOrFallBack(
    { place: config, fallback: ticksFileOf(config) },
    (path) => saveTomlValues(path, { enabled_mods: names }),
    (path) => {
      const replaced = fingerprint(readTomlFile(config).strings("enabled_mods"));
      writeAtomically(
        path,
        `enabled_mods = ${JSON.stringify(names)}\nreplaces = ${JSON.stringify(replaced)}\n`,
      );
    },
  );
}

/** The list that was saved in place of the config's own, until someone edits that. */
export function enabledModsInstead(
  config: string,
  listed: readonly string[] | undefined,
  inputs: Inputs,
): string[] | undefined {
  const path = ticksFileOf(config);
  if (!hasFallback(path, inputs)) return undefined;
  const kept = readTomlFile(path, inputs);
  return kept.string("replaces") === fingerprint(listed) ? kept.strings("enabled_mods") : undefined;
}

/** Whether it is there, and no older than the file that it stands in for. A broken cache folder holds none. */
export function hasFallback(path: string, inputs: Inputs, place?: string): boolean {
  let saved: number | undefined;
  bestEffort(() => (saved = inputs.stat(path)?.mtimeMs));
  return saved !== undefined && (place === undefined || saved >= (inputs.stat(place)?.mtimeMs ?? 0));
}
