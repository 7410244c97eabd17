// The files that a switch of profiles rewrites. A result that is to outlast one rests on what they mean instead.
import { join } from "node:path";
import type { Facts } from "../../base/files/facts.js";
import { foldName } from "../../base/files/paths.js";
import type { Installation } from "../../game/installation.js";
import type { Config } from "../config/config.js";
import { PROFILES_FILE } from "../config/profiles-file.js";
import { ROSTER_FILE } from "../config/roster.js";
import type { ModSet } from "./resolve.js";

export function settingsFilesOf({ candidates, known }: ModSet): string[] {
  return candidates
    .filter(({ mod, copyOf }) => !copyOf && mod?.manifest.settings.length)
    .map((candidate) => known.stored.placesOf(`${known.stemOf(candidate, "settings")}.toml`).place);
}

export function choiceFilesOf({ config, folder }: Installation, modSet: ModSet): string[] {
  return [config, join(folder, ROSTER_FILE), join(folder, PROFILES_FILE), ...settingsFilesOf(modSet)];
}

export function factsWithout(facts: Facts, files: readonly string[]): Facts {
  const folded = new Set(files.map(foldName));
  const names = new Set(files.map((file) => foldName(file.replace(/^.*[\\/]/, ""))));
  const isLeftOut = (folder: string, name: string): boolean =>
    names.has(foldName(name)) && folded.has(foldName(join(folder, name)));
  return facts.map(([folder, listings, stamps]) => [
    folder,
    listings,
    stamps.filter(([name]) => !isLeftOut(folder, name)),
  ]);
}

/** All of the config that is no part of a profile. */
export const besideProfile = (config: Config): object => ({
  ...config,
  enabledMods: undefined,
  order: undefined,
  combine: undefined,
  warnings: undefined,
});
