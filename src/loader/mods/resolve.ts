// From what lies in the mods folder to what can run, and in which order.
import { basename, dirname } from "node:path";
import { explain, isExpected } from "../../base/errors.js";
import { foldName, matchName } from "../../base/files/paths.js";
import { didYouMean } from "../../base/text/phrases.js";
import { OTHER_GAME, type Profile } from "../../game/installation.js";
import { type Config, isEnabled, namesMod } from "../config/config.js";
import { ModFolder } from "../mod-files/folder.js";
import { findMods, openMod } from "./discover.js";
import { importWarnings } from "./dll-imports.js";
import { isModsOwnFolder } from "./loader-folders.js";
import { MANIFEST, unmetRequirement } from "./manifest.js";
import type { Discovery, Mod, ModEntry } from "./mod.js";
import { openNativeMod } from "./native.js";
import { orderAfter } from "./order.js";
import { readSettings, settingsFileOf } from "./settings.js";

export interface Problem {
  status: "failed" | "skipped";
  error: string;
  /** For a mod that fails only because another did: what went wrong first, and the mods from there to this. */
  root?: { cause: string; chain: string[] };
}

export interface Candidate {
  entry: ModEntry;
  enabled: boolean;
  /** Absent where its manifest is broken or was not read. */
  mod?: Mod;
  /** Why it cannot load, or did not. */
  problem?: Problem;
}

export interface Resolution extends Discovery {
  modsFolder: string;
  config: Config;
  game: { volume: Profile; exeCrc32: number; machine: string; installation: { folder: string } };
  /** Whether to read the manifests of disabled mods too. */
  withDisabled?: boolean;
}

const LUA_NEEDS_COLLECTION =
  "Lua mods run only in the Legacy Collection, and this game takes .dll and .dusk files; move it to that game's mods folder";

/** The loader itself, with or without a version, which is there whenever a mod runs. */
const LOADER = /^(chaudloader|jackin|bnlc[_-]mod[_-]loader)($|[\s@(<>=^~-]+v?\d)/i;
/** What follows the name in "base >= 1.0" and "base@1". */
const VERSION_REQUIREMENT = /\(?[@<>=^~]{1,2}\s*v?\d.*/s;

function loadSettings(mod: Mod, { modsFolder, inputs }: Resolution, warn: Discovery["warn"]): void {
  if (mod.manifest.settings.length === 0) return;
  const file = new ModFolder(modsFolder, inputs).locate(settingsFileOf(mod.name));
  if (foldName(basename(file.path)) === MANIFEST && isModsOwnFolder(dirname(file.path), inputs)) {
    warn(
      `${mod.name}: its settings cannot be changed, because mods/${file.name} is a mod's manifest; rename either mod`,
    );
    mod.manifest.settings = [];
  } else mod.settings = readSettings(mod.name, mod.manifest.settings, modsFolder, inputs, warn);
}

function openNative(entry: ModEntry, resolution: Resolution): Mod {
  const { game, inputs, warn } = resolution;
  const mod = openNativeMod(entry, { ...resolution, machine: game.machine });
  const search = { inputs, gameFolder: game.installation.folder, isOtherGame: game.volume === OTHER_GAME };
  for (const warning of importWarnings(mod.native.library, entry.name, search)) warn(warning);
  return mod;
}

function inspect(entry: ModEntry, resolution: Resolution): Candidate {
  const { config, game } = resolution;
  const candidate: Candidate = { entry, enabled: isEnabled(config, entry.name) };
  if (!candidate.enabled && !resolution.withDisabled) return candidate;
  const warn = candidate.enabled ? resolution.warn : (): void => undefined;
  if (!entry.native && game.volume === OTHER_GAME)
    return { ...candidate, problem: { status: "skipped", error: LUA_NEEDS_COLLECTION } };
  try {
    if (entry.native) return { ...candidate, mod: openNative(entry, { ...resolution, warn }) };
    const mod = (candidate.mod = openMod(entry, { ...resolution, warn }));
    const unmet = unmetRequirement(mod.manifest, game);
    if (unmet) candidate.problem = { status: "skipped", error: unmet };
    else loadSettings(mod, resolution, warn);
  } catch (error) {
    if (!isExpected(error)) throw error;
    candidate.problem = { status: "failed", error: explain(error) };
  }
  return candidate;
}

export class ModSet {
  /** In load order. */
  readonly candidates: Candidate[];
  private readonly byName: Map<string, Candidate>;

  constructor(resolution: Resolution) {
    const entries = findMods(resolution.modsFolder, resolution);
    this.byName = new Map(entries.map((entry) => [entry.name, inspect(entry, resolution)]));
    const names = [...this.byName.keys()];
    for (const listed of resolution.config.enabledMods ?? []) {
      if (this.byName.has(listed) || names.some((name) => namesMod([listed], name))) continue;
      resolution.warn(
        `enabled_mods lists "${listed}", which is not in the mods folder${didYouMean(listed, names)}`,
      );
    }

    const comesAfter = ({ enabled, mod, problem }: Candidate): Candidate[] =>
      enabled && mod && !problem
        ? [...mod.manifest.depends, ...mod.manifest.loadAfter].flatMap((name) => this.find(name) ?? [])
        : [];
    this.candidates = orderAfter([...this.byName.values()], comesAfter).map(({ item, cycle }) => {
      const route = cycle?.map(({ entry }) => entry.name).join(" -> ");
      if (route)
        item.problem = {
          status: "failed",
          error: `dependency cycle: ${route}; remove one of these from depends or load_after in ${MANIFEST}`,
        };
      return item;
    });
  }

  /** Why the mod cannot load, as things stand now. Ask in load order, so that failures pass down. */
  problemOf(candidate: Candidate): Problem | undefined {
    for (const name of candidate.mod?.manifest.depends ?? [])
      candidate.problem ??= this.missingDependency(candidate, name);
    return candidate.problem;
  }

  private find(name: string): Candidate | undefined {
    const names = [...this.byName.keys()];
    for (const spelling of [
      name,
      name.replace(/\.zip$/i, ""),
      name.replace(VERSION_REQUIREMENT, "").trim(),
    ]) {
      const match = matchName(names, spelling);
      if (match !== undefined) return this.byName.get(match);
    }
    return undefined;
  }

  private missingDependency({ entry }: Candidate, name: string): Problem | undefined {
    const needed = this.find(name);
    // A folder named after the loader is often its own download, unpacked in the wrong place.
    if (LOADER.test(name.trim()) && !needed?.mod) return undefined;
    const { status, error, root } = needed?.problem ?? {};
    let cause: string;
    if (!needed)
      cause = `"${name}" is not in the mods folder${didYouMean(name, this.byName.keys())}; install it`;
    else if (!needed.enabled) cause = `"${name}" is disabled; enable it`;
    else if (error === undefined) return undefined;
    else
      cause =
        root?.cause ??
        `"${name}" ${status === "skipped" ? "was skipped" : "failed"}: ${error.split("\n")[0]}`;
    const chain = [entry.name, ...((needed?.enabled && root?.chain) || [name])];
    return {
      status: "failed",
      error: `${cause}\n${chain[0]} depends on ${chain.slice(1).join(", which depends on ")}.`,
      root: { cause, chain },
    };
  }
}
