// Asking before a change, and saying what came of an install or an uninstall.
import { createInterface } from "node:readline";
import { UsageError } from "../base/errors.js";
import { printable } from "../base/text/printable.js";
import type { ChangeOptions, Outcome } from "../player/install/targets.js";
import { paintFor, printLines } from "./terminal.js";

export interface ChangeFlags {
  game?: string;
  exe?: string;
  yes?: boolean;
}

/** The end of input, and Ctrl+C, mean no. */
function ask(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  return new Promise((resolve) => {
    terminal.once("close", () => resolve(false));
    terminal.question(`${question} [y/N] `, (answer) => {
      resolve(/^y(es)?$/i.test(answer.trim()));
      terminal.close();
    });
  });
}

export function confirmed(question: string): Promise<boolean> {
  if (process.stdin.isTTY) return ask(question);
  throw new UsageError(`${question} There is no terminal to ask on, so nothing was changed; pass --yes`);
}

export function confirmation(action: string, { yes }: ChangeFlags): ChangeOptions["confirm"] {
  if (yes) return undefined;
  return ({ volume, folder }) => confirmed(`${action} ${volume} in ${printable(folder)}?`);
}

/** Returns the exit code. */
export function printOutcomes(
  outcomes: readonly Outcome[],
  words: { done: string; unchanged: string },
): number {
  const paint = paintFor(process.stdout);
  for (const { volume, folder, status, notes } of outcomes) {
    const place = `${volume} in ${printable(folder)}`;
    if (status === "failed") process.stderr.write(`jackin: ${place}: ${notes.map(printable).join("\n")}\n`);
    else {
      const result = status === "declined" ? "left as it is" : paint("green", words[status]);
      printLines([`${place}: ${result}`, ...notes.map((note) => `  ${printable(note)}`)]);
    }
  }
  return outcomes.some(({ status }) => status === "failed") ? 1 : 0;
}
