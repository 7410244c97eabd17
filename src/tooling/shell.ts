import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { packageRoot } from "../base/package.js";

/** Runs a program in the project's root, and ends this one if it fails. Its output goes to standard error. */
export function mustRun(
  program: string,
  programArguments: readonly string[],
  options: SpawnSyncOptions = {},
): void {
  const { status, error } = spawnSync(program, programArguments, {
    cwd: packageRoot,
    stdio: ["inherit", 2, 2],
    ...options,
  });
  if (status === 0) return;
  console.error(`${program} failed${error ? `: ${error.message}` : ""}`);
  process.exit(status ?? 1);
}
