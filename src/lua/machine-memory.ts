// For when the machine, rather than a mod's own limit, refuses memory.
import { readFileSync } from "node:fs";
import { bestEffort } from "../base/errors.js";
import { byteSize } from "../base/text/phrases.js";

export function isRefusedAllocation(error: unknown): boolean {
  return error instanceof RangeError && /out of memory|allocat/i.test(error.message);
}

/** In bytes, where the process has such a cap and the system tells of it. */
function capOn(resource: string): number | undefined {
  let limits = "";
  bestEffort(() => (limits = readFileSync("/proc/self/limits", "utf8")));
  const cap = new RegExp(`^Max ${resource} +(\\d+)`, "m").exec(limits)?.[1];
  return cap === undefined ? undefined : Number(cap);
}

export function machineRefusal(): string {
  const [addressSpace, data] = [capOn("address space"), capOn("data size")];
  if (addressSpace !== undefined) {
    return (
      `not enough memory: ulimit -v caps this process's address space at ${byteSize(addressSpace)}, and Node ` +
      "sets 10 GiB of it aside for Lua; lift the cap, or set NODE_OPTIONS=--disable-wasm-trap-handler"
    );
  }
  if (data !== undefined)
    return `not enough memory: ulimit -d caps this process at ${byteSize(data)}; lift the cap`;
  return "not enough memory: the machine has none left; close other programs";
}
