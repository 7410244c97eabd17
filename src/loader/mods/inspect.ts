// Opens what discovery found, and judges it against the game. No code of a mod runs.
import { basename, dirname } from "node:path";
import { bestEffort } from "../../base/errors.js";
import { foldName } from "../../base/files/paths.js";
import { OTHER_GAME, type Profile } from "../../game/installation.js";
import type { Config } from "../config/config.js";
import { ModFolder } from "../mod-files/folder.js";
import { NOT_BUILT, openBuiltScripts } from "./built-scripts.js";
import type { Candidate } from "./candidate.js";
import { openMod } from "./discover.js";
import { importWarnings } from "./dll-imports.js";
import { identityOf } from "./identity.js";
import { isModsOwnFolder } from "./loader-folders.js";
import { MANIFEST, unmetRequirement } from "./manifest.js";
import type { Discovery, Mod, ModEntry } from "./mod.js";
import { loadNativeSettings, openNativeMod } from "./native.js";
import { readSettings, settingsFileOf } from "./settings.js";

export interface Resolution extends Discovery {
  modsFolder: string;
  config: Config;
  game: { volume: Profile; exeCrc32: number; machine: string; installation: { folder: string } };
  /** Whether to read the settings of disabled mods too. */
  withDisabled?: boolean;
  /** For a test, which runs scripts by itself: they need not be built for the game. */
  withoutScripts?: boolean;
}

const LUA_NEEDS_COLLECTION =
  "Lua and script mods run only in the Legacy Collection, and this game takes .dll and .dusk files; move it to that game's mods folder";

/** `storedName` gives the name that its settings are kept under. */
export function loadSettings(mod: Mod, storedName: () => string, resolution: Resolution): void {
  const { modsFolder, inputs, warn } = resolution;
  if (mod.native && !mod.scripts) return loadNativeSettings(mod, storedName(), resolution);
  if (mod.manifest.settings.length === 0) return;
  const name = storedName();
  const file = new ModFolder(modsFolder, inputs).locate(settingsFileOf(name));
  if (foldName(basename(file.path)) === MANIFEST && isModsOwnFolder(dirname(file.path), inputs)) {
    warn(
      `${mod.name}: its settings cannot be changed, because mods/${file.name} is a mod's manifest; rename either mod`,
    );
    mod.manifest.settings = [];
  } else mod.settings = readSettings(name, mod.manifest.settings, modsFolder, inputs, warn);
}

function openNative(entry: ModEntry, resolution: Resolution): Mod {
  const { game, inputs, warn } = resolution;
  const mod = openNativeMod(entry, { ...resolution, machine: game.machine });
  const search = { inputs, gameFolder: game.installation.folder, isOtherGame: game.volume === OTHER_GAME };
  for (const warning of importWarnings(mod.native.library, entry.name, search)) warn(warning);
  return mod;
}

/** Whether there are any. */
function addBuiltScripts(mod: Mod, { game, inputs, warn }: Resolution): boolean {
  const search = { inputs, gameFolder: game.installation.folder };
  mod.native = openBuiltScripts(mod.root, mod.scripts!, search, (warning) => warn(`${mod.name}: ${warning}`));
  return mod.native !== undefined;
}

/** Its warnings are held back, since nobody needs those of a mod that turns out to be off. */
export function inspect(
  entry: ModEntry,
  resolution: Resolution,
): { candidate: Candidate; warnings: string[] } {
  const { game } = resolution;
  const candidate: Candidate = { entry, enabled: true, copies: [] };
  candidate.copies.push(candidate);
  const warnings: string[] = [];
  const open = (): void => {
    const opening = { ...resolution, warn: (warning: string) => void warnings.push(warning) };
    const mod = (candidate.mod = (entry.native ? openNative : openMod)(entry, opening));
    candidate.identity = identityOf(entry, mod);
    const unmet = unmetRequirement(mod.manifest, game);
    if (unmet) candidate.problem = { status: "skipped", error: unmet };
    else if (mod.scripts && !resolution.withoutScripts && !addBuiltScripts(mod, opening))
      candidate.problem = { status: "skipped", error: NOT_BUILT };
  };
  if (entry.isUnfinished) candidate.problem = { status: "skipped", error: entry.problem! };
  else if (!entry.native && game.volume === OTHER_GAME)
    candidate.problem = { status: "skipped", error: LUA_NEEDS_COLLECTION };
  else bestEffort(open, (error) => (candidate.problem = { status: "failed", error }));
  return { candidate, warnings };
}
