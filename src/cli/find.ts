import { count, cut, hex } from "../base/text/phrases.js";
import { printable, printableJson } from "../base/text/printable.js";
import { findText, type FindOptions } from "../modder/workbench/find.js";
import { printLines, withProgress } from "./terminal.js";

export type FindFlags = FindOptions & { json?: boolean };

export async function findCommand(phrase: string, archives: string[], flags: FindFlags): Promise<number> {
  const report = await withProgress((onProgress) => findText(phrase, { ...flags, archives, onProgress }));
  const { matches, warnings } = report;
  const lines = [
    ...matches.flatMap(({ archive, file, script, address, text }) => [
      `${archive}: ${file}, script ${script} (in Lua, entry ${script + 1} of ${hex(address, 8)})`,
      `  ${text.replace(/\s+/g, " ").trim()}`,
    ]),
    ...warnings.map((warning) => `warning: ${warning}`),
    matches.length > 0
      ? `Found in ${count(matches.length, "script")}.`
      : `No script says "${cut(phrase, 80)}"; try fewer words.`,
  ];
  printLines(flags.json ? [printableJson(report)] : lines.map(printable));
  return matches.length > 0 ? 0 : 1;
}
