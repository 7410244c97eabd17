// The conversation with the launcher window, and with the overlay's Save.
import { bestEffort } from "../errors.js";
import { Inputs } from "../files/inputs.js";
import type { Game } from "../game/game.js";
import type { Catalog } from "../manager/catalog.js";
import { type Choice, Manager } from "../manager/manager.js";
import { type Config, readConfig } from "../mods/config.js";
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
  const manager = new Manager(game, readConfig(game.installation.config, new Inputs()), cache);
  manager.catalog();
  manager.save(readChoices(choices));
}

/**
 * Shows the launcher if there is something to decide, and returns undefined if it was not shown. `unsaved`
 * lists the mods to run where the player's choice could not be saved.
 */
export function consultPlayer(
  channel: Channel,
  manager: Manager,
  config: Config,
  isSummoned: boolean,
  log: (line: string) => void,
): { unsaved?: string[] } | undefined {
  const proposal = manager.proposal();
  if (!isSummoned && !config.disableAutostart && !manager.hasSomethingToDecide(proposal)) return undefined;

  channel.handlers.set("refresh", ([received]) => {
    const choices = readChoices(received);
    const notices: string[] = [];
    bestEffort(
      () => manager.saveSettings(choices),
      (cause) => notices.push(cause),
    );
    const refreshed = manager.proposal(choices);
    return catalogToWire({ ...refreshed, notices: [...refreshed.notices, ...notices] });
  });
  const countsDown = !config.disableAutostart && !manager.crash;
  let choices: Choice[] | undefined;
  bestEffort(
    () => (choices = readChoices(channel.call("launcher", catalogToWire(proposal), countsDown))),
    (cause) => log(`the launcher cannot be shown, so the mods run as chaudloader.toml says: ${cause}`),
  );
  if (!choices) return undefined;
  const saved = bestEffort(
    () => manager.save(choices!),
    (cause) => log(`the launcher's choices could not all be saved: ${cause}`),
  );
  return saved ? {} : { unsaved: manager.enabledModsAfter(choices) };
}
