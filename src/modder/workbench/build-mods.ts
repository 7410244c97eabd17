// What `run --watch` builds: every mod that would run and is not packed.
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { Game } from "../../game/game.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import { readConfig } from "../../loader/config/config.js";
import type { RunOptions } from "../../loader/config/options.js";
import type { Candidate } from "../../loader/mods/candidate.js";
import { partOf } from "../../loader/mods/mod.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { selectMods } from "../../loader/mods/selection.js";
import { buildWithin, refuseToUnpack } from "../build/found.js";
import { type BuildReport, hasNews } from "../build/report.js";
import type { BuildOptions } from "../build/step.js";

/** `sources` come to hold all that the builds looked at. A broken game or config is left for the run to report. */
export async function buildEnabledMods(
  installation: Installation,
  modsFolder: string,
  { plugins, onProgress, only }: BuildOptions & Pick<RunOptions, "only">,
  sources: Inputs,
): Promise<BuildReport[]> {
  let candidates: Candidate[] = [];
  bestEffort(() => {
    const inputs = new Inputs();
    const [game, config] = [new Game(installation, inputs), readConfig(installation.config, inputs)];
    const found = { inputs, game, config, modsFolder, cache: refuseToUnpack };
    const asChosen = new ModSet(found);
    ({ candidates } = only ? new ModSet(found, selectMods(only, asChosen)) : asChosen);
  });
  const game = installation.volume === OTHER_GAME ? undefined : installation.folder;
  const settings = { plugins, onProgress, game, isConfined: true };
  const reports: BuildReport[] = [];
  for (const { entry, enabled, mod, problem } of candidates) {
    const isUnbuilt = problem?.code === "not-built" && mod && partOf(mod, "init")?.isUnbuilt;
    if (enabled && mod && (!problem || isUnbuilt) && !entry.zipped && !entry.native)
      reports.push(await buildWithin(entry.download, mod, settings, sources));
  }
  return reports.filter(hasNews);
}
