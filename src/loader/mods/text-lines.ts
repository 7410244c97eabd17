// One entry of a msg script, to and from TPL.
import { JackinError } from "../../base/errors.js";
import { cut } from "../../base/text/phrases.js";
import {
  compileSnippet,
  decompileEntry,
  type Diagnostic,
  renderDiagnostic,
  type TextGame,
} from "../../formats/tpl/index.js";

const SHOWN = 200;

/** An entry on one line, which is still TPL. */
export function entryAsLine(game: TextGame, entry: Uint8Array): string {
  const quoted = (text: string): string =>
    `"${text.replace(/"|\\(?![[\]])/g, "\\$&").replaceAll("\n", "\\n")}"`;
  return decompileEntry(game, entry)
    .body.replace(/^"""\n([^]*?)\n"""$/gm, (_, text: string) => quoted(text))
    .replace(/\n\t*/g, " ");
}

/** Two lines, cut alike where they are long, so that their first difference shows. */
export function aroundDifference(one: string, other: string): [string, string] {
  let first = 0;
  while (first < one.length && one[first] === other[first]) first++;
  const start = first < SHOWN / 2 ? 0 : first - SHOWN / 4;
  const around = (line: string): string => (start > 0 ? "…" : "") + cut(line.slice(start), SHOWN);
  return [around(one), around(other)];
}

export function errorOf(diagnostics: readonly Diagnostic[]): JackinError {
  return new JackinError(diagnostics.map(renderDiagnostic).join("\n"));
}

/** The bytes of what stands between a script's braces. */
export function compileEntry(game: TextGame, snippet: string, database?: string): Uint8Array {
  const { bytes, diagnostics } = compileSnippet(game, snippet, { file: "snippet", database });
  if (!bytes) throw errorOf(diagnostics);
  return bytes;
}
