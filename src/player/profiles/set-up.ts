// Between a stored profile and today's mods: what the config and the settings say now, and what a profile asks for.
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { Game } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { type Config, readConfig } from "../../loader/config/config.js";
import type { ModLists } from "../../loader/config/fallback.js";
import type { ProfileMod, StoredProfile } from "../../loader/config/profiles-file.js";
import type { Candidate } from "../../loader/mods/candidate.js";
import { isSameMod } from "../../loader/mods/identity.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { parseSetting } from "../manager/save.js";

export interface Place {
  installation: Installation;
  /** Where zipped mods are unpacked. */
  cache: () => string;
}

export interface Today {
  game: Game;
  config: Config;
  /** With the settings of disabled mods. */
  modSet: ModSet;
}

export function lookAt({ installation, cache }: Place, modsFolder = installation.mods): Today {
  const inputs = new Inputs();
  const game = new Game(installation, inputs);
  const config = readConfig(installation.config, inputs);
  return {
    game,
    config,
    modSet: new ModSet({ game, config, inputs, cache, modsFolder, withDisabled: true }),
  };
}

/** One copy of each mod: the one that runs, or else the newest. */
export const leadersOf = ({ candidates }: ModSet): Candidate[] =>
  candidates.filter(
    (mod) => mod === (mod.copies.find(({ enabled, copyOf }) => enabled && !copyOf) ?? mod.copies[0]),
  );

/** The mod that each entry means: by the roster's key, or else by what the mod says of itself. */
export function matchMods({ mods }: StoredProfile, modSet: ModSet): Map<ProfileMod, Candidate> {
  const { known } = modSet;
  const ways: ((entry: ProfileMod, mod: Candidate) => boolean)[] = [
    ({ key }, mod) => key === known.keyOf(mod),
    ({ identity }, mod) => Boolean(identity && mod.identity && isSameMod(identity, mod.identity)),
    ({ identity, name }, mod) => !(identity && mod.identity) && known.listedAs(name).includes(mod),
  ];
  const matches = new Map<ProfileMod, Candidate>();
  const free = new Set(leadersOf(modSet));
  for (const isMatch of ways) {
    for (const entry of mods.filter((unmatched) => !matches.has(unmatched))) {
      const found = [...free].find((mod) => isMatch(entry, mod));
      if (found && free.delete(found)) matches.set(entry, found);
    }
  }
  return matches;
}

const settingsNow = ({ mod }: Candidate): ProfileMod["settings"] =>
  Object.fromEntries(Object.entries(mod?.settings ?? {}).map(([name, value]) => [name, String(value)]));

/** The present choices, with what `earlier` holds that the config could not. */
export function capture(name: string, { config, modSet }: Today, earlier?: StoredProfile): StoredProfile {
  const { known } = modSet;
  const matches = earlier ? matchMods(earlier, modSet) : new Map<ProfileMod, Candidate>();
  const before = new Map(Array.from(matches, ([entry, mod]) => [mod, entry]));
  const placeOf = (isIt: (listed: string) => boolean): Pick<ProfileMod, "place"> =>
    config.order.some(isIt) ? { place: config.order.findIndex(isIt) } : {};
  const present = leadersOf(modSet).map((mod): ProfileMod => {
    const was = before.get(mod);
    if (was?.held === "missing") return was;
    const { status } = known.verdictOn(mod);
    const isHeld = status === "waits" || (was?.held === "unapproved" && !known.needsNoApproval(mod));
    return {
      key: known.keyOf(mod),
      name: mod.entry.name,
      ...(mod.identity && { identity: { ...mod.identity, fingerprint: undefined } }),
      isOn: status === "runs" || isHeld,
      combines: modSet.isListed(config.combine, mod),
      ...placeOf((listed) => known.listedAs(listed).includes(mod)),
      settings: mod.problem ? (was?.settings ?? {}) : { ...was?.settings, ...settingsNow(mod) },
      ...(isHeld && { held: "unapproved" }),
    };
  });
  const { enabledMods = [], order, combine } = config;
  const gone = earlier?.mods.filter((entry) => !matches.has(entry)) ?? [];
  const listedOnly = [...new Set([...enabledMods, ...order, ...combine])]
    .filter((listed) => known.listedAs(listed).length === 0 && !gone.some((entry) => entry.name === listed))
    .map((listed) => ({
      name: listed,
      isOn: enabledMods.includes(listed),
      combines: combine.includes(listed),
      ...placeOf((other) => other === listed),
      settings: {},
    }));
  return { name, mods: [...present, ...gone, ...listedOnly] };
}

/** What a profile comes to among today's mods. */
export interface SetUp {
  /** They name only mods that are here and may run, since to be named there is to be approved. */
  lists: Required<ModLists>;
  /** By the mod's name: all of its settings, and those that are not so now. */
  settings: { name: string; all: [string, string][]; changed: [string, string][] }[];
  /** The profile, with `held` as it is today. */
  profile: StoredProfile;
}

/** A value that the mod no longer takes gives way to the default. */
function settingsFor(candidate: Candidate, entry: ProfileMod | undefined): SetUp["settings"][number] {
  const now = settingsNow(candidate);
  const declared = candidate.problem ? [] : (candidate.mod?.manifest.settings ?? []);
  const all = declared.map((setting): [string, string] => {
    const text = (entry?.settings ?? now)[setting.name];
    let value = setting.default;
    if (typeof text === "string") bestEffort(() => (value = parseSetting(setting, text, "")));
    return [setting.name, String(value)];
  });
  return { name: candidate.entry.name, all, changed: all.filter(([name, text]) => now[name] !== text) };
}

export function setUpOf(profile: StoredProfile, modSet: ModSet): SetUp {
  const matches = matchMods(profile, modSet);
  const entries = new Map(Array.from(matches, ([entry, mod]) => [mod, entry]));
  const heldOf = (entry: ProfileMod): ProfileMod["held"] => {
    const mod = matches.get(entry);
    if (!mod) return "missing";
    return entry.isOn && !modSet.known.needsNoApproval(mod) ? "unapproved" : undefined;
  };
  const namesOf = (chosen: ProfileMod[]): string[] =>
    chosen.flatMap((entry) => matches.get(entry)?.entry.name ?? []);
  const { mods } = profile;
  return {
    lists: {
      enabledMods: namesOf(mods.filter((entry) => entry.isOn && !heldOf(entry))),
      order: namesOf(mods.filter(({ place }) => place !== undefined).sort((a, b) => a.place! - b.place!)),
      combine: namesOf(mods.filter(({ combines }) => combines)),
    },
    settings: leadersOf(modSet).map((mod) => settingsFor(mod, entries.get(mod))),
    profile: { ...profile, mods: mods.map((entry) => ({ ...entry, held: heldOf(entry) })) },
  };
}

/** The mods of a profile that are on and cannot run. */
export interface Shortfall {
  missing: string[];
  unapproved: string[];
}

export function shortfallOf({ mods }: StoredProfile): Shortfall {
  const namesOf = (why: ProfileMod["held"]): string[] =>
    mods.filter(({ isOn, held }) => isOn && held === why).map(({ name }) => name);
  return { missing: namesOf("missing"), unapproved: namesOf("unapproved") };
}
