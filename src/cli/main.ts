import { CommanderError } from "commander";
import { explain, isExpected, UsageError } from "../base/errors.js";
import { InterruptedError } from "../base/interrupt.js";
import { printableLines } from "../base/text/printable.js";
import { createProgram } from "./program.js";

const [FAILURE, WRONG_USAGE, INTERRUPTED] = [1, 2, 130];

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
  if (!isExpected(error) && !(error instanceof InterruptedError)) throw error;
  process.stderr.write(`jackin: ${printableLines(explain(error)).join("\n")}\n`);
  return error instanceof InterruptedError
    ? INTERRUPTED
    : error instanceof UsageError
      ? WRONG_USAGE
      : FAILURE;
}

// A reader that stops early, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exitCode = exitCodeFor(error);
});

createProgram((code) => (process.exitCode = code))
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
