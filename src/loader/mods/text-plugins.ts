// TextPet's plugins folder, which the modder supplies, and which of its games an mpak is written for.
import { basename, dirname, join } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName, joinAnyCase } from "../../base/files/paths.js";
import { Plugins, type TextGame } from "../../formats/tpl/index.js";
import { readOwnTable, withTable } from "../../formats/tpl/own-table.js";
import type { Table } from "../../formats/tpl/table.js";
import type { ModFolder } from "../mod-files/folder.js";
import type { BuildKeys } from "./build-keys.js";

/** Where a mod's plugins are taken to be, unless its manifest says. */
export const CARRIED_PLUGINS = "plugins";
const GAMES_FILE = "games.ini";
const MAX_PLUGIN_BYTES = 16 * 2 ** 20;
const MAX_TABLE_BYTES = 2 ** 20;
export const WHERE_TO_GET_PLUGINS =
  'take the "plugins" folder of TextPet, from https://github.com/Prof9/TextPet/releases';

export const isPluginFile = (name: string): boolean => /^[^.].*\.(ini|tbl)$/i.test(name);

/** The names of the folder's plugins. `label` is the folder's name in messages. */
export function pluginFilesIn(folder: string, label: string, inputs: Inputs): string[] {
  const names = inputs.list(folder)?.map(({ name }) => name);
  if (!names) throw new JackinError(`the plugins folder ${label} does not exist; ${WHERE_TO_GET_PLUGINS}`);
  const files = names.filter(isPluginFile);
  if (files.some((name) => /\.ini$/i.test(name))) return files;
  const inner = names.find((name) => foldName(name) === "plugins");
  throw new JackinError(
    `${label} holds no plugins; ${inner ? `name ${label}/${inner}` : WHERE_TO_GET_PLUGINS}`,
  );
}

/** Whether a file is a plugin in a folder of TextPet's. Nearly every mod names one outside itself, and it holds nothing private. */
export function isTextPets(real: string, inputs: Inputs): boolean {
  if (!isPluginFile(basename(real))) return false;
  const folder = dirname(real);
  // Any file may define a game, though one of this name nearly always does.
  let hasGame = inputs.stat(joinAnyCase(folder, GAMES_FILE)) !== undefined;
  bestEffort(() => (hasGame ||= openPlugins(folder, folder, inputs).gameNames().length > 0));
  return hasGame;
}

export function openPlugins(folder: string, label: string, inputs: Inputs): Plugins {
  const names = pluginFilesIn(folder, label, inputs);
  const read = (name: string): Uint8Array =>
    inputs.read(join(folder, name), `${label}/${name}`, MAX_PLUGIN_BYTES);
  return new Plugins({ names: () => names, read }, label);
}

/** TextPet's name for the text of an mpak such as `exe6f/data/msg/message_eng`. */
function usualGameOf(mpak: string): string | undefined {
  const [, number, language] = /^exe([1-6])[a-z]?[\\/].*_([a-z]{3})$/.exec(mpak.toLowerCase()) ?? [];
  if (language === undefined) return undefined;
  return language === "eng"
    ? `mmbn${number}-lc`
    : `exe${number}-ac${language === "jap" ? "" : `-${language}`}`;
}

export interface TextClues {
  /** A name that the user gave. */
  game?: string | undefined;
  mpak?: string | undefined;
  /** Those of the mod whose text it is. */
  keys?: BuildKeys;
}

function guessGame(plugins: Plugins, { mpak, keys }: TextClues): string | undefined {
  const usual = mpak && usualGameOf(mpak);
  const built = [...new Set(keys?.games.map(foldName))];
  if (usual && built.includes(usual)) return usual;
  // Such as a translation, with a table of its own.
  const custom = built.filter((name) => !/^(mmbn\d-lc|exe\d-ac(-ch[st])?)$/.test(name));
  if (custom.length === 1) return custom[0];
  const known = plugins.gameNames().map(foldName);
  if (usual && known.includes(usual)) return usual;
  return [usual ? [] : built, known].find((names) => names.length === 1)?.[0];
}

/** `remedy` says how to name the game, where it cannot be told. */
export function chooseTextGame(plugins: Plugins, clues: TextClues, remedy: string): TextGame {
  const name = clues.game ?? guessGame(plugins, clues);
  if (name !== undefined) return plugins.game(name);
  const usual = clues.mpak && usualGameOf(clues.mpak);
  const cause = usual ? `the plugins have no game "${usual}"` : "the plugins have several games";
  throw new JackinError(
    `${clues.mpak ? `${clues.mpak}: ` : ""}${cause}; choose one from games.ini, and ${remedy}`,
  );
}

/** Lays the mod's own table over each game that it has one for. A table is read only once. */
export function ownTables(keys: BuildKeys | undefined, folder: ModFolder): (game: TextGame) => TextGame {
  const known = new Map<TextGame, TextGame>();
  return (game) => {
    const file = keys?.tables.find((table) => foldName(table.game) === foldName(game.name))?.file;
    if (file === undefined) return game;
    if (!known.has(game)) known.set(game, withTable(game, loadOwnTable(folder, file)));
    return known.get(game)!;
  };
}

export const loadOwnTable = (folder: ModFolder, file: string): Table =>
  readOwnTable(file, folder.read(file, MAX_TABLE_BYTES));
