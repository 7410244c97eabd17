// Puts extracted files in their places, unless that would lose somebody's edits.
import { dirname } from "node:path";
import { sameBytes } from "../../base/bytes.js";
import { FormatError, JackinError, naming, tryFormat } from "../../base/errors.js";
import { sweepTemporaries, writeAtomically } from "../../base/files/atomic.js";
import { fileSource } from "../../base/files/source.js";
import { statIfThere } from "../../base/files/stamp.js";
import { someOf } from "../../base/text/phrases.js";
import type { ExtractedFile, ExtractOptions } from "./extractor.js";

const PROGRESS_STEP = 200;

export interface ExtractReport {
  /** Relative to `out`, with forward slashes. */
  written: string[];
  /** There already, with the same contents. */
  unchanged: string[];
  warnings: string[];
}

const chunksOf = (file: ExtractedFile): Iterable<Uint8Array> =>
  "chunks" in file ? file.chunks() : [file.read()];

function isSame(target: string, size: number, file: ExtractedFile): boolean {
  const old = fileSource(target, size);
  let at = 0;
  for (const chunk of chunksOf(file)) {
    if (at + chunk.length > size) return false;
    if (
      !sameBytes(
        naming(target, () => old.read(at, chunk.length)),
        chunk,
      )
    )
      return false;
    at += chunk.length;
  }
  return at === size;
}

/** Gives why it cannot be made, for a file that is streamed. */
function write(target: string, file: ExtractedFile): string | undefined {
  try {
    writeAtomically(target, chunksOf(file), { durable: false });
    return undefined;
  } catch (error) {
    const cause = error instanceof FormatError ? error : (error as Error).cause;
    if ("chunks" in file && cause instanceof FormatError)
      return `${file.name} cannot be written: ${cause.message}`;
    throw error;
  }
}

/** `places` has each file under its path on disk. */
export function writeExtracted(
  places: ReadonlyMap<string, ExtractedFile>,
  { out, force = false, onProgress }: ExtractOptions,
  report: ExtractReport,
): void {
  const announce = (verb: string, file: ExtractedFile, index: number, total: number): void => {
    if ("chunks" in file) onProgress?.(`${verb} ${file.name} (${index + 1} of ${total})`);
    else if (verb === "writing" && index % PROGRESS_STEP === 0) onProgress?.(`${verb} ${file.name}`);
  };
  const edited: string[] = [];
  const toWrite = [...places].filter(([target, file], index) => {
    const stats = statIfThere(target);
    if (!stats) return true;
    if (!stats.isFile()) throw new JackinError(`${target} is in the way of a file; move it`);
    announce("comparing", file, index, places.size);
    // One that cannot be made replaces nothing, and writing it says why.
    const isUnchanged = tryFormat(() => isSame(target, stats.size, file));
    if (isUnchanged !== undefined) (isUnchanged ? report.unchanged : edited).push(file.name);
    return !isUnchanged;
  });
  if (edited.length > 0 && !force) {
    throw new JackinError(
      `${out} has its own version of ${someOf(edited)}, so nothing was written; choose another folder, or pass --force to lose those edits`,
    );
  }
  new Set(toWrite.map(([target]) => dirname(target))).forEach(sweepTemporaries);
  const failures = toWrite.flatMap(([target, file], index) => {
    announce("writing", file, index, toWrite.length);
    const failure = write(target, file);
    if (failure === undefined) report.written.push(file.name);
    return failure ?? [];
  });
  if (failures.length > 0 && failures.length === places.size) throw new JackinError(someOf(failures, 1));
  report.warnings.push(...failures);
}
