import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { FormatError, naming } from "../errors.js";
import { remove, sweepTemporaries, temporaryBeside } from "../files/atomic.js";
import type { Inputs } from "../files/inputs.js";
import { foldName, splitInside } from "../files/paths.js";
import { withFile } from "../files/source.js";
import type { ByteSource } from "../formats/bytes.js";
import { isFolderEntry, readZipDirectory, type ZipEntry } from "../formats/zip-directory.js";
import { streamZipEntry } from "../formats/zip-entry.js";
import { byteSize } from "../text/phrases.js";

const MAX_ENTRIES = 100_000;
const MAX_UNPACKED_BYTES = 4 * 2 ** 30;

/** What Finder adds to the zips that it makes. */
export function isMacLitter(name: string): boolean {
  return name === "__MACOSX" || name === ".DS_Store" || name.startsWith("._");
}

/** Where each entry goes. Nothing is written until all of them pass. */
function placeEntries(entries: readonly ZipEntry[]): Map<ZipEntry, string[]> {
  const total = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (total > MAX_UNPACKED_BYTES) {
    throw new FormatError(
      `it unpacks to ${byteSize(total)}, over the limit of ${byteSize(MAX_UNPACKED_BYTES)}`,
    );
  }
  const places = new Map<ZipEntry, string[]>();
  // Windows merges folders that differ in letter case; the first spelling stands for the rest everywhere.
  const spellings = new Map<string, string>();
  for (const entry of entries) {
    const parts = splitInside(entry.name);
    if (!parts || entry.name.includes(":"))
      throw new FormatError(`its entry "${entry.name}" leads outside the mod's folder`);
    if (parts.length === 0 || parts.some(isMacLitter)) continue;
    const spelled = parts.map((part, depth) => {
      const key = foldName(parts.slice(0, depth + 1).join("/"));
      if (!spellings.has(key)) spellings.set(key, part);
      return spellings.get(key)!;
    });
    places.set(entry, spelled);
  }
  return places;
}

function unpack(source: ByteSource, places: Map<ZipEntry, string[]>, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [entry, parts] of places) {
    const path = join(folder, ...parts);
    mkdirSync(isFolderEntry(entry) ? path : dirname(path), { recursive: true });
    // A link in the zip becomes a plain file, so that nothing can be written through it.
    if (!isFolderEntry(entry))
      withFile(path, "w", (file) => streamZipEntry(source, entry, (piece) => writeFileSync(file, piece)));
  }
}

/** Unpacks a zipped mod into the cache, unless it is there already, and returns the folder. */
export function unzipMod(zipPath: string, cache: string, inputs: Inputs): string {
  const source = inputs.open(zipPath, basename(zipPath));
  const unpackOnce = (): string => {
    const { entries } = readZipDirectory(source, MAX_ENTRIES);
    const places = placeEntries(entries);
    const identity = createHash("sha256").update(zipPath);
    for (const { record } of entries) identity.update(record);
    const folder = join(cache, "mods", identity.digest("hex").slice(0, 24));
    if (existsSync(folder)) return folder;

    sweepTemporaries(dirname(folder));
    const temporary = temporaryBeside(folder);
    try {
      unpack(source, places, temporary);
      renameSync(temporary, folder);
    } catch (error) {
      // Another process may have finished the same folder first.
      if (!existsSync(folder)) throw error;
    } finally {
      remove(temporary);
    }
    return folder;
  };
  return naming(basename(zipPath), unpackOnce, "download or pack the mod again");
}
