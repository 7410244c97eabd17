// Listing mods and turning them on and off, without running any.
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, textOf, textWithMod } from "../../base/diagnostic.js";
import { Inputs } from "../../base/files/inputs.js";
import { cacheFolder, matchName } from "../../base/files/paths.js";
import { Game } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import { type Config, readConfig } from "../../loader/config/config.js";
import { withChoicesLocked } from "../../loader/config/fallback.js";
import { findInstallation } from "../../loader/config/find-game.js";
import { type GameOptions, modsFolderOf } from "../../loader/config/options.js";
import { type Candidate, isUnsafe } from "../../loader/mods/candidate.js";
import type { Manifest } from "../../loader/mods/manifest.js";
import type { Discovery, NativeKind } from "../../loader/mods/entry.js";
import { partOf } from "../../loader/mods/mod.js";
import type { PartKind } from "../../loader/mods/parts/table.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { modsCalled, noSuchMod } from "../../loader/mods/selection.js";
import { changesOf, type Collision, collisionsIn, onlyLooks } from "./effects.js";
import { loggedFailures } from "./logged-launch.js";
import { readState, writeState } from "./state.js";
import { recallPlay } from "../../loader/plan/fingerprint.js";
import type { Play } from "../../loader/plan/report.js";

export interface ListedMod {
  name: string;
  enabled: boolean;
  /** Absent for a Lua mod. */
  native?: NativeKind;
  /** Present for a mod that has C++ scripts. */
  scripts?: true;
  /** Empty where it cannot be opened. */
  parts: { kind: PartKind }[];
  /** The file or folder in mods/ that holds it. */
  download: string;
  /** For an older copy of a mod, the name of the one that stands for it. */
  copyOf?: string;
  /** Null where it cannot be read. */
  manifest: Manifest | null;
  /** Why the mod cannot load in this game. */
  problem: string | null;
  /** Why it failed when it last ran in the game. */
  lastError: string | null;
  /** The `lastError`, as data. */
  lastFailure?: Diagnostic;
  /** What it changed when it last ran in the game, in a few lines for people. */
  changes: string[];
  collisions: Collision[];
  /** False once it is known to change only pictures, fonts and sounds. */
  canChangePlay: boolean;
}

export interface ModList {
  mods: ListedMod[];
  /** Absent until the mods have run as they are now. */
  play?: Play;
  warnings: string[];
  /** Each mod's `problem`, and then each of the `warnings`, as data. */
  diagnostics: Diagnostic[];
}

interface Survey extends Omit<Discovery, "warn"> {
  installation: Installation;
  config: Config;
  modsFolder: string;
}

export function survey(installation: Installation, options: GameOptions): Survey {
  const inputs = new Inputs();
  const config = readConfig(installation.config, inputs);
  return {
    inputs,
    cache: cacheFolder,
    installation,
    config,
    modsFolder: modsFolderOf(installation, options, inputs),
  };
}

export function modSetOf(found: Survey): ModSet {
  return new ModSet({ ...found, game: new Game(found.installation, found.inputs), withDisabled: true });
}

const textIfAny = (problem: Diagnostic | undefined): string | null => (problem ? textOf(problem) : null);

function copyNoteOf({ copyOf, yieldsTo }: Candidate): Pick<ListedMod, "copyOf"> {
  const leader = copyOf ?? yieldsTo;
  return leader ? { copyOf: leader.entry.name } : {};
}

/** Every mod in load order, with its manifest. */
export async function listMods(options: GameOptions = {}): Promise<ModList> {
  const found = survey(await findInstallation(options.game), options);
  const modSet = modSetOf(found);
  // The last run was of the game's own mods folder.
  const isOwn = found.modsFolder === found.installation.mods;
  const state = isOwn ? readState(found.installation) : undefined;
  const failures = new Map([
    ...(isOwn ? loggedFailures(found.installation) : []),
    ...(state?.failures ?? []),
  ]);
  const collisions = collisionsIn(modSet, state);
  const play = recallPlay(cacheFolder(), {
    game: new Game(found.installation, found.inputs),
    config: found.config,
    modSet,
  });
  const mods = modSet.candidates.map((candidate): ListedMod => ({
    name: candidate.entry.name,
    enabled: candidate.enabled,
    ...(candidate.entry.native && { native: candidate.entry.native }),
    ...(candidate.mod && partOf(candidate.mod, "scripts") && { scripts: true }),
    parts: candidate.mod?.parts.map(({ kind }) => ({ kind })) ?? [],
    download: basename(candidate.entry.download),
    ...copyNoteOf(candidate),
    manifest: candidate.mod?.manifest ?? null,
    problem: textIfAny(modSet.problemOf(candidate)),
    lastError: textIfAny(failures.get(candidate.entry.name)),
    ...(failures.has(candidate.entry.name) && {
      lastFailure: failures.get(candidate.entry.name),
    }),
    changes: changesOf(candidate, modSet, state),
    collisions: collisions.get(candidate.entry.name) ?? [],
    canChangePlay: !onlyLooks(candidate, (candidate.enabled && play ? play : state)?.looksOnly),
  }));
  const warnings = [...found.config.warnings, ...modSet.warnings];
  const problems = modSet.candidates.flatMap((candidate) => {
    const problem = modSet.problemOf(candidate);
    return problem ? { ...problem, mod: candidate.entry.name } : [];
  });
  return {
    mods,
    ...(play && { play }),
    warnings: warnings.map(textWithMod),
    diagnostics: [...problems, ...warnings],
  };
}

/** The mods that a typed name means, or else the entry of a mod that has been removed. */
function chosenBy(typed: string, modSet: ModSet, removable: readonly string[]): Candidate[] | string {
  const bare = typed.replace(/[\\/]+$/, "");
  const mods = modsCalled(typed, modSet);
  const chosen =
    mods.length > 0
      ? mods
      : (matchName(removable, bare) ?? matchName(removable, bare.replace(/\.zip$/i, "")));
  if (chosen !== undefined) return chosen;
  throw noSuchMod(typed, [...modSet.candidates.map(({ entry }) => entry.name), ...removable]);
}

function switchMods(
  names: readonly string[],
  enabled: boolean,
  found: Survey,
  modSet = modSetOf(found),
): string[] {
  const { installation, config } = found;
  const { known, candidates } = modSet;
  const namesOf = (mods: readonly (Candidate | string)[]): string[] =>
    mods.map((mod) => (typeof mod === "string" ? mod : mod.entry.name));
  const before = config.enabledMods ?? namesOf(candidates.filter(({ copyOf }) => !copyOf));
  const current = config.enabledMods ? known.respelled(before) : before;
  const chosen = names.flatMap<Candidate | string>((typed) =>
    chosenBy(typed, modSet, enabled ? [] : current),
  );
  const mods = chosen.filter((mod) => typeof mod !== "string");
  const isChosen = (mod: Candidate): boolean => mods.some(({ copies }) => copies.includes(mod));
  // A name that means several mods gives way to those of the ones that stay on.
  const without = (listed: string): string[] => {
    const called = known.names.called(listed);
    const meant = called.length > 0 ? called : known.listedAs(listed);
    if (!chosen.includes(listed) && !meant.some(isChosen)) return [listed];
    return namesOf(meant.filter((other) => other.enabled && !isChosen(other)));
  };
  const missing = mods.filter((mod) => !current.some((listed) => known.names.called(listed).includes(mod)));
  const updated = enabled ? [...current, ...new Set(namesOf(missing))] : current.flatMap(without);
  const lists = isDeepStrictEqual(updated, before) ? {} : { enabledMods: updated };
  known.saveDecisions(installation.config, lists, new Map(mods.map((mod) => [mod, enabled])), "by a command");
  // Launches note what the mods do only once there is a state.
  if (!readState(installation))
    writeState(installation, { failures: new Map(), conflicts: [], hasNews: false });
  return namesOf(chosen);
}

/** Edits `enabled_mods` and returns the mods' names as the folder spells them. Turning a mod on approves it. */
export async function setModsEnabled(
  names: readonly string[],
  enabled: boolean,
  options: GameOptions = {},
): Promise<string[]> {
  const installation = await findInstallation(options.game);
  return withChoicesLocked(installation.folder, () =>
    switchMods(names, enabled, survey(installation, options)),
  );
}

/** Turns every mod on or off, but approves none: the unsafe mods that it leaves off are `heldBack`. */
export async function setAllModsEnabled(
  enabled: boolean,
  options: GameOptions = {},
): Promise<{ mods: string[]; heldBack: string[] }> {
  const installation = await findInstallation(options.game);
  return withChoicesLocked(installation.folder, () => {
    const found = survey(installation, options);
    const modSet = modSetOf(found);
    const all = modSet.candidates.filter(({ copyOf }) => !copyOf);
    const left = enabled ? all.filter(isUnsafe) : [];
    const names = all.filter((each) => !left.includes(each)).map(({ entry }) => entry.name);
    const heldBack = left.filter((each) => modSet.known.verdictOn(each).status !== "runs");
    return {
      mods: switchMods(names, enabled, found, modSet),
      heldBack: heldBack.map(({ entry }) => entry.name),
    };
  });
}
