// Which mod something is, whatever its download is called.
import { join, parse } from "node:path";
import compareVersions from "semver/functions/compare.js";
import coerceVersion from "semver/functions/coerce.js";
import { crc32 } from "../../base/crc32.js";
import type { Inputs } from "../../base/files/inputs.js";
import { byteOrder, foldName } from "../../base/files/paths.js";
import type { Identity } from "../config/roster.js";
import { ModFolder } from "../mod-files/folder.js";
import { isCommonFolder, numbersIn, plainEntryName, plainName, withoutAdditions } from "./download-names.js";
import type { ModEntry } from "./entry.js";
import { MANIFEST } from "./file-names.js";
import type { Mod } from "./mod.js";

export interface Identified {
  entry: ModEntry;
  mod: Mod;
  identity: Identity;
}

const FINGERPRINTED_AT_EACH_END = 4096;

/** A folder's manifest stays the very same file. An archive ends in its entries' checksums, and a DLL starts with the time of its build. */
function fingerprintOf(
  { download, path, zipped, native, trail }: ModEntry,
  inputs: Inputs,
): string | undefined {
  if (!zipped && !native) {
    const { size, mtimeMs, ino } =
      inputs.stat(join(path, MANIFEST)) ?? new ModFolder(path, inputs).stat(MANIFEST);
    return `${size} ${Math.floor(mtimeMs)} ${ino}`;
  }
  const file = zipped ? download : path;
  if (!inputs.stat(file)?.isFile()) return undefined;
  const source = inputs.open(file, file);
  const { size } = source;
  const length = Math.min(size, FINGERPRINTED_AT_EACH_END);
  const checksum = crc32(source.read(size - length, length), crc32(source.read(0, length)));
  return [size, checksum, ...(zipped ? trail.slice(1) : [])].join(" ");
}

/** An archive with no folder inside goes by its own name, whose version may be any. */
export const goesByArchiveName = ({ zipped, native, path, trail }: ModEntry): boolean =>
  zipped && !native && parse(path).base !== trail.at(-1);

export function identityOf(entry: ModEntry, { manifest }: Mod, inputs: Inputs): Identity {
  const { id, title, version, authors } = manifest;
  const own = entry.trail.at(-1)!;
  const fingerprint = fingerprintOf(entry, inputs);
  if (entry.native) return { folder: plainName(parse(own).name), title: entry.native, version, fingerprint };
  return {
    id: id && foldName(id),
    folder: plainName(own, goesByArchiveName(entry) ? undefined : version),
    title: plainName(title, version),
    version,
    authors: foldName(authors.join(", ")) || undefined,
    fingerprint,
  };
}

const differIn = (a: Identity, b: Identity, mark: "id" | "variant"): boolean =>
  a[mark] !== undefined && b[mark] !== undefined && a[mark] !== b[mark];

export const haveOneId = (a: Identity, b: Identity): boolean => a.id !== undefined && a.id === b.id;

/** Nothing else that they share can make them one mod. */
export const areApart = (a: Identity, b: Identity): boolean =>
  differIn(a, b, "id") || differIn(a, b, "variant");

const wordsOf = (text = ""): string[] =>
  text.split(/,? /).filter((word) => word.length > 2 && word !== "mod");

/** Whether their titles, or their authors, share a word. */
export const areRelated = (a: Identity, b: Identity): boolean =>
  (["title", "authors"] as const).some((mark) =>
    wordsOf(a[mark]).some((word) => wordsOf(b[mark]).includes(word)),
  );

/** It takes two marks, since anyone may choose another's id, name or title. */
export function isSameMod(a: Identity, b: Identity): boolean {
  if (areApart(a, b)) return false;
  if (!haveOneId(a, b)) return a.folder === b.folder && a.title === b.title;
  return (
    a.title === b.title ||
    (a.folder === b.folder && !isCommonFolder(a.folder)) ||
    (a.authors !== undefined && a.authors === b.authors) ||
    areRelated(a, b)
  );
}

export const claimsToBe = (a: Identity, b: Identity): boolean => isSameMod(a, b) || haveOneId(a, b);

export const areOptions = (a: Identified, b: Identified): boolean =>
  a.entry.download === b.entry.download && a.identity.variant !== b.identity.variant;

/** Whether they have one id, or are a folder and an archive of one name. */
export function claimToBeCopies(a: Identified, b: Identified): boolean {
  const areNamesakes = a.entry.namesake === b.entry.name || b.entry.namesake === a.entry.name;
  return haveOneId(a.identity, b.identity) || areNamesakes;
}

/** One download that has a mod twice, in one version and in different folders, offers a choice and not a copy. */
export function markVariants(all: readonly Identified[]): void {
  const placeOf = ({ entry }: Identified): string =>
    entry.trail
      .slice(1, -1)
      .map((part) => plainName(part))
      .join("/");
  const isOption = (one: Identified): boolean =>
    all.some(
      (other) =>
        other.entry.download === one.entry.download &&
        placeOf(other) !== placeOf(one) &&
        other.mod.manifest.version === one.mod.manifest.version &&
        claimsToBe(other.identity, one.identity),
    );
  for (const option of all.filter((one) => !one.entry.native && isOption(one)))
    option.identity.variant = placeOf(option);
}

/** Not surely copies, and too alike to be left unmentioned. */
export function mayBeCopies(a: Identified, b: Identified): boolean {
  const [one, other] = [a.identity, b.identity];
  if (one.id !== undefined && other.id !== undefined) return one.id === other.id;
  if (a.entry.native || b.entry.native) return false;
  const isSameTitle = one.title === other.title;
  const isSameFolder = withoutAdditions(one.folder) === withoutAdditions(other.folder);
  if (isSameFolder && (isSameTitle || !isCommonFolder(one.folder))) return true;
  if (plainEntryName(a.entry.name) === plainEntryName(b.entry.name)) return true;
  if (!isSameTitle) return false;
  // GitHub puts the owner before the name, and a mod site often drops the game from it.
  if (one.folder.endsWith(` ${other.folder}`) || other.folder.endsWith(` ${one.folder}`)) return true;
  const differInNumber = one.folder.replace(/\d+/g, "") === other.folder.replace(/\d+/g, "");
  return !differInNumber && one.version !== other.version;
}

function compareNumbersIn(a: string, b: string): number {
  const [ours, theirs] = [numbersIn(a), numbersIn(b)];
  const at = ours.findIndex((number, index) => number !== theirs[index]);
  return at < 0 ? ours.length - theirs.length : ours[at]! - (theirs[at] ?? -1);
}

/** Files that were copied together say nothing by their times. */
const LEAST_AGE_GAP_MS = 60_000;

/** When each download that is a single file was saved. */
export type DownloadTimes = ReadonlyMap<string, number>;

function compareTimesOf(a: Identified, b: Identified, times: DownloadTimes): number {
  const [ours, theirs] = [times.get(a.entry.download), times.get(b.entry.download)];
  return ours && theirs && Math.abs(ours - theirs) >= LEAST_AGE_GAP_MS ? ours - theirs : 0;
}

/** Above 0 where the first has the higher version. */
export function compareVersionsOf(a: Identity, b: Identity): number {
  const versionOf = ({ version }: Identity): string =>
    coerceVersion(version, { includePrerelease: true })?.version ?? "0.0.0";
  return compareVersions(versionOf(a), versionOf(b));
}

/**
 * By the manifest's version; then an unpacked mod, which its author may be editing; then by the numbers in the name;
 * then by the time of the download.
 */
export function newestFirst(a: Identified, b: Identified, times: DownloadTimes): number {
  return (
    compareVersionsOf(b.identity, a.identity) ||
    Number(a.entry.zipped) - Number(b.entry.zipped) ||
    compareNumbersIn(b.entry.name, a.entry.name) ||
    compareTimesOf(b, a, times) ||
    byteOrder(a.entry.name, b.entry.name)
  );
}
