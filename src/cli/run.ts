import { printable, printableJson } from "../base/text/printable.js";
import type { RunOptions } from "../loader/config/options.js";
import { reportLines } from "../loader/plan/report-text.js";
import { run } from "../loader/runner/headless.js";
import { paintFor, printLines, withProgress } from "./terminal.js";

export interface RunFlags extends RunOptions {
  json?: boolean;
}

export async function runCommand(flags: RunFlags): Promise<number> {
  const report = await withProgress((onProgress) => run({ ...flags, onProgress }));
  if (flags.json) printLines([printableJson(report)]);
  else {
    const written =
      flags.out === undefined ? [] : [`What the game would be served is in ${printable(flags.out)}.`];
    printLines([...reportLines(report, paintFor(process.stdout)), ...written]);
  }
  return report.mods.some((mod) => mod.status === "failed") ? 1 : 0;
}
