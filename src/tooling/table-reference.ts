// The manual's page and the editor's types for the games' tables, made from their definitions.
import { hex } from "../base/text/phrases.js";
import { definitionsOf, GAMES } from "../game/data/catalog.js";
import type { Field, GameDefinition, TableDefinition, Whereabouts } from "../game/data/definition.js";

const MADE_BY = "`npm run tables` writes this file from src/game/data/games/.";

const inOrder = ({ fields }: TableDefinition): [string, Field][] =>
  Object.entries(fields).sort(([, a], [, b]) => a.at - b.at);

function describeNames(names: Readonly<Record<string, number>>): string {
  // The alphabet needs no spelling out.
  const shown = Object.entries(names).filter(([name]) => !/^[B-Y]$/.test(name));
  return shown
    .map(([name, value]) => `\`"${name}"\` ${value}`)
    .join(", ")
    .replace(', `"Z"`', ' to `"Z"`');
}

const meaningOf = ({ about, names }: Field): string =>
  [about, names && describeNames(names)].filter(Boolean).join(": ");

function describePlace({ published, rom = {} }: Whereabouts): string {
  const first = typeof published === "number" ? published : published?.[0]!.address;
  const inRoms = [rom.japanese, rom.english].map((address) => (address ? hex(address, 8) : ""));
  return [first === undefined ? "Searched for" : hex(first), ...inRoms].join(" | ");
}

function tableSection({ title, versions }: GameDefinition, name: string, table: TableDefinition): string[] {
  const sources = table.sources.map((source) => `[${source}](https://github.com/${source})`);
  return [
    `### ${name} of ${title}`,
    "",
    `${table.about} It has ${table.count} rows of ${table.size} bytes.`,
    "",
    "| Field | Offset | Type | Means |",
    "|---|---|---|---|",
    ...inOrder(table).map(([field, facts]) => {
      const type = facts.count ? `${facts.count} × ${facts.type}` : facts.type;
      return `| \`${field}\` | ${hex(facts.at, 2)} | ${type} | ${meaningOf(facts)} |`;
    }),
    "",
    "| Game | In `labels.bin` | In the Japanese ROM | In the English ROM |",
    "|---|---|---|---|",
    ...Object.entries(table.places).map(
      ([stem, place]) => `| \`${stem}\`, ${versions[stem]} | ${describePlace(place)} |`,
    ),
    "",
    `${table.certainty} From ${sources.join(", ")}.`,
    "",
  ];
}

function manualPage(): string[] {
  return [
    "# The games' tables",
    "",
    `<!-- ${MADE_BY} -->`,
    "",
    "These are the tables that [`jackin.data`](game-data.md) knows. Rows count from 0, and the items of a list from 1. Bytes of a row that no field",
    "covers have no known meaning. None of this has been tried on the real game, so each table says what its sources show and what is inferred.",
    "",
    "| Game | Its name in `jackin.data.open` | Tables |",
    "|---|---|---|",
    ...GAMES.map(({ title, versions, tables }) => {
      const stems = Object.entries(versions).map(
        ([stem, version]) => `\`${stem}\`${version === title ? "" : ` (${version})`}`,
      );
      const anchor = title.toLowerCase().replaceAll(" ", "-");
      const links = Object.keys(tables).map((name) => `[\`${name}\`](#${name}-of-${anchor})`);
      return `| ${title} | ${stems.join(", ")} | ${links.join(", ")} |`;
    }),
    "",
    ...GAMES.flatMap((game) => [
      `## ${game.title}`,
      "",
      ...Object.entries(game.tables).flatMap(([name, table]) => tableSection(game, name, table)),
    ]),
  ];
}

const pascalCase = (name: string): string =>
  name.replace(/(?:^|_)(\w)/g, (_, letter: string) => letter.toUpperCase());

function rowClass(name: string, table: TableDefinition): string[] {
  return [
    `---${table.about}`,
    `---@class ${name}: DataTable`,
    `---@field [integer] ${name}Row`,
    "",
    `---@class ${name}Row`,
    ...inOrder(table).map(([field, facts]) => {
      const one = facts.names ? "number|string" : "number";
      const type = facts.count ? `(${one})[]` : one;
      return `---@field ${field} ${type} # ${[facts.type, meaningOf(facts)].filter(Boolean).join(". ")}`;
    }),
    "",
  ];
}

function editorTypes(): string[] {
  const games = GAMES.map((game, index) => ({ ...game, prefix: `Bn${index + 1}` }));
  const stems = games.flatMap(({ versions }) => Object.keys(versions));
  return [
    "---@meta",
    `-- ${MADE_BY}`,
    "",
    `---@alias GameName ${stems.map((stem) => `"${stem}"`).join("|")}`,
    "",
    "---One game's data. Nothing is read until it is used, and each change counts at once.",
    "---@param game GameName",
    `---@return ${stems.map((stem) => `${pascalCase(stem)}Data`).join("|")}`,
    ...stems.map((stem) => `---@overload fun(game: "${stem}"): ${pascalCase(stem)}Data`),
    "function jackin.data.open(game) end",
    "",
    ...games.flatMap(({ versions, tables, prefix }) => [
      ...Object.keys(versions).flatMap((stem) => [
        `---@class ${pascalCase(stem)}Data: Data`,
        ...[...definitionsOf(stem).keys()].map((name) => `---@field ${name} ${prefix}${pascalCase(name)}`),
        "",
      ]),
      ...Object.entries(tables).flatMap(([name, table]) => rowClass(prefix + pascalCase(name), table)),
    ]),
  ];
}

/** By their paths in the project. */
export function tableReference(): Record<string, string> {
  return {
    "docs/game-tables.md": manualPage().join("\n"),
    "lua-lib/types/data-tables.lua": editorTypes().join("\n"),
  };
}
