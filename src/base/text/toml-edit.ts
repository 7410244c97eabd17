import { isDeepStrictEqual } from "node:util";
import { parse, stringify } from "smol-toml";
import { TomlTable } from "./toml.js";

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'`;
const VALUE = String.raw`\[(?:${STRING}|#[^\n]*\n|[^\]"'#])*\]|${STRING}|[^\s#]+`;

const read = (text: string): Record<string, unknown> => ({ ...parse(text, { integersAsBigInt: true }) });
const write = (values: Record<string, unknown>): string => stringify(values, { numbersAsFloat: true });

/** Edits the text in place so that comments survive, unless the edit would not read back right. */
export function withValue(text: string, name: string, value: unknown): string {
  const old = read(text);
  const key = new TomlTable("", old).spelling(name);
  const values = { ...old, [key]: value };
  const assignment = write({ [key]: value }).trim();
  const pattern = new RegExp(
    String.raw`^[ \t]*["']?${key.replace(/\W/g, "\\$&")}["']?[ \t]*=\s*(?:${VALUE})`,
    "m",
  );
  const edited = key in old ? text.replace(pattern, () => assignment) : `${assignment}\n${text}`;
  try {
    if (isDeepStrictEqual(read(edited), values)) return edited;
  } catch {
    // An unusual layout: write the values afresh.
  }
  return write(values);
}
