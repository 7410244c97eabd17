// Writes msg scripts as TPL, laid out as TextPet lays it out.
import { unpackMsg } from "../msg.js";
import type { Field, Parameter, Values } from "./database.js";
import type { DecodedCommand } from "./decode-command.js";
import { decodeEntry, type Piece } from "./decode-entry.js";
import type { TextGame } from "./plugins.js";
import { wordOfValue } from "./value-names.js";

const RAW_BYTES_PER_LINE = 8;

function assignment(parameter: Parameter, value: number | string): string {
  const written =
    typeof value === "string"
      ? `"${value.replace(/"|\\(?=["\\]|$)/g, "\\$&")}"`
      : wordOfValue(parameter, value);
  return `${parameter.name} = ${written}`;
}

function fieldLines({ own, item }: Field, values: Values[number], indent: string): string {
  if (item.length === 0) return `${indent}${assignment(own, values[0]!)}\n`;
  const lines = values.map((value, at) => {
    const comma = (at + 1) % item.length === 0 && at + 1 < values.length ? "," : "";
    return `${indent}\t${assignment(item[at % item.length]!, value)}${comma}\n`;
  });
  return `${indent}${own.name} = [\n${lines.join("")}${indent}]\n`;
}

function commandLines({ form, values }: DecodedCommand, indent: string): string {
  // The compiler knows a value's names from the command's first form only.
  const { fields } = form.command.forms[0]!;
  return fields.reduce(
    (lines, field, at) => lines + fieldLines(field, values[at]!, `${indent}\t`),
    `${indent}${form.name}\n`,
  );
}

function textLines(text: string, indent: string): string {
  // A heredoc cannot start with a blank line, nor hold one that would close it.
  if (/\S\n\S/.test(text) && !/^[\s\x85]*\n|(^|\n)([^\S\n]|\x85)*"""/.test(text))
    return `${indent}"""\n${indent}${text.replaceAll("\n", `\n${indent}`)}\n${indent}"""\n`;
  return `${indent}"${text.replace(/"|\\(?![[\]])/g, "\\$&").replaceAll("\n", "\\n")}"\n`;
}

function bodyLines(pieces: Piece[], indent: string): string {
  let lines = "";
  let bytesInLine = 0;
  pieces.forEach((piece, at) => {
    if (typeof piece === "string") lines += textLines(piece, indent);
    else if (typeof piece === "object") lines += commandLines(piece, indent);
    else {
      lines += `${bytesInLine++ === 0 ? indent : " "}$${piece.toString(16).toUpperCase().padStart(2, "0")}`;
      if (bytesInLine < RAW_BYTES_PER_LINE && typeof pieces[at + 1] === "number") return;
      lines += "\n";
      bytesInLine = 0;
    }
  });
  return lines;
}

/** Throws a `FormatError` where the script's offsets are wrong. Any entries will do. */
export function decompileMsg(game: TextGame, id: string, bytes: Uint8Array): string {
  const entries = bytes.length === 0 ? [] : unpackMsg(bytes);
  const scripts = entries.map((entry, number) => {
    if (entry.length === 0) return "";
    const { database, pieces } = decodeEntry(game, entry);
    return `script ${number} ${database.name} {\n${bodyLines(pieces, "\t")}}\n`;
  });
  return `@archive ${id}\n@size ${entries.length}\n\n${scripts.join("")}`;
}

/** What would stand between a script's braces, not indented, and the database that it is written for. */
export function decompileEntry(game: TextGame, bytes: Uint8Array): { database: string; body: string } {
  const { database, pieces } = decodeEntry(game, bytes);
  return { database: database.name, body: bodyLines(pieces, "").slice(0, -1) };
}

/** What an entry says, without its commands. A new text box starts a new line. */
export function plainText(game: TextGame, bytes: Uint8Array): string {
  const { database, pieces } = decodeEntry(game, bytes);
  let [text, isNewBox] = ["", false];
  for (const piece of pieces) {
    if (typeof piece === "object") isNewBox ||= piece.form.command === database.boxBreak;
    if (typeof piece !== "string") continue;
    text += (isNewBox && text !== "" && !text.endsWith("\n") ? "\n" : "") + piece;
    isNewBox = false;
  }
  // Tables write a real bracket with a backslash, to tell it from a symbol such as [A].
  return text.replace(/\\([[\]])/g, "$1");
}
