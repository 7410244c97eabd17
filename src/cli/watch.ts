import { printableLines } from "../base/text/printable.js";
import { reportLines } from "../loader/plan/report-text.js";
import { watch, type WatchResult } from "../modder/workbench/watch.js";
import { printNews } from "./build.js";
import { follow } from "./follow.js";
import { explainMisses, type RunFlags } from "./run.js";
import { paintFor, printLines } from "./terminal.js";

function printResult(result: WatchResult): void {
  result.builds?.forEach(printNews);
  const paint = paintFor(process.stdout);
  printLines("error" in result ? printableLines(`jackin: ${result.error}`) : reportLines(result, paint));
}

export function watchCommand(flags: RunFlags): Promise<number> {
  return follow(
    (signal) => watch({ ...flags, signal, onCacheMiss: explainMisses(flags) }),
    flags,
    printResult,
  );
}
