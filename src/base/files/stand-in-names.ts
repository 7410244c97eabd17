// Names for files whose own the disk cannot hold: "aux.lua" on Windows, or any name beyond ASCII under Wine
// with LC_ALL=C. A mod still finds such a file by its own name.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../errors.js";
import { temporaryBeside } from "./atomic.js";
import { discard } from "./move.js";
import { isUnfitForWindows } from "./paths.js";

const MARK = "%~";

export function standInFor(name: string): string {
  const escape = (unit: string): string => `%${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return MARK + name.replace(/[^\w.-]|\.$/g, escape);
}

/** The name that this one stands for, or itself. */
export function ownNameOf(onDisk: string): string {
  if (!onDisk.startsWith(MARK)) return onDisk;
  const name = onDisk
    .slice(MARK.length)
    .replace(/%([0-9a-f]{4})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  return standInFor(name) === onDisk && !/[\\/]/.test(name) ? name : onDisk;
}

function holdsUnicode(folder: string): boolean {
  const probe = temporaryBeside(join(folder, "é日한я😀"));
  mkdirSync(folder, { recursive: true });
  const holds = bestEffort(() => writeFileSync(probe, ""));
  if (holds) discard(probe);
  return holds;
}

/** Returns a function that gives the name to write a file under, on the disk that holds `folder`. */
export function diskNamer(folder: string): (name: string) => string {
  if (process.platform !== "win32") return (name) => name;
  let isUnicode: boolean | undefined;
  return (name) =>
    isUnfitForWindows(name) || (/[^ -~]/.test(name) && !(isUnicode ??= holdsUnicode(folder)))
      ? standInFor(name)
      : name;
}
