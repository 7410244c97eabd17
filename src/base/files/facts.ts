// What a run found on disk, in a form that can be checked again without running anything.
// native/injector/host/facts.cpp checks the same facts inside the game.
import { type Dirent, fstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { sep } from "node:path";
import { isSystemError } from "../errors.js";
import { isSurelyAsStamped } from "./quick-stat.js";

export const [ABSENT, FILE, FOLDER, SPECIAL] = [0, 1, 2, 3] as const;

/**
 * Times are microseconds since 1970. `changed` is the time that no program can set.
 * `id` tells apart files that were written together, when one takes the other's place.
 */
export type Stamp = [kind: number, size: number, modified: number, changed: number, id: number];

export type FolderFacts = [
  folder: string,
  /** None where it was not listed. */
  listings: string[][],
  stamps: [name: string, ...Stamp][],
];

export type Facts = FolderFacts[];

const ABSENCE_CODES = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (isSystemError(error) && ABSENCE_CODES.includes(error.code)) return undefined;
    throw error;
  }
}

export function statIfThere(path: string): Stats | undefined {
  return unlessAbsent(() => statSync(path, { throwIfNoEntry: false }));
}

export function listIfThere(folder: string): Dirent[] | undefined {
  return unlessAbsent(() => readdirSync(folder, { withFileTypes: true }));
}

const lowBits = (id: bigint): number => Number(BigInt.asUintN(48, id));

/** The low 48 bits, which a double may have lost. */
function fileId(path: string, { ino }: Stats): number {
  return Number.isSafeInteger(ino) ? ino % 2 ** 48 : lowBits(statSync(path, { bigint: true }).ino);
}

export function sizeAndIdOf(descriptor: number): { size: number; id: number } {
  const { size, ino } = fstatSync(descriptor, { bigint: true });
  return { size: Number(size), id: lowBits(ino) };
}

export function stampOf(path: string, stats = statIfThere(path)): Stamp {
  if (!stats?.isFile()) return [!stats ? ABSENT : stats.isDirectory() ? FOLDER : SPECIAL, 0, 0, 0, 0];
  return [
    FILE,
    stats.size,
    Math.round(stats.mtimeMs * 1000),
    Math.round(stats.ctimeMs * 1000),
    fileId(path, stats),
  ];
}

/** The injector cuts times to the microsecond where the host rounds them. */
export function sameStamp(a: Stamp, b: Stamp): boolean {
  return (
    a[0] === b[0] &&
    a[1] === b[1] &&
    Math.abs(a[2] - b[2]) <= 1 &&
    Math.abs(a[3] - b[3]) <= 1 &&
    a[4] === b[4]
  );
}

/** A link's name ends in a slash, since whether something is a link matters to the sandbox. */
export function listingOf(entries: readonly Dirent[]): string[] {
  return entries.map((entry) => (entry.isSymbolicLink() ? `${entry.name}/` : entry.name));
}

function changeIn([folder, listings, stamps]: FolderFacts): string | undefined {
  let path = folder;
  try {
    for (const listing of listings) {
      const entries = listIfThere(folder);
      if (!entries || listingOf(entries).join("\0") !== listing.join("\0")) return folder;
    }
    for (const was of stamps) {
      path = folder + sep + was[0];
      if (isSurelyAsStamped(path, was[2], was[3], was[4], was[5])) continue;
      if (stampOf(path).some((field, index) => field !== was[index + 1])) return path;
    }
    return undefined;
  } catch (error) {
    if (isSystemError(error)) return path;
    throw error;
  }
}

/** The first path that is not as the facts say, or cannot be looked at. */
export function findChange(facts: Facts): string | undefined {
  for (const folder of facts) {
    const path = changeIn(folder);
    if (path !== undefined) return path;
  }
  return undefined;
}
