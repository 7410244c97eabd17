// The pictures that a test reads and writes. A test is the mod's own code, so it reaches nothing outside the mod.
import { dirname } from "node:path";
import { JackinError } from "../../base/errors.js";
import { isWithin, realLocation } from "../../base/files/paths.js";
import { modFilePath } from "./stage.js";
import type { Subject } from "./subject.js";

export function pathInside(folder: string, name: string): string {
  const path = realLocation(modFilePath(folder, name));
  if (isWithin(realLocation(folder), path)) return path;
  throw new JackinError(`"${name}" lies behind a link that leads outside the mod's folder`);
}

/** Where pictures are saved. That of a packed mod is gone after the tests, unless they have every right. */
export function savingFolderOf(subject: Subject): { folder: string; isKept: boolean } {
  const isBesideZip = subject.isPacked && subject.hasEveryRight;
  return {
    folder: isBesideZip ? dirname(subject.path) : subject.root,
    isKept: isBesideZip || !subject.isPacked,
  };
}
