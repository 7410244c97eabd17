import { Script } from "node:vm";
import { JackinError } from "../base/errors.js";
import { InterruptedError } from "../base/interrupt.js";

export class TimeoutError extends JackinError {}

const TASK = Symbol.for("jackin.task");
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const runTask = new Script(`globalThis[Symbol.for("jackin.task")]()`);

/**
 * Stops the task wherever it is once the time is up. A Lua hook could not: `pcall` catches it, and a slow
 * `string.find` never calls it. No `finally` runs, so whatever the task was using must be thrown away.
 */
export function withDeadline<T>(seconds: number, task: () => T): T {
  const global = globalThis as { [TASK]?: () => T };
  global[TASK] = task;
  try {
    const timeout = Math.min(LONGEST_TIMEOUT_MS, Math.ceil(seconds * 1000));
    return runTask.runInThisContext({ timeout, breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    const code = (error as { code?: string } | undefined)?.code;
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw new InterruptedError("interrupted");
    if (code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new TimeoutError(
      `timed out after ${seconds} s; look for an endless loop, or allow more time with --timeout, or timeout under [jackin] in chaudloader.toml`,
    );
  } finally {
    delete global[TASK];
  }
}
