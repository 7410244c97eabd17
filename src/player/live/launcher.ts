// The conversation with the launcher window, and with the overlay's Save.
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import type { Game } from "../../game/game.js";
import { type Config, readConfig } from "../../loader/config/config.js";
import type { Catalog } from "../manager/catalog.js";
import { type Choice, Manager } from "../manager/manager.js";
import { enabledModsAfter, saveChoices, saveSettings } from "../manager/save.js";
import type { Channel } from "./channel.js";
import { type Received, record, type Sendable } from "./wire.js";

export function catalogToWire({ mods, ...rest }: Catalog): Sendable {
  return record({
    ...rest,
    mods: mods.map(({ settings, ...mod }) => record({ ...mod, settings: settings.map(record) })),
  });
}

function readChoices(received: Received | undefined): Choice[] {
  return (received as [Buffer, number, [Buffer, Buffer][]][]).map(([name, enabled, settings]) => ({
    name: String(name),
    enabled: enabled !== 0,
    settings: settings.map(([key, value]) => [String(key), String(value)]),
  }));
}

export function saveFromOverlay(game: Game, cache: () => string, choices: Received | undefined): void {
  const config = readConfig(game.installation.config, new Inputs());
  saveChoices(new Manager({ game, config, cache }), readChoices(choices));
}

export interface Consultation {
  wasShown: boolean;
  /** The mods to run this once, in place of the config's, and why the next launch must ask again. */
  override?: { enabledMods: string[]; reason: string };
}

/** Without a launcher the config decides, except that it cannot approve a mod's own code. */
function withoutLauncher(manager: Manager, proposal: Catalog, log: (line: string) => void): Consultation {
  const held = manager.unapproved(proposal);
  for (const { name, isNew, runsNativeCode, enabled } of proposal.mods) {
    if (isNew && runsNativeCode && !enabled)
      log(
        `the mod ${name} stays off, because it can do anything that a program can and is not approved yet. To turn it on, run in the game's folder: jackin\\jackin.cmd enable "${name}"`,
      );
  }
  if (held.length === 0) return { wasShown: false };
  const enabledMods = manager.catalog.mods
    .filter(({ name, enabled }) => enabled && !held.includes(name))
    .map(({ name }) => name);
  return { wasShown: false, override: { enabledMods, reason: "a mod is waiting for approval" } };
}

/** Shows the launcher if there is something to decide. */
export function consultPlayer(
  channel: Channel,
  manager: Manager,
  config: Config,
  isSummoned: boolean,
  log: (line: string) => void,
): Consultation {
  const proposal = manager.proposal();
  if (!isSummoned && !config.disableAutostart && !manager.hasSomethingToDecide(proposal))
    return { wasShown: false };

  channel.handlers.set("refresh", ([received]) => {
    const choices = readChoices(received);
    const notices: string[] = [];
    bestEffort(
      () => saveSettings(manager, choices),
      (cause) => notices.push(cause),
    );
    manager = manager.refreshed();
    const refreshed = manager.proposal(choices);
    return catalogToWire({ ...refreshed, notices: [...refreshed.notices, ...notices] });
  });
  const countsDown = !config.disableAutostart && !manager.crash;
  let choices: Choice[] | undefined;
  bestEffort(
    () => (choices = readChoices(channel.call("launcher", catalogToWire(proposal), countsDown))),
    (cause) => log(`the launcher cannot be shown: ${cause}`),
  );
  if (!choices) return withoutLauncher(manager, proposal, log);
  const saved = bestEffort(
    () => saveChoices(manager, choices!),
    (cause) => log(`the launcher's choices could not all be saved: ${cause}`),
  );
  if (saved) return { wasShown: true };
  return {
    wasShown: true,
    override: {
      enabledMods: enabledModsAfter(manager, choices),
      reason: "the launcher's choices were not saved",
    },
  };
}
