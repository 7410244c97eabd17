// The one place that renames and removes. On Windows a virus scanner or an indexer opens each new file for a
// moment, and until it lets go the file can be neither renamed nor removed, so every step here waits.
import { lstatSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { bestEffort, isSystemError, JackinError } from "../errors.js";
import { listIfThere } from "./folders.js";
import { foldName, realLocation } from "./paths.js";
import { sleep } from "./sleep.js";

const PATIENCE_MS = 10_000;
/** For what does no harm by staying, since a later run clears it away. */
export const LITTLE_PATIENCE_MS = 2000;
const LONGEST_PAUSE_MS = 100;

const HELD_CODES = process.platform === "win32" ? ["EBUSY", "EPERM", "EACCES"] : ["EBUSY"];

function patiently(
  step: () => void,
  patience: number,
  mayPass = (code: string) => HELD_CODES.includes(code),
): void {
  // `performance` takes a while to load, and the first try nearly always succeeds.
  let deadline: number | undefined;
  for (let pause = 5; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return step();
    } catch (error) {
      if (!isSystemError(error) || !mayPass(error.code)) throw error;
      deadline ??= performance.now() + patience;
      if (performance.now() >= deadline) throw error;
    }
    sleep(pause);
  }
}

/** Replaces a file at `to`, but no folder. */
export function rename(from: string, to: string, patience = PATIENCE_MS): void {
  // Windows gives the same error for a folder in the way, which no waiting moves.
  const mayPass = (code: string): boolean =>
    HELD_CODES.includes(code) && !lstatSync(to, { throwIfNoEntry: false })?.isDirectory();
  patiently(() => renameSync(from, to), patience, mayPass);
}

/** By hand, because `rmSync` passes over a path beyond ASCII, or ends the process, on Windows in Node 23 to 24.13. */
function removeTree(path: string, isFolder: boolean): void {
  try {
    if (!isFolder) return unlinkSync(path);
    for (const { name, kind } of listIfThere(path) ?? []) removeTree(join(path, name), kind === "folder");
    rmdirSync(path);
  } catch (error) {
    if (!isSystemError(error) || error.code !== "ENOENT") throw error;
  }
}

/** Under Wine, `lstat` takes a Unix link for the folder that it leads to. */
function liesElsewhere(path: string): boolean {
  return foldName(realLocation(path)) !== foldName(join(realLocation(dirname(path)), basename(path)));
}

/** Moves a file, a folder or a link, and never what a link leads to. */
export function moveItself(from: string, to: string): void {
  // Wine renames the target of a Unix link, and has no way to make such a link anew.
  if (!lstatSync(from).isSymbolicLink() && liesElsewhere(resolve(from)))
    throw new JackinError("it is a link, which cannot be moved from here; move it with your file manager");
  rename(from, to);
}

/** Removes whatever is there, if anything is, with all that it holds. It follows no link. */
export function remove(path: string, patience = PATIENCE_MS): void {
  // A file that is held stays in its folder for a while after it was removed.
  const mayPass = (code: string): boolean => code === "ENOTEMPTY" || HELD_CODES.includes(code);
  patiently(
    () => {
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats) removeTree(path, stats.isDirectory() && !liesElsewhere(resolve(path)));
    },
    patience,
    mayPass,
  );
}

/** Throws where nothing is there, or a folder that holds something. */
export function removeOne(path: string, patience = PATIENCE_MS): void {
  patiently(() => (lstatSync(path).isDirectory() ? rmdirSync : unlinkSync)(path), patience);
}

/** Clears up after a step. It never throws, so that it cannot hide the step's own error. */
export function discard(path: string): void {
  bestEffort(() => remove(path, LITTLE_PATIENCE_MS));
}
