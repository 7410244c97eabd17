import { InterruptedError, interruptible } from "../base/interrupt.js";
import { printable } from "../base/text/printable.js";
import { paintFor, printLines } from "./terminal.js";

/** Prints each result of a watch. Ctrl-C is how a watch ends, so it is no failure. */
export async function follow<T>(
  start: (signal: AbortSignal) => AsyncIterable<T>,
  { json }: { json?: boolean },
  print: (result: T) => void,
): Promise<number> {
  try {
    await interruptible("watching", async (signal) => {
      let isRead = true;
      process.stdout.once("error", () => (isRead = false));
      for await (const result of start(signal)) {
        if (!isRead) break;
        if (json) printLines([printable(JSON.stringify(result))]);
        else {
          print(result);
          printLines([paintFor(process.stdout)("dim", "Watching for changes; press Ctrl-C to stop."), ""]);
        }
      }
    });
  } catch (error) {
    if (!(error instanceof InterruptedError)) throw error;
  }
  return 0;
}
