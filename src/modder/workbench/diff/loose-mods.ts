// Runs mods that lie outside the game's mods folder, as their authors have them. The game's own mods and config play no part.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { discard } from "../../../base/files/move.js";
import { Game } from "../../../game/game.js";
import type { Installation } from "../../../game/installation.js";
import { SimulatedProcess } from "../../../game/simulated-process.js";
import { DEFAULT_CONFIG } from "../../../loader/config/config.js";
import type { RunOptions } from "../../../loader/config/options.js";
import type { Report } from "../../../loader/plan/report.js";
import { type FollowTurns, runMods } from "../../../loader/runner/run-mods.js";
import { copyMod } from "../../testing/copy-mod.js";
import { borrowGame } from "../../testing/stage.js";
import { openSubject, scratchFolder } from "../../testing/subject.js";

export function runLooseMods(
  real: Installation,
  paths: readonly string[],
  { timeout, engine, plugins, onNotice }: RunOptions & { onNotice?: (notice: string) => void },
  followTurns: FollowTurns,
): Report {
  const scratch = scratchFolder();
  try {
    const installation = borrowGame(scratch, real);
    const mods = paths.map((path) => openSubject(path, scratch));
    for (const mod of mods) {
      const copy = join(installation.mods, mod.name);
      if (existsSync(copy)) throw new UsageError(`two of these mods are named ${mod.name}; name only one`);
      if (mod.manifest.unsafe)
        onNotice?.(`${mod.name} is unsafe: it can do anything that you can on this computer`);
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
