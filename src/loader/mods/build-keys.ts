// What the loader needs of the [build] table of info.toml. Only a build tells its mistakes.
import { isTable, TomlTable } from "../../base/text/toml.js";

export interface BuildKeys {
  /** TextPet's plugins folder. */
  plugins: string | undefined;
  /** The names in its games.ini for which the mod builds text. */
  games: string[];
  /** The mod's own tables, each laid over that of one of those games. */
  tables: { game: string; file: string }[];
}

/** A control character in a path is a `\` that TOML took for an escape. */
export const isPlainText = (value: unknown): value is string =>
  // eslint-disable-next-line no-control-regex
  typeof value === "string" && /^[^\0-\x1f]+$/.test(value);

const asTable = ({ file }: TomlTable, values: unknown): TomlTable =>
  new TomlTable(file, isTable(values) ? values : {});

export const buildTableOf = (manifest: TomlTable): TomlTable => asTable(manifest, manifest.get("build"));

export function readBuildKeys(manifest: TomlTable): BuildKeys {
  const table = buildTableOf(manifest);
  const blocks = (table.list("text") ?? []).flatMap((written) => {
    const [game, file] = ["game", "table"].map((key) => asTable(manifest, written).get(key));
    return isPlainText(game) ? { game: game.trim(), file } : [];
  });
  return {
    plugins: [table.get("textpet_plugins")].find(isPlainText),
    games: blocks.map(({ game }) => game),
    tables: blocks.flatMap(({ game, file }) => (isPlainText(file) ? { game, file } : [])),
  };
}

/** The kinds of block that say where in the game their outputs go. One of text does so only with `into`. */
const APPLIED_KINDS = ["sound", "picture", "font"];

/** Whether a build writes Lua for the mod. */
export function declaresChanges(manifest: TomlTable): boolean {
  const blocksOf = (kind: string): unknown[] => [buildTableOf(manifest).get(kind)].flat().filter(isTable);
  return (
    APPLIED_KINDS.some((kind) => blocksOf(kind).length > 0) ||
    blocksOf("text").some((block) => asTable(manifest, block).get("into") !== undefined)
  );
}
