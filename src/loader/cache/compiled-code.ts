// Node keeps the host's compiled code in the cache, where native/injector/host/host_process.cpp tells it to.
import module from "node:module";
import { KINDS } from "./kinds.js";
import { noteUse } from "./use.js";

/** Older versions of Node have neither. */
const node = module as { getCompileCacheDir?: () => string | undefined; flushCompileCache?: () => void };

/** Node only reads code that it has already, so its folder would otherwise look unused and be pruned first. */
export function noteUseOfCompiledCode(): void {
  const folder = node.getCompileCacheDir?.();
  if (folder !== undefined) noteUse(folder, KINDS.code);
}

/** Node saves compiled code when it exits, and a host that serves a DLL is killed with the game instead. */
export const saveCompiledCode = (): void => node.flushCompileCache?.();
