// Lua that a build writes. Whatever is put into it stays data, unless it is Lua itself.
import { luaLibrarySource } from "../../base/package.js";
import { decodeText } from "../../base/text/decode.js";

export class LuaCode {
  constructor(readonly text: string) {}
}

/** A list of code becomes lines. */
export type LuaValue = string | number | boolean | LuaCode | readonly LuaCode[];

const ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
/** Besides those: what an editor would hide, or take for the end of a line. */
const NEEDS_ESCAPE = /["\\\p{Cc}\p{Cf}\p{Zl}\p{Zp}\uFFFD]/gu;

const escape = (character: string): string =>
  ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16).toUpperCase()}}`;

function textOf(value: LuaValue): string {
  if (typeof value === "string") return `"${value.replace(NEEDS_ESCAPE, escape)}"`;
  if (typeof value !== "object") return String(value);
  return value instanceof LuaCode ? value.text : value.map(textOf).join("\n");
}

/** A template's tag. Code of several lines keeps the indentation of the line that it is put into. */
export function lua(parts: TemplateStringsArray, ...values: LuaValue[]): LuaCode {
  let text = parts[0]!;
  values.forEach((value, index) => {
    const indentation = /^ */.exec(text.slice(text.lastIndexOf("\n") + 1))![0];
    text += textOf(value).replace(/\n(?=.)/g, `\n${indentation}`) + parts[index + 1]!;
  });
  return new LuaCode(text);
}

/** The local function that a file of `lua-lib/built/` defines, without the `return` that ends the file. */
export function luaFunction(name: string): LuaCode {
  const { text } = decodeText(luaLibrarySource(`built/${name}.lua`));
  return new LuaCode(text.slice(0, text.lastIndexOf("\n\nreturn ")));
}
