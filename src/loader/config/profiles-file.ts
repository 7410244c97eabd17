// jackin-profiles.json: the named set-ups. The one in use lives in the config and the mods' settings, and its entry
// here is as it was when it was last saved or switched to.
import { join } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { fallbackFor, hasFallback, saveOrFallBack } from "./fallback.js";
import { readJsonFile } from "./json-file.js";
import { type Identity, isIdentity } from "./roster.js";

export const PROFILES_FILE = "jackin-profiles.json";
export const FIRST_PROFILE = "Default";
const SPARE_FILE = "jackin-profiles.spare.json";
const VERSION = 1;

export interface ProfileMod {
  /** The roster's. Absent for a mod that has never been here. */
  key?: string;
  name: string;
  identity?: Identity;
  isOn: boolean;
  combines: boolean;
  /** Its place in the config's `order`, if it has one. */
  place?: number;
  /** As text, whatever the type. */
  settings: Record<string, string>;
  /** Why the last switch left it out of the config. */
  held?: "missing" | "unapproved";
}

export interface StoredProfile {
  name: string;
  mods: ProfileMod[];
}

export interface Profiles {
  inUse: string;
  /** While the config and the settings may hold only part of the one in use. */
  isSwitching?: boolean;
  /** While a launch option has put another in this one's place. */
  returnsTo?: string;
  profiles: StoredProfile[];
}

export function isProfile(value: Partial<StoredProfile> | null | undefined): value is StoredProfile {
  const isMod = (mod: Partial<ProfileMod> | null): boolean =>
    typeof mod?.name === "string" &&
    typeof mod.isOn === "boolean" &&
    (mod.place === undefined || Number.isFinite(mod.place)) &&
    (mod.identity === undefined || isIdentity(mod.identity)) &&
    mod.settings instanceof Object &&
    Object.values(mod.settings).every((text) => typeof text === "string");
  return typeof value?.name === "string" && Array.isArray(value.mods) && value.mods.every(isMod);
}

function readWhole(path: string, inputs: Inputs): Profiles | undefined {
  const { version, ...stored } = readJsonFile<Profiles & { version: number }>(path, inputs) ?? {};
  if (Number(version) > VERSION) throw new JackinError(`${path} was saved by a later jackin; update jackin`);
  const { profiles, inUse } = stored;
  const isWhole =
    Array.isArray(profiles) && profiles.every(isProfile) && profiles.some(({ name }) => name === inUse);
  return isWhole ? (stored as Profiles) : undefined;
}

/** Undefined until a profile is saved. A spare copy stands in for a damaged file. */
export function readProfiles(gameFolder: string, inputs = new Inputs()): Profiles | undefined {
  const place = join(gameFolder, PROFILES_FILE);
  const fallback = fallbackFor(gameFolder, PROFILES_FILE);
  const path = hasFallback(fallback, inputs, place) ? fallback : place;
  if (!inputs.stat(path)) return undefined;
  return readWhole(path, inputs) ?? readWhole(fallbackFor(gameFolder, SPARE_FILE), inputs);
}

/** For those who only show them, and so go on without. */
export function profilesIfReadable(gameFolder: string, inputs?: Inputs): Profiles | undefined {
  let profiles: Profiles | undefined;
  bestEffort(() => (profiles = readProfiles(gameFolder, inputs)));
  return profiles;
}

/** Call with the choices locked. */
export function writeProfiles(gameFolder: string, profiles: Profiles): void {
  const text = `${JSON.stringify({ version: VERSION, ...profiles })}\n`;
  const places = { place: join(gameFolder, PROFILES_FILE), fallback: fallbackFor(gameFolder, PROFILES_FILE) };
  saveOrFallBack(places, (path) => {
    const inputs = new Inputs();
    if (inputs.stat(path) && !readWhole(path, inputs))
      writeAtomically(`${path}.damaged`, inputs.read(path, path, Infinity));
    writeAtomically(path, text);
  });
  bestEffort(() => writeAtomically(fallbackFor(gameFolder, SPARE_FILE), text, { durable: false }));
}
