import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import type { ByteSource } from "../../base/bytes.js";
import { FormatError, isSystemError, named, naming } from "../../base/errors.js";
import { sweepTemporaries, temporaryBeside } from "../../base/files/atomic.js";
import { stampOf } from "../../base/files/facts.js";
import type { Inputs } from "../../base/files/inputs.js";
import { discard, rename } from "../../base/files/move.js";
import { foldName, splitInside } from "../../base/files/paths.js";
import { withFile } from "../../base/files/source.js";
import { diskNamer } from "../../base/files/stand-in-names.js";
import { count, cut } from "../../base/text/phrases.js";
import { isFolderEntry, readZipDirectory, type ZipEntry } from "../../formats/zip-directory.js";
import { streamZipEntry } from "../../formats/zip-entry.js";
import { pin } from "../cache/pins.js";
import { Allowance, MAX_ENTRIES } from "./allowance.js";

export { Allowance };

/** Inside a zip's folder in the cache. */
const [FILES, SEAL] = ["files", "seal"];
const MAX_DEPTH = 64;

interface Place {
  path: string;
  inner?: Map<string, Place>;
}

/** What Finder adds to the zips that it makes. */
export function isMacLitter(name: string): boolean {
  return name === "__MACOSX" || name === ".DS_Store" || name.startsWith("._");
}

/** Where each entry goes. Nothing is written until all of them pass. */
function placeEntries(
  entries: readonly ZipEntry[],
  nameOnDisk: (name: string) => string,
): Map<ZipEntry, string> {
  const places = new Map<ZipEntry, string>();
  // Windows merges folders that differ in letter case; the first spelling stands for the rest everywhere.
  const root: Place = { path: "" };
  let placeCount = 0;
  for (const entry of entries) {
    const parts = splitInside(entry.name);
    const refusal = (problem: string): FormatError =>
      new FormatError(`its entry "${cut(entry.name, 200)}" ${problem}`);
    if (!parts || entry.name.includes(":")) throw refusal("leads outside the mod's folder");
    if (parts.length > MAX_DEPTH)
      throw refusal(`lies ${count(parts.length, "level")} deep, over the limit of ${MAX_DEPTH}`);
    if (parts.length === 0 || parts.some(isMacLitter)) continue;
    const place = parts.reduce((folder, part) => {
      const key = foldName(part);
      if (!(folder.inner ??= new Map<string, Place>()).has(key)) {
        if (++placeCount > 2 * MAX_ENTRIES)
          throw new FormatError(
            `it makes over ${count(2 * MAX_ENTRIES, "file")} and folders, which is the limit`,
          );
        folder.inner.set(key, { path: folder.path + sep + nameOnDisk(part) });
      }
      return folder.inner.get(key)!;
    }, root);
    places.set(entry, place.path);
  }
  return places;
}

function unpack(source: ByteSource, places: Map<ZipEntry, string>, folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [entry, place] of places) {
    const path = folder + place;
    try {
      mkdirSync(isFolderEntry(entry) ? path : dirname(path), { recursive: true });
      // A link in the zip becomes a plain file, so that nothing can be written through it.
      if (!isFolderEntry(entry))
        withFile(path, "w", (file) => streamZipEntry(source, entry, (piece) => writeFileSync(file, piece)));
    } catch (error) {
      throw isSystemError(error) ? named(error, `cannot unpack "${cut(entry.name, 200)}"`) : error;
    }
  }
}

/** Changes when an unpacked file is deleted or written to, even if its size and date are kept. */
function sealOf(folder: string, places: Map<ZipEntry, string>): string {
  return Array.from(places.values(), (place) => stampOf(join(folder, FILES) + place).join(" ")).join("\n");
}

function isIntact(folder: string, places: Map<ZipEntry, string>): boolean {
  return (
    existsSync(join(folder, SEAL)) && readFileSync(join(folder, SEAL), "utf8") === sealOf(folder, places)
  );
}

/** Unpacks a zipped mod into the cache, unless it is there already, and returns the folder. */
export function unpackArchive(
  zipPath: string,
  cache: string,
  inputs: Inputs,
  allowance = new Allowance(),
): string {
  const source = inputs.open(zipPath, basename(zipPath));
  const unpackOnce = (): string => {
    const { entries } = readZipDirectory(source, MAX_ENTRIES);
    allowance.spend(
      entries.reduce((sum, entry) => sum + entry.size, 0),
      entries.length,
    );
    const places = placeEntries(entries, diskNamer(join(cache, "mods")));
    const identity = createHash("sha256").update(zipPath);
    for (const { record } of entries) identity.update(record);
    const folder = join(cache, "mods", identity.digest("hex").slice(0, 24));
    pin(folder);
    if (isIntact(folder, places)) return join(folder, FILES);

    sweepTemporaries(dirname(folder));
    const [temporary, damaged] = [temporaryBeside(folder), temporaryBeside(folder)];
    try {
      unpack(source, places, join(temporary, FILES));
      writeFileSync(join(temporary, SEAL), sealOf(temporary, places));
      if (existsSync(folder) && !isIntact(folder, places)) rename(folder, damaged);
      rename(temporary, folder);
    } catch (error) {
      // Another process may have finished the same folder first.
      if (!isIntact(folder, places)) throw error;
    } finally {
      [temporary, damaged].forEach((path) => discard(path));
    }
    return join(folder, FILES);
  };
  return naming(basename(zipPath), () => inputs.guard(unpackOnce), "download or pack the mod again");
}
