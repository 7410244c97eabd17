// The text that a string or a heredoc stands for, and its bytes.
import { didYouMean } from "../../base/text/phrases.js";
import { ByteSink } from "./byte-sink.js";
import { HEREDOC_MARK, type Scanner } from "./scanner.js";
import type { Table } from "./table.js";

/** Reads the scanner's token. Given `places`, it also notes where in the source each character came from. */
export type Literal = (scanner: Scanner, places?: number[]) => string;

function escapedString(unescape: (character: string) => string): Literal {
  return ({ text: source, start, end }, places) => {
    const inside = source.slice(start + 1, end - 1);
    if (!places && !inside.includes("\\")) return inside;
    let text = "";
    for (let at = 0; at < inside.length; at++) {
      const place = start + 1 + at;
      text += inside[at] === "\\" ? unescape(inside[++at]!) : inside[at];
      while (places && places.length < text.length) places.push(place);
    }
    return text;
  };
}

/** A bracket keeps its backslash, because that is how tables spell it. */
const TEXT_ESCAPES: Record<string, string> = { n: "\n", r: "", "[": "\\[", "]": "\\]" };
export const textString = escapedString((character) => TEXT_ESCAPES[character] ?? character);
export const parameterString = escapedString(
  (character) => ('"\\'.includes(character) ? "" : "\\") + character,
);

/** TextPet drops a heredoc's first blank lines where lines end in LF, and keeps them where they end in CRLF. */
function firstLineOfText(scanner: Scanner, lastLine: number, warns: boolean): number {
  const first = scanner.text.indexOf("\n", scanner.start) + 1;
  let line = first;
  for (let end; scanner.text[(end = scanner.afterSpaces(line))] === "\n" && end + 1 < lastLine;)
    line = end + 1;
  if (warns && line > first) scanner.droppedLines.push(first);
  return line;
}

/** The lines between the marks, less the opening mark's indentation. Nothing is escaped. */
export const heredoc: Literal = (scanner, places) => {
  const { text: source, start, end } = scanner;
  const indent = source.slice(scanner.indentStart(start), start);
  const lastLine = scanner.indentStart(end - HEREDOC_MARK.length);
  let text = "";
  for (let line = firstLineOfText(scanner, lastLine, !places); line < lastLine;) {
    const lineEnd = source.indexOf("\n", line);
    const isIndented = source.startsWith(indent, line);
    const from = isIndented ? line + indent.length : scanner.afterSpaces(line);
    // Editors strip a blank line's indentation.
    if (!isIndented && from < lineEnd && !places)
      scanner.mistakes.add(
        from,
        `indent this line with the same tabs or spaces as the opening ${HEREDOC_MARK}`,
      );
    line = lineEnd + 1;
    text += source.slice(from, line < lastLine ? line : lineEnd);
    if (places) for (let at = from; at < line; at++) places.push(at);
  }
  return text;
};

const LOOK_ALIKES = ["'’‘", '"”“', "-‐–—−ー", "~〜～"];

function hasText(table: Table, text: string): boolean {
  return table.encode(text, new ByteSink()) === text.length;
}

/** Whether the table has every character of a string's inside, escapes apart. */
export function isPlausibleText(table: Table, inside: string): boolean {
  return hasText(table, inside.replace(/\\[^[\]]/gs, ""));
}

/** What is missing at `at`, and how long it is. */
function describeMissing(table: Table, text: string, at: number): [message: string, length: number] {
  const symbol = /^\[[^[\]\n]{1,30}\]/.exec(text.slice(at, at + 32))?.[0];
  if (symbol) {
    const bracketHint = hasText(table, "\\[\\]") ? "; write a plain bracket as \\[ or \\]" : "";
    const hint =
      didYouMean(
        symbol,
        table.entries.map((entry) => entry.text),
      ) || bracketHint;
    return [`the table ${table.name} has no ${symbol}, nor "[" (U+005B) alone${hint}`, symbol.length];
  }
  const point = text.codePointAt(at)!;
  const character = String.fromCodePoint(point);
  const standIn = [
    `\\${character}`,
    character.normalize("NFKC"),
    ...(LOOK_ALIKES.find((group) => group.includes(character)) ?? ""),
    ...(point > 0x20 && point < 0x7f ? String.fromCodePoint(point + 0xfee0) : ""),
    character.normalize("NFD")[0]!,
  ].find((other) => hasText(table, other));
  const name = `"${character}" (U+${point.toString(16).toUpperCase().padStart(4, "0")})`;
  const remedy = standIn ? ` (did you mean "${standIn}"?)` : "; use another character";
  return [`the table ${table.name} has no ${name}${remedy}`, character.length];
}

/** Writes the scanner's token and returns its text, or reports each character that the table lacks. */
export function encodeLiteral(scanner: Scanner, literal: Literal, table: Table, sink: ByteSink): string {
  const match = literal === parameterString ? "shortest" : "longest";
  const start = sink.length;
  const text = literal(scanner);
  let at = table.encode(text, sink, 0, match);
  if (at === text.length) return text;

  // Some editors keep an accent or a voicing mark apart from its letter.
  const composed = text.normalize("NFC");
  sink.length = start;
  if (table.encode(composed, sink, 0, match) === composed.length) return composed;

  const places: number[] = [];
  literal(scanner, places);
  while (at < text.length && !scanner.mistakes.isFull) {
    const [message, length] = describeMissing(table, text, at);
    scanner.mistakes.add(places[at]!, message);
    at = table.encode(text, sink, at + length, match);
  }
  return "";
}
