import { createHash } from "node:crypto";
import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { FormatError, isSystemError, named, naming } from "../../base/errors.js";
import { copyFile } from "../../base/files/copy.js";
import { stampOf, stampText } from "../../base/files/stamp.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName, splitInside } from "../../base/files/paths.js";
import { diskNamer } from "../../base/files/stand-in-names.js";
import { count, cut } from "../../base/text/phrases.js";
import { type Download, readDownload, unfilledError } from "../../formats/download.js";
import { type Member, type Packed, splitError, totalSize, TruncatedError } from "../../formats/packed.js";
import { CacheEntry } from "../cache/entry.js";
import { FILES, readFolderSeal, sealFolder } from "../cache/seal.js";
import { Allowance, MAX_ENTRIES, MAX_UNPACKED_BYTES } from "./allowance.js";
import { archiveStemOf, isNumberedPiece } from "./archive-names.js";

export { Allowance };

const LIMITS = { entries: MAX_ENTRIES, bytes: MAX_UNPACKED_BYTES };
const MAX_DEPTH = 64;

interface Place {
  path: string;
  inner?: Map<string, Place>;
}

/** What Finder adds to the zips that it makes. */
export function isMacLitter(name: string): boolean {
  return name === "__MACOSX" || name === ".DS_Store" || name.startsWith("._");
}

const WINDOWS_LITTER = ["thumbs.db", "ehthumbs.db", "desktop.ini", "$recycle.bin"];

export function isSystemLitter(name: string): boolean {
  return isMacLitter(name) || WINDOWS_LITTER.includes(foldName(name));
}

/** Where each entry goes. Nothing is written until all of them pass. */
function placeEntries(entries: readonly Member[], nameOnDisk: (name: string) => string): Map<Member, string> {
  const places = new Map<Member, string>();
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

/** A link becomes a plain file, so that nothing can be written through it. */
function writeMembers(packed: Packed, places: Map<Member, string>, folder: string): void {
  let current: Member | undefined;
  let file: number | undefined;
  const close = (): void => {
    if (file !== undefined) closeSync(file);
    file = undefined;
  };
  const begin = (member: Member): string => {
    close();
    current = member;
    const path = folder + places.get(member)!;
    mkdirSync(member.isFolder ? path : dirname(path), { recursive: true });
    return path;
  };
  mkdirSync(folder, { recursive: true });
  try {
    packed.read(
      (member) => places.has(member),
      (member, piece) => {
        if (member !== current) file = openSync(begin(member), "w");
        writeFileSync(file!, piece);
      },
    );
    for (const member of places.keys()) {
      const original = member.original && places.get(member.original);
      if (member.isFolder) begin(member);
      else if (original) copyFile(folder + original, begin(member));
    }
  } catch (error) {
    throw isSystemError(error) && current ? named(error, `cannot unpack "${cut(current.name, 200)}"`) : error;
  } finally {
    close();
  }
}

function unpackInto(entry: CacheEntry, download: Download, allowance: Allowance): void {
  const packed = download.open();
  const totals = { bytes: totalSize(packed.members), entries: packed.members.length };
  allowance.spend(totals.bytes, totals.entries);
  const places = placeEntries(packed.members, diskNamer(dirname(entry.path)));
  entry.buildSync((draft) => {
    writeMembers(packed, places, join(draft, FILES));
    sealFolder(draft, { ...totals, places: [...places.values()] });
  });
}

function entryFor(path: string, download: Download, cache: string): CacheEntry {
  const identity = createHash("sha256").update(path);
  for (const part of download.fingerprint) identity.update(part);
  if (!download.isFingerprintWhole) identity.update(stampText(stampOf(path)));
  return new CacheEntry(cache, "mods", identity.digest("hex").slice(0, 24));
}

/** Unpacks an archive of any format into the cache, unless it is there already, and returns the folder. */
export function unpackArchive(
  path: string,
  cache: string,
  inputs: Inputs,
  allowance = new Allowance(),
): string {
  const name = basename(path);
  const source = inputs.open(path, name);
  const unpackOnce = (): string => {
    const download = readDownload(source, archiveStemOf(name) ?? name, LIMITS);
    const entry = entryFor(path, download, cache);
    CacheEntry.hold(entry);
    const sealed = readFolderSeal(entry.path);
    if (sealed) allowance.spend(sealed.bytes, sealed.entries);
    else unpackInto(entry, download, allowance);
    return join(entry.path, FILES);
  };
  const unpackOrExplain = (): string => {
    try {
      return unpackOnce();
    } catch (error) {
      if (error instanceof TruncatedError && isNumberedPiece(name)) throw splitError();
      throw (error instanceof FormatError && unfilledError(source)) || error;
    }
  };
  return naming(name, () => inputs.guard(unpackOrExplain), "download or pack the mod again");
}
