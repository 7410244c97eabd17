import { InterruptedError, interruptible } from "../base/interrupt.js";
import { printable, printableLines } from "../base/text/printable.js";
import { reportLines } from "../loader/plan/report-text.js";
import { watch, type WatchResult } from "../modder/workbench/watch.js";
import { explainMisses, type RunFlags } from "./run.js";
import { paintFor, printLines } from "./terminal.js";

function resultLines(result: WatchResult): string[] {
  const paint = paintFor(process.stdout);
  const lines = "error" in result ? printableLines(`jackin: ${result.error}`) : reportLines(result, paint);
  return [...lines, paint("dim", "Watching for changes; press Ctrl-C to stop."), ""];
}

/** Ctrl-C is how a watch ends, so it is no failure. */
export async function watchCommand(flags: RunFlags): Promise<number> {
  try {
    await interruptible("watching", async (signal) => {
      let isRead = true;
      process.stdout.once("error", () => (isRead = false));
      for await (const result of watch({ ...flags, signal, onCacheMiss: explainMisses(flags) })) {
        if (!isRead) break;
        printLines(flags.json ? [printable(JSON.stringify(result))] : resultLines(result));
      }
    });
  } catch (error) {
    if (!(error instanceof InterruptedError)) throw error;
  }
  return 0;
}
