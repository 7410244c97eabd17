import { chmodSync, existsSync, fsyncSync, mkdirSync, mkdtempSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { naming } from "../errors.js";
import { discard, rename } from "./move.js";
import { namesIn, realLocation } from "./paths.js";
import { withFile } from "./source.js";

const TEMPORARY_NAME = /\.(\d+)-[0-9a-z]+\.jackin-tmp$/;

/** A name beside `path` to build it under, so that `path` is only ever absent or whole. */
export function temporaryBeside(path: string): string {
  return join(
    dirname(path),
    `.${basename(path).slice(0, 100)}.${process.pid}-${Math.random().toString(36).slice(2)}.jackin-tmp`,
  );
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** A new, empty folder, by default among the system's temporary files. */
export function makeScratchFolder(parent = tmpdir(), prefix = "jackin-"): string {
  return mkdtempSync(join(parent, prefix));
}

/** Removes what a killed process was still writing. */
export function sweepTemporaries(folder: string): void {
  for (const name of namesIn(folder)) {
    const pid = TEMPORARY_NAME.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) discard(join(folder, name));
  }
}

/** Replaces a file in one step. A link stays a link, and the file keeps its permissions. */
export function writeAtomically(
  path: string,
  contents: string | Uint8Array | Iterable<Uint8Array>,
  { durable = true, draftBeside }: { durable?: boolean; draftBeside?: string } = {},
): void {
  const target = realLocation(path);
  const temporary = temporaryBeside(draftBeside === undefined ? target : realLocation(draftBeside));
  naming(path, () => {
    mkdirSync(dirname(target), { recursive: true });
    try {
      withFile(temporary, "wx", (descriptor) => {
        const isOnePiece = typeof contents === "string" || contents instanceof Uint8Array;
        for (const piece of isOnePiece ? [contents] : contents) writeFileSync(descriptor, piece);
        if (durable) fsyncSync(descriptor);
      });
      if (existsSync(target)) chmodSync(temporary, statSync(target).mode);
      rename(temporary, target);
    } catch (error) {
      discard(temporary);
      throw error;
    }
  });
}
