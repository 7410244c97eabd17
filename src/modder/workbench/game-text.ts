// The TextPet game that reads each of an archive's mpaks, for `extract --tpl` and `find`.
import { resolve } from "node:path";
import { isExpected, explain, UsageError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import type { TextGame } from "../../formats/tpl/index.js";
import { chooseTextGame, openPlugins, WHERE_TO_GET_PLUGINS } from "../../loader/mods/text-plugins.js";

export interface TextOptions {
  /** TextPet's plugins folder. */
  plugins?: string;
  /** A name in its games.ini. By default it is told from each mpak's path. */
  textGame?: string;
}

/** Gives an mpak's game, or why that cannot be told. */
export type GameOfMpak = (mpak: string) => TextGame | string;

export function textGames({ plugins: folder, textGame: game }: TextOptions): GameOfMpak {
  if (folder === undefined) throw new UsageError(`--plugins is needed to read text; ${WHERE_TO_GET_PLUGINS}`);
  const plugins = openPlugins(resolve(folder), folder, new Inputs());
  if (game !== undefined) plugins.game(game);
  return (mpak) => {
    try {
      return chooseTextGame(plugins, { mpak, game }, "name it with --text-game");
    } catch (error) {
      if (!isExpected(error)) throw error;
      return explain(error);
    }
  };
}
