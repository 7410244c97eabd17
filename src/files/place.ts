import { constants, copyFileSync, linkSync, type Stats, statSync, utimesSync } from "node:fs";

/** Whether `place` made this file from that source, and nobody has written to it since. */
export function isPlaced(source: string, target: string): boolean {
  const [original, copy] = [statSync(source), statSync(target, { throwIfNoEntry: false })];
  return copy?.size === original.size && Math.abs(copy.mtimeMs - original.mtimeMs) < 0.01;
}

function copyWithTime(source: string, target: string, mode: number, { atime, mtimeMs }: Stats): void {
  copyFileSync(source, target, mode);
  utimesSync(target, atime, mtimeMs / 1000);
}

/** Gives a file a second name in the cheapest way that the disk allows: a clone, a hard link or a copy. */
export function place(source: string, target: string): void {
  const stats = statSync(source);
  for (const cheapWay of [
    () => copyWithTime(source, target, constants.COPYFILE_FICLONE_FORCE, stats),
    () => linkSync(source, target),
  ]) {
    try {
      return cheapWay();
    } catch {
      // This disk does not offer it.
    }
  }
  copyWithTime(source, target, 0, stats);
}
