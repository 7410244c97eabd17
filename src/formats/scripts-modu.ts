// scripts.modu: lines of key=value that say how a mod's C++ scripts are built.
import { decodeText } from "../base/text/decode.js";
import { cut, didYouMean } from "../base/text/phrases.js";

export interface ModuValue {
  text: string;
  line: number;
}

const KEYS = [
  ...["scriptsDir", "outDir", "cppStandard"],
  ...["includeDir", "define", "linux.linkLib", "win.linkLib"],
] as const;

export type ModuKey = (typeof KEYS)[number];

export interface ScriptsModu {
  /** In the file's order. A comma may be part of a value, so each is whole. */
  values: Record<ModuKey, ModuValue[]>;
  mistakes: { line: number; message: string }[];
  guessedEncoding?: string;
}

// eslint-disable-next-line no-control-regex
const INVISIBLE = /[\u200b\x1a]/g;
const COMMENT = /^(#|;|\/\/)|\s+#(\s|$)(?=[^"]*$)/;

export const unquoted = (text: string): string => /^(["'])([^"']*|[^"]*)\1$/.exec(text)?.[2] ?? text;

export function parseScriptsModu(bytes: Uint8Array): ScriptsModu {
  const { text, guessedEncoding } = decodeText(bytes);
  const values = Object.fromEntries(KEYS.map((key) => [key, []])) as unknown as ScriptsModu["values"];
  const mistakes: ScriptsModu["mistakes"] = [];
  for (const [index, whole] of text.split("\n").entries()) {
    const content = whole.replace(INVISIBLE, "").trim().split(COMMENT)[0]!;
    if (content === "") continue;
    const complain = (message: string): void => void mistakes.push({ line: index + 1, message });
    const equals = content.indexOf("=");
    const [written, value] = [content.slice(0, equals).trim(), content.slice(equals + 1).trim()];
    const key = KEYS.find((known) => known.toLowerCase() === written.toLowerCase());
    if (equals < 0 || content.includes("\0"))
      complain("this is no setting; write key=value, as in cppStandard=c++20, or start a comment with #");
    else if (!key) {
      const shown = cut(written, 40);
      complain(`unknown key "${shown}"${didYouMean(shown, KEYS)}; the keys are ${KEYS.join(", ")}`);
    } else if (value !== "") values[key].push({ text: value, line: index + 1 });
  }
  return { values, mistakes, guessedEncoding };
}

/** Splits at the commas that are outside quotes and brackets. */
export function splitAtCommas(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [piece] of text.matchAll(/"(?:\\.|[^"\\])*"|[^]/g)) {
    if ("([{".includes(piece)) depth++;
    if (")]}".includes(piece)) depth--;
    if (piece === "," && depth <= 0) parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}
