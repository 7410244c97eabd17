// The [build] table of info.toml. No mistake in it stops a mod from loading.
import { existsSync } from "node:fs";
import { parse, resolve, sep } from "node:path";
import { joinAnyCase, realLocation } from "../../base/files/paths.js";
import { didYouMean } from "../../base/text/phrases.js";
import { isTable, TomlTable } from "../../base/text/toml.js";

const BUILD_KEYS = ["textpet_plugins", "text"];
const TEXT_EXAMPLES = { game: "mmbn6-lc", from: "tpl/exe6", to: "msg/exe6" };

/** The way to a key from the top of the file, such as `["build", "text", 0, "game"]`. */
export type KeyPath = (string | number)[];

export interface TextBlock {
  /** A name in TextPet's games.ini. */
  game: string;
  from: string;
  to: string;
  at: KeyPath;
}

export interface BuildKeys {
  plugins?: string;
  text: TextBlock[];
}

/** chaudloader ignores `build`, so a mod may mean something else by it. That is `foreign`, and no mistake. */
type Complain = (at: KeyPath, mistake: string, kind?: "foreign") => void;

/** A path in a manifest takes either slash, and starts where the mod really is if a link leads to it. */
export function pathFrom(root: string, path: string): string {
  return resolve(realLocation(root), path.replaceAll("\\", "/"));
}

/** The same in any letter case, as on Windows and as the loader finds a mod's files. */
export function findFrom(root: string, path: string): string {
  const exact = pathFrom(root, path);
  const top = parse(exact).root;
  return existsSync(exact) ? exact : joinAnyCase(top, ...exact.slice(top.length).split(sep));
}

/** Whether every key is known. */
function checkKeys(table: TomlTable, known: string[], at: KeyPath, complain: Complain): boolean {
  const unknown = Object.keys(table.values).filter((key) => !known.includes(key.toLowerCase()));
  for (const key of unknown) {
    const near = didYouMean(key, known) || didYouMean(`textpet_${key}`, known);
    const header = at.length > 1 ? `[[build.${at[1]}]]` : "[build]";
    const kind = near || at.length > 1 ? undefined : "foreign";
    complain([...at, key], `unknown key "${key}" in ${header}${near}; it takes ${known.join(", ")}`, kind);
  }
  return unknown.length === 0;
}

function readText(table: TomlTable, at: KeyPath, example: string, complain: Complain): string | undefined {
  const key = String(at.at(-1));
  const value = table.get(key);
  // eslint-disable-next-line no-control-regex
  if (value === undefined || (typeof value === "string" && /^[^\0-\x1f]+$/.test(value))) return value;
  const advice = typeof value === "string" && value !== "" ? ", with / in place of \\" : "";
  return void complain(at, `${key} must be text in quotes${advice}, such as ${key} = "${example}"`);
}

function readTextBlock(table: TomlTable, at: KeyPath, complain: Complain): TextBlock[] {
  const isSpeltRight = checkKeys(table, Object.keys(TEXT_EXAMPLES), at, complain);
  const [game, from, to] = Object.entries(TEXT_EXAMPLES).map(([key, example]) => {
    if (isSpeltRight && table.get(key) === undefined)
      complain(at, `[[build.text]] has no ${key}; add a line such as ${key} = "${example}"`);
    return readText(table, [...at, key], example, complain);
  });
  return game && from && to ? [{ game: game.trim(), from, to, at }] : [];
}

/** Leaves out whatever it complains of. */
export function readBuildKeys(manifest: TomlTable, complain: Complain = () => undefined): BuildKeys {
  const values = manifest.get("build") ?? {};
  if (!isTable(values))
    complain(["build"], "build is ignored, since it is not a table begun with [build]", "foreign");
  const table = new TomlTable(manifest.file, isTable(values) ? values : {});
  checkKeys(table, BUILD_KEYS, ["build"], complain);
  return {
    plugins: readText(table, ["build", "textpet_plugins"], "../TextPet/plugins", complain),
    text: (table.list("text") ?? []).flatMap((block, index) => {
      const at = ["build", "text", index];
      if (isTable(block)) return readTextBlock(new TomlTable(manifest.file, block), at, complain);
      complain(at, "text must be a list of tables, each begun with [[build.text]]");
      return [];
    }),
  };
}
