import { basename, resolve } from "node:path";
import { UsageError } from "../../base/errors.js";
import { statIfThere } from "../../base/files/stamp.js";
import { Inputs } from "../../base/files/inputs.js";
import { joinAnyCase } from "../../base/files/paths.js";
import { ENTRY_POINT, MANIFEST } from "../../loader/mods/file-names.js";
import { checkBuildTable } from "./keys.js";
import { updateModule } from "./module-files.js";
import type { BuildReport } from "./report.js";
import { Build, type BuildOptions, type BuildSettings } from "./step.js";
import { STEPS } from "./steps.js";

export interface ModToBuild {
  name: string;
  root: string;
}

function begin(mod: ModToBuild, settings: BuildSettings, inputs: Inputs): Build {
  const build = new Build(mod, settings, inputs);
  checkBuildTable(
    build,
    STEPS.flatMap(({ keys }) => keys),
  );
  return build;
}

/** `watched` comes to hold all that the build looked at. */
export async function runSteps(
  mod: ModToBuild,
  settings: BuildSettings,
  watched?: Inputs,
): Promise<BuildReport> {
  const build = begin(mod, { ...settings, isWatched: watched !== undefined }, watched ?? new Inputs(true));
  for (const step of STEPS) await step.build(build);
  updateModule(build);
  return build.report;
}

/** What a build would find and change. Nothing is written. */
export function trySteps(
  mod: ModToBuild,
  { plugins, game }: BuildOptions,
): Pick<Build, "report" | "notForPlayers"> {
  const build = begin(mod, { plugins, game, isTrial: true }, new Inputs());
  for (const step of STEPS) step.check(build);
  updateModule(build);
  return build;
}

/** Undefined unless the folder is the source of a native mod. */
export function adviceForCMake(folder: string): string | undefined {
  const has = (name: string): boolean => statIfThere(joinAnyCase(folder, name)) !== undefined;
  if (has(MANIFEST) || has(ENTRY_POINT) || !has("CMakeLists.txt")) return undefined;
  return `this is the source of a native mod, which jackin neither builds nor packs; use CMake, where "cmake -B build" and "cmake --build build" make the .dusk or .dll to publish`;
}

export function modToBuild(mod: string): ModToBuild {
  const root = resolve(mod);
  if (statIfThere(root)?.isDirectory() && statIfThere(joinAnyCase(root, MANIFEST)))
    return { name: basename(root), root };
  const advice = adviceForCMake(root);
  if (advice) throw new UsageError(`${mod}: ${advice}`);
  throw new UsageError(`${mod} is not a mod's folder; pass the folder that holds ${MANIFEST}`);
}

/** Compiles what has changed of a mod's sources. Their errors are in the report. */
export async function buildMod(mod: string, options: BuildOptions = {}): Promise<BuildReport> {
  return runSteps(modToBuild(mod), options);
}
