import { isDeepStrictEqual } from "node:util";
import { parse, stringify } from "smol-toml";
import { isTable, TomlTable } from "./toml.js";

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'`;
const VALUE = String.raw`\[(?:${STRING}|#[^\n]*\n|[^\]"'#])*\]|${STRING}|[^\s#,}]+`;
const MOST_PLACES = 20;

const read = (text: string): Record<string, unknown> => ({ ...parse(text, { integersAsBigInt: true }) });
const write = (values: Record<string, unknown>): string => stringify(values, { numbersAsFloat: true });
const keyPattern = (key: string): string => String.raw`(?<![\w-])["']?${key.replace(/\W/g, "\\$&")}["']?`;

/** The text with one match of the pattern replaced, for each match in turn. */
function* replacingEach(
  text: string,
  pattern: string,
  replace: (match: string) => string,
): Generator<string> {
  for (const { 0: match, index } of [...text.matchAll(new RegExp(pattern, "g"))].slice(0, MOST_PLACES))
    yield text.slice(0, index) + replace(match) + text.slice(index + match.length);
}

/** Ways to make the assignment, one for each way of writing a table. Most are wrong for any one file. */
function* editsOf(text: string, key: string, assignment: string, table?: string): Generator<string> {
  yield text;
  yield* replacingEach(text, String.raw`${keyPattern(key)}[ \t]*=\s*(?:${VALUE})`, () => assignment);
  if (table === undefined) {
    yield `${assignment}\n${text}`;
    return;
  }
  yield* replacingEach(
    text,
    String.raw`\[[ \t]*${keyPattern(table)}[ \t]*\].*`,
    (header) => `${header}\n${assignment}`,
  );
  yield `${text.trimEnd()}\n\n[${table}]\n${assignment}\n`.trimStart();
  yield* replacingEach(
    text,
    String.raw`${keyPattern(table)}[ \t]*=[ \t]*\{`,
    (start) => `${start} ${assignment},`,
  );
  yield `${table}.${assignment}\n${text}`;
}

/** Sets a key at the top or in a table. It edits in place so that comments survive, unless no edit reads back right. */
export function withValue(text: string, name: string, value: unknown, tableName?: string): string {
  const old = read(text);
  const table = tableName && new TomlTable("", old).spelling(tableName);
  const siblings = table === undefined ? old : isTable(old[table]) ? old[table] : {};
  const key = new TomlTable("", siblings).spelling(name);
  const changed = { ...siblings, [key]: value };
  const afresh = write(table === undefined ? changed : { ...old, [table]: changed });
  const wanted = read(afresh);
  for (const edited of editsOf(text, key, write({ [key]: value }).trim(), table)) {
    try {
      if (isDeepStrictEqual(read(edited), wanted)) return edited;
    } catch {
      // Not the way that this file is laid out.
    }
  }
  return afresh;
}
