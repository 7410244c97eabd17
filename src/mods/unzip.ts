import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { FormatError, naming } from "../errors.js";
import { remove, sweepTemporaries, temporaryBeside } from "../files/atomic.js";
import { stampOf } from "../files/facts.js";
import type { Inputs } from "../files/inputs.js";
import { foldName, splitInside } from "../files/paths.js";
import { withFile } from "../files/source.js";
import type { ByteSource } from "../formats/bytes.js";
import { isFolderEntry, readZipDirectory, type ZipEntry } from "../formats/zip-directory.js";
import { streamZipEntry } from "../formats/zip-entry.js";
import { byteSize } from "../text/phrases.js";

/** Inside a zip's folder in the cache. */
const [FILES, SEAL] = ["files", "seal"];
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

/** Changes when an unpacked file is deleted, cut short or written to. */
function sealOf(folder: string, places: Map<ZipEntry, string[]>): string {
  return Array.from(places.values(), (parts) =>
    stampOf(join(folder, FILES, ...parts))
      .slice(0, 3)
      .join(" "),
  ).join("\n");
}

function isIntact(folder: string, places: Map<ZipEntry, string[]>): boolean {
  return (
    existsSync(join(folder, SEAL)) && readFileSync(join(folder, SEAL), "utf8") === sealOf(folder, places)
  );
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
    if (isIntact(folder, places)) return join(folder, FILES);

    sweepTemporaries(dirname(folder));
    const [temporary, damaged] = [temporaryBeside(folder), temporaryBeside(folder)];
    try {
      unpack(source, places, join(temporary, FILES));
      writeFileSync(join(temporary, SEAL), sealOf(temporary, places));
      if (existsSync(folder) && !isIntact(folder, places)) renameSync(folder, damaged);
      renameSync(temporary, folder);
    } catch (error) {
      // Another process may have finished the same folder first.
      if (!isIntact(folder, places)) throw error;
    } finally {
      [temporary, damaged].forEach(remove);
    }
    return join(folder, FILES);
  };
  return naming(basename(zipPath), () => inputs.guard(unpackOnce), "download or pack the mod again");
}
