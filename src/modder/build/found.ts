import { basename } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { isWithin, realLocation } from "../../base/files/paths.js";
import { onlyModIn, openMod } from "../../loader/mods/discover.js";
import type { Mod } from "../../loader/mods/mod.js";
import { type ModToBuild, runSteps, trySteps } from "./build.js";
import { type BuildReport, emptyReport } from "./report.js";
import type { BuildOptions, BuildSettings } from "./step.js";

/** Stands for the cache in a search for mods to build. */
export function refuseToUnpack(): never {
  throw new JackinError("a packed mod is not built");
}

/** The loader follows links to where a mod really is, but a build changes nothing outside the folder that was named. */
export async function buildWithin(
  folder: string,
  mod: ModToBuild,
  settings: BuildSettings,
  watched?: Inputs,
): Promise<BuildReport> {
  if (isWithin(realLocation(folder), realLocation(mod.root))) return runSteps(mod, settings, watched);
  return trySteps(mod, settings).report;
}

/** For `test`, `pack` and `diff`, which find the mod as the loader does. One that is packed or cannot be opened is left to them. */
export async function buildFound(path: string, options: BuildOptions): Promise<BuildReport> {
  const discovery = { inputs: new Inputs(), cache: refuseToUnpack, warn: () => undefined };
  let mod: Mod | undefined;
  bestEffort(() => {
    const entry = onlyModIn(path, discovery);
    if (!entry.native) mod = openMod(entry, discovery);
  });
  return mod ? buildWithin(path, mod, options) : emptyReport(basename(path));
}
