/** Ctrl-C, or a request to terminate. It ends the whole run, not one mod. */
export class InterruptedError extends Error {
  override name = "InterruptedError";
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Turns Ctrl-C into an abort while the task runs, so that it can clear away what it half wrote. */
export async function interruptible<T>(doing: string, task: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort(new InterruptedError(`interrupted while ${doing}`));
  for (const signal of SIGNALS) process.once(signal, abort);
  try {
    return await task(controller.signal);
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}
