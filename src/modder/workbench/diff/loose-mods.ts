// Runs mods that lie outside the game's mods folder, as their authors have them. The game's own mods and config play no part.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { headlineOf } from "../../../base/diagnostic.js";
import { JackinError, UsageError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { discard } from "../../../base/files/move.js";
import { Game } from "../../../game/game.js";
import { type Installation, OTHER_GAME } from "../../../game/installation.js";
import { SimulatedProcess } from "../../../game/simulated-process.js";
import { DEFAULT_CONFIG } from "../../../loader/config/config.js";
import type { RunOptions } from "../../../loader/config/options.js";
import type { Report } from "../../../loader/plan/report.js";
import { type FollowTurns, runMods } from "../../../loader/runner/run-mods.js";
import { buildFound } from "../../build/found.js";
import { mayHaveScripts } from "../../build/scripts/project.js";
import type { BuildOptions } from "../../build/step.js";
import { copyMod } from "../../testing/copy-mod.js";
import { borrowGame } from "../../testing/stage.js";
import { openSubject, scratchFolder, type Subject } from "../../testing/subject.js";

type LooseOptions = RunOptions & Pick<BuildOptions, "onNotice">;

/** A mod with C++ scripts is left as it is: what they do cannot be shown, and their first build makes it unsafe. */
async function build(
  mod: Subject,
  real: Installation,
  { plugins, onProgress, onNotice }: LooseOptions,
): Promise<void> {
  if (mod.isPacked || mayHaveScripts({ root: mod.root, inputs: new Inputs() })) return;
  const game = real.volume === OTHER_GAME ? undefined : real.folder;
  const { ok, errors } = await buildFound(mod.path, { plugins, game, onProgress, onNotice });
  if (!ok) throw new JackinError([`the build of ${mod.name} failed`, ...errors.map(headlineOf)].join("\n"));
}

export async function runLooseMods(
  real: Installation,
  paths: readonly string[],
  options: LooseOptions,
  followTurns: FollowTurns,
): Promise<Report> {
  const { timeout, engine, plugins, onNotice } = options;
  const scratch = scratchFolder();
  try {
    const installation = borrowGame(scratch, real);
    const mods = paths.map((path) => openSubject(path, scratch));
    for (const mod of mods) {
      const copy = join(installation.mods, mod.name);
      if (existsSync(copy)) throw new UsageError(`two of these mods are named ${mod.name}; name only one`);
      if (mod.manifest.unsafe)
        onNotice?.(`${mod.name} is unsafe: it can do anything that you can on this computer`);
      await build(mod, real, options);
      copyMod(mod, copy, mod.manifest.unsafe);
    }
    const inputs = new Inputs();
    const game = new Game(installation, inputs);
    return runMods({
      game,
      inputs,
      engine,
      followTurns(...run) {
        const afterTurn = followTurns(...run);
        // The mod itself, whose plugins may lie beside it.
        return (copy) => afterTurn(mods.find(({ name }) => name === copy.name) ?? copy);
      },
      process: new SimulatedProcess(game.exe),
      config: DEFAULT_CONFIG,
      modsFolder: installation.mods,
      cache: () => scratch,
      timeoutSeconds: timeout,
      showsText: { plugins },
    }).report;
  } finally {
    discard(scratch);
  }
}
