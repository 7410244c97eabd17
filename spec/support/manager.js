import { Inputs } from "../../src/base/files/inputs.js";
import { Game } from "../../src/game/game.js";
import { installationAt } from "../../src/game/installation.js";
import { readConfig } from "../../src/loader/config/config.js";
import { noteRun } from "../../src/player/manager/last-run.js";
import { Manager } from "../../src/player/manager/manager.js";
import { saveChoices } from "../../src/player/manager/save.js";
import { choicesIn } from "./fake-injector.js";
import { temporaryFolder } from "./workspace.js";

/** A manager that knows only what is on the disk, as at a launch. */
export function managerOf(workspace) {
  const installation = installationAt(workspace.exe);
  const inputs = new Inputs();
  const config = readConfig(installation.config, inputs);
  return new Manager({ game: new Game(installation, inputs), config, cache: temporaryFolder });
}

/**
 * Shows the launcher and presses Play, after the changes given by mod, such as `{ m: { enabled: false } }`, and
 * after moving the mods into `order`.
 */
export function pressPlay(workspace, changes = {}, order) {
  const manager = managerOf(workspace);
  const { mods } = manager.proposal();
  if (order) mods.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const isMoved = order !== undefined;
  saveChoices(manager, choicesIn({ mods: mods.map((mod) => ({ ...mod, isMoved })) }, changes));
  return workspace;
}

export function opensLauncher(workspace) {
  const manager = managerOf(workspace);
  return manager.hasSomethingToDecide(manager.ticked());
}

/** Runs the mods as a launch does, and says whether the next has a failure to show. */
export async function runAndNote(workspace) {
  const { game, config, modSet } = managerOf(workspace);
  return noteRun(game.installation, config, await workspace.run(), modSet).mustTell;
}

/** One field of each mod in the launcher's list, by name. */
export const listed = (workspace, field) =>
  Object.fromEntries(
    managerOf(workspace)
      .proposal()
      .mods.map((mod) => [mod.name, mod[field]]),
  );
