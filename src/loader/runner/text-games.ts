// The plugins that read a run's text: those that were named for it, or else the mods' own.
import { resolve } from "node:path";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { pathFrom } from "../../base/files/paths.js";
import type { Plugins, TextGame } from "../../formats/tpl/index.js";
import { ModFolder } from "../mod-files/folder.js";
import type { Mod } from "../mods/mod.js";
import { chooseTextGame, openPlugins, ownTables } from "../mods/text-plugins.js";

export class TextGames {
  private readonly plugins = new Map<string, Plugins>();

  constructor(
    private readonly inputs: Inputs,
    private readonly flag: string | undefined,
  ) {}

  /** Plugins that are missing or broken are no matter for a run: a packed mod's lie on its author's machine. */
  gameOf(mods: readonly Mod[], mpak: string): TextGame | undefined {
    let game: TextGame | undefined;
    for (const { root, build: keys } of mods) {
      const folder =
        this.flag === undefined ? keys?.plugins && pathFrom(root, keys.plugins) : resolve(this.flag);
      if (game || !folder) continue;
      bestEffort(() => {
        if (!this.plugins.has(folder)) this.plugins.set(folder, openPlugins(folder, folder, this.inputs));
        game = chooseTextGame(this.plugins.get(folder)!, { mpak, keys }, "");
        game = ownTables(keys, new ModFolder(root, this.inputs, true))(game);
      });
    }
    return game;
  }
}
