// Runs a launch's mods once more, where only their Lua states or their steps are wanted.
import type { Installation } from "../../../game/installation.js";
import { Inputs } from "../../../base/files/inputs.js";
import { Game } from "../../../game/game.js";
import { recallIn } from "../../../loader/cache/recall.js";
import type { RunSettings } from "../../../loader/runner/run-mods.js";
import type { Channel } from "../channel.js";

export interface Rerun {
  channel: Channel;
  installation: Installation;
  cache: string;
  /** Of the launch's cache of mods. */
  context: unknown;
  config: RunSettings["config"];
}

export function settingsFor(
  { channel, installation, cache, context, config }: Rerun,
  inputs = new Inputs(),
): Omit<RunSettings, "process"> {
  return {
    game: new Game(installation, inputs, recallIn(cache)),
    config,
    inputs,
    cache: () => cache,
    modsFolder: installation.mods,
    // The launch found these runs to hold, and it is the launch that is repeated.
    modCache: { folder: cache, context, findChange: () => undefined, keepsNothing: true },
    onModStart: () => channel.send("busy", { milliseconds: Math.ceil(config.timeoutSeconds * 1000) }),
  };
}
