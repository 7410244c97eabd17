import { basename, dirname, resolve } from "node:path";
import { foldName, joinAnyCase, matchName, namesIn } from "../base/files/paths.js";

export const VOLUMES = ["Vol1", "Vol2"] as const;
export type Volume = (typeof VOLUMES)[number];

export const EXE_NAMES: Record<Volume, string> = { Vol1: "MMBN_LC1.exe", Vol2: "MMBN_LC2.exe" };

/** The archives that only one volume has. */
export const ARCHIVE_STEMS: Record<Volume, string[]> = {
  Vol1: ["exe1", "exe2j", "exe3", "exe3b"],
  Vol2: ["exe4", "exe4b", "exe5", "exe5k", "exe6", "exe6f"],
};

/** Undefined for an archive that is not known to be one volume's alone. */
export function volumeOfArchive(name: string): Volume | undefined {
  return VOLUMES.find((volume) => ARCHIVE_STEMS[volume].some((stem) => `${stem}.dat` === foldName(name)));
}

/** Any game but the Legacy Collection. It takes native mods only. */
export const OTHER_GAME = "Other game";
export type Profile = Volume | typeof OTHER_GAME;

export const CONFIG_NAME = "chaudloader.toml";

/** Where one game's files are. All paths are absolute, in the disk's spelling. */
export interface Installation {
  volume: Profile;
  /** The `exe` folder. */
  folder: string;
  exe: string;
  data: string;
  mods: string;
  config: string;
}

/** The game whose exe this is. */
export function installationOf(exe: string): Installation {
  const [folder, exeName] = [dirname(resolve(exe)), basename(exe)];
  const names = namesIn(folder);
  const at = (name: string): string => resolve(folder, matchName(names, name) ?? name);
  return {
    volume: VOLUMES.find((volume) => foldName(EXE_NAMES[volume]) === foldName(exeName)) ?? OTHER_GAME,
    folder,
    exe: at(exeName),
    data: at("data"),
    mods: at("mods"),
    config: at(CONFIG_NAME),
  };
}

/** The Legacy Collection in this `exe` folder or its parent, if there is one. */
export function installationAt(path: string, volumes: readonly Volume[] = VOLUMES): Installation | undefined {
  for (const folder of [resolve(path), joinAnyCase(resolve(path), "exe")]) {
    const names = namesIn(folder);
    const volume = volumes.find((candidate) => matchName(names, EXE_NAMES[candidate]));
    if (volume) return installationOf(resolve(folder, EXE_NAMES[volume]));
  }
  return undefined;
}
