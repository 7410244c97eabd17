// The process in which one test's scripts run.
import { HeadlessScripts } from "../../build/scripts/headless.js";
import type { Answer, Request } from "./messages.js";

let scripts: HeadlessScripts | undefined;

function answer({ method, values, seconds }: Request): Answer {
  try {
    scripts ??= new HeadlessScripts(process.argv[2]!);
    scripts.guard(seconds);
    const value = (scripts[method] as (...values: unknown[]) => unknown).apply(scripts, values);
    return { value, log: scripts.takeLog() };
  } catch (error) {
    return { error: (error as Error).message, log: [] };
  } finally {
    scripts?.guard(0);
  }
}

process.on("message", (request) => process.send!(answer(request as Request)));
// Not by `exit`, which would wait for the scripts' destructors and threads.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
