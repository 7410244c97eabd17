// Listing mods and turning them on and off, without running any.
import { isDeepStrictEqual } from "node:util";
import { UsageError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { cacheFolder, matchName } from "../../base/files/paths.js";
import { didYouMean } from "../../base/text/phrases.js";
import { Game } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { type Config, namesMod, readConfig } from "../../loader/config/config.js";
import { saveEnabledMods } from "../../loader/config/fallback.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { type GameOptions, modsFolderOf } from "../../loader/config/options.js";
import { findMods } from "../../loader/mods/discover.js";
import type { Manifest } from "../../loader/mods/manifest.js";
import type { Discovery } from "../../loader/mods/mod.js";
import type { NativeKind } from "../../loader/mods/mod.js";
import { type Candidate, ModSet } from "../../loader/mods/resolve.js";
import { isNativeCode } from "./catalog.js";
import { readState, writeState } from "./state.js";

export interface ListedMod {
  name: string;
  enabled: boolean;
  /** Absent for a Lua mod. */
  native?: NativeKind;
  /** Null where it cannot be read. */
  manifest: Manifest | null;
  /** Why the mod cannot load in this game. */
  problem: string | null;
}

export interface ModList {
  mods: ListedMod[];
  warnings: string[];
}

interface Survey extends Discovery {
  installation: Installation;
  config: Config;
  modsFolder: string;
}

async function survey(options: GameOptions): Promise<Survey> {
  const installation = await findInstallation(options.game);
  const inputs = new Inputs();
  const config = readConfig(installation.config, inputs);
  const discovery = {
    inputs,
    cache: cacheFolder,
    warn: (warning: string) => void config.warnings.push(warning),
  };
  return {
    ...discovery,
    installation,
    config,
    modsFolder: modsFolderOf(installation, options, inputs),
  };
}

/** Every mod in load order, with its manifest. */
export async function listMods(options: GameOptions = {}): Promise<ModList> {
  const found = await survey(options);
  const game = new Game(found.installation, found.inputs);
  const modSet = new ModSet({ ...found, game, withDisabled: true });
  const mods = modSet.candidates.map((candidate): ListedMod => ({
    name: candidate.entry.name,
    enabled: candidate.enabled,
    ...(candidate.entry.native && { native: candidate.entry.native }),
    manifest: candidate.mod?.manifest ?? null,
    problem: modSet.problemOf(candidate)?.error ?? null,
  }));
  return { mods, warnings: found.config.warnings };
}

/** Edits `enabled_mods` and returns the mods' names as the folder spells them. */
export async function setModsEnabled(
  names: readonly string[],
  enabled: boolean,
  options: GameOptions = {},
): Promise<string[]> {
  const found = await survey(options);
  const { installation, config } = found;
  const present = findMods(found.modsFolder, found).map((entry) => entry.name);
  const current = config.enabledMods ?? present;
  // A mod that has been removed can still be taken off the list.
  const known = enabled ? present : [...present, ...current];
  const chosen = names.map((typed) => {
    const bare = typed.replace(/[\\/]+$/, "");
    const name = matchName(known, bare) ?? matchName(known, bare.replace(/\.zip$/i, ""));
    if (name === undefined)
      throw new UsageError(
        `there is no mod named "${typed}"${didYouMean(typed, known)}; "jackin list" shows the names`,
      );
    return name;
  });
  const updated = enabled
    ? [...current, ...new Set(chosen.filter((name) => !namesMod(current, name)))]
    : current.filter(
        (listed) =>
          !chosen.some((name) => listed === name || (!present.includes(listed) && namesMod([listed], name))),
      );
  const isChanged = updated.length !== current.length;
  if (isChanged) saveEnabledMods(installation.config, updated);
  noteDecision(found, chosen, enabled, isChanged);
  return chosen;
}

/** Tells the launcher which mods the player has decided on, so that it neither ticks nor holds them back. */
function noteDecision(found: Survey, chosen: readonly string[], enabled: boolean, savesList: boolean): void {
  const { installation, config } = found;
  const game = new Game(installation, found.inputs);
  const { candidates } = new ModSet({ ...found, game, withDisabled: true });
  const namesOf = (wanted: (candidate: Candidate) => boolean): string[] =>
    candidates.filter(wanted).map(({ entry }) => entry.name);
  const native = namesOf(isNativeCode);
  const state = readState(installation);
  const seen = new Map(state?.seen);
  // Being on a first list counts as approval, which these mods get only by accident.
  if (savesList && config.enabledMods === undefined)
    for (const name of native) if (!seen.has(name) && !chosen.includes(name)) seen.set(name, false);
  for (const name of chosen)
    if (enabled ? native.includes(name) : state && !seen.has(name)) seen.set(name, true);
  if (isDeepStrictEqual(seen, state?.seen ?? new Map())) return;
  // Once there is a state, a mod that was never seen starts ticked.
  const off = state ? [] : namesOf((mod) => !mod.enabled || (!enabled && chosen.includes(mod.entry.name)));
  for (const name of off) if (!seen.has(name)) seen.set(name, native.includes(name));
  writeState(installation, { failures: new Map(), conflicts: [], hasNews: false, ...state, seen });
}
