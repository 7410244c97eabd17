// Encodes files side by side, each in a thread.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import pLimit from "p-limit";
import { packageRoot } from "../../../base/package.js";
import type { Order, Outcome } from "./worker.js";

/** Each takes some 50 MB. */
const MAX_THREADS = 4;

/** The threads end once nothing is left to do, or the signal is given. */
export function startEncoders(signal: AbortSignal | undefined): (order: Order) => Promise<Outcome> {
  const limit = pLimit(Math.min(MAX_THREADS, availableParallelism()));
  const idle: Worker[] = [];
  const encode = async (order: Order): Promise<Outcome> => {
    signal?.throwIfAborted();
    const worker = idle.pop() ?? new Worker(join(packageRoot, "dist/sound-worker.cjs"), { execArgv: [] });
    try {
      worker.postMessage(order);
      const [outcome] = (await once(worker, "message", { signal })) as [Outcome];
      idle.push(worker);
      return outcome;
    } catch (error) {
      void worker.terminate();
      signal?.throwIfAborted();
      throw error;
    }
  };
  let unfinished = 0;
  return (order) => {
    unfinished++;
    return limit(encode, order).finally(() => {
      if (--unfinished === 0) for (const worker of idle.splice(0)) void worker.terminate();
    });
  };
}
