// `exe` under [jackin] in chaudloader.toml: the one program of its folder in which version.dll starts mods.
import { isDeepStrictEqual } from "node:util";
import { parse, stringify } from "smol-toml";
import { writeAtomically } from "../../base/files/atomic.js";
import { readTomlBytes } from "../../base/files/toml-file.js";
import { decodeText } from "../../base/text/decode.js";
import { parseToml, type TomlTable } from "../../base/text/toml.js";
import { modsBeside } from "../../loader/config/expected-names.js";

const HEADER = /^[ \t]*\[[ \t]*["']?jackin["']?[ \t]*\].*/im;
const ASSIGNMENT = /^([ \t]*["']?exe["']?[ \t]*=[ \t]*)(?:"[^"\n]*"|'[^'\n]*')/im;

function load(config: string): { text: string; table: TomlTable } {
  const bytes = readTomlBytes(config);
  const text = decodeText(bytes, modsBeside(config)).text;
  return {
    text: bytes.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text,
    table: parseToml(config, bytes, () => undefined, modsBeside(config)),
  };
}

export function readExeSetting(config: string): string | undefined {
  return load(config).table.table("jackin").string("exe");
}

function withExe(text: string, name: string): string {
  const value = JSON.stringify(name);
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const header = HEADER.exec(text);
  if (!header) return [...(text ? [text.trimEnd(), ""] : []), "[jackin]", `exe = ${value}`, ""].join(newline);
  const end = header.index + header[0].length;
  const [head, rest] = [text.slice(0, end), text.slice(end)];
  return ASSIGNMENT.test(rest)
    ? head + rest.replace(ASSIGNMENT, (_, key: string) => key + value)
    : `${head}${newline}exe = ${value}${rest}`;
}

function meansTheSame(text: string, other: string): boolean {
  try {
    return isDeepStrictEqual(
      parse(text, { integersAsBigInt: true }),
      parse(other, { integersAsBigInt: true }),
    );
  } catch {
    return false;
  }
}

/** Gives the setting a line of its own, which the proxy needs, and says whether the file changed. */
export function saveExeSetting(config: string, name: string): boolean {
  const { text, table } = load(config);
  const ours = table.table("jackin");
  const values = {
    ...table.values,
    [table.spelling("jackin")]: { ...ours.values, [ours.spelling("exe")]: name },
  };
  const afresh = stringify(values, { numbersAsFloat: true });
  // An edit in place keeps the comments, but not every layout allows one.
  const edited = withExe(text, name);
  const wanted = meansTheSame(edited, afresh) ? edited : afresh;
  if (wanted !== text) writeAtomically(config, wanted);
  return wanted !== text;
}
