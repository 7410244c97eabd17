import { printable, printableJson } from "../base/text/printable.js";
import type { RunOptions } from "../loader/config/options.js";
import { reportLines } from "../loader/plan/report-text.js";
import { run } from "../loader/runner/headless.js";
import { paintFor, printLines, withProgress } from "./terminal.js";

export interface RunFlags extends RunOptions {
  json?: boolean;
  why?: boolean;
}

/** On standard error, which leaves the JSON as it is. */
export function explainMisses({ why }: RunFlags): RunOptions["onCacheMiss"] {
  if (!why) return undefined;
  return (mod, because) => void process.stderr.write(`${printable(`${mod} runs, because ${because}`)}\n`);
}

export async function runCommand(flags: RunFlags): Promise<number> {
  const report = await withProgress((onProgress) =>
    run({ ...flags, onProgress, onCacheMiss: explainMisses(flags) }),
  );
  if (flags.json) printLines([printableJson(report)]);
  else {
    const written =
      flags.out === undefined ? [] : [`What the game would be served is in ${printable(flags.out)}.`];
    printLines([...reportLines(report, paintFor(process.stdout)), ...written]);
  }
  return report.mods.some((mod) => mod.status === "failed") ? 1 : 0;
}
