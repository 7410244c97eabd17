// The one way to tell that a file is as it was. native/injector/host/facts.cpp checks the same stamps inside the game.
import { fstatSync, type Stats, statSync } from "node:fs";
import { crc32 } from "../crc32.js";
import { isExpected, isSystemError } from "../errors.js";
import { fileSource } from "./source.js";

export const ABSENT = 0;
export const FILE = 1;
export const FOLDER = 2;
const SPECIAL = 3;

/**
 * Times are microseconds since 1970. `changed` is the time that no program can set. A drive that keeps no such time
 * has a checksum of the contents there, as a negative number. `id` tells apart files that were written together,
 * when one takes the other's place.
 */
export type Stamp = [kind: number, size: number, modified: number, changed: number, id: number];

const ABSENCE_CODES = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

/** A GBA's largest ROM. A ROM's versions all have one size, and may differ anywhere. */
export const LARGEST_SUMMED_WHOLE = 32 * 2 ** 20;
/** An archive ends in its entries' checksums, and an edit to compressed sound changes all that follows it. */
export const SUMMED_AT_EACH_END = 2 ** 18;

/** Linux and Windows take file times from a clock that ticks this slowly at worst. */
const CLOCK_TICK_MS = 20;
const FAT_TICK_MS = 2000;

export function unlessAbsent<T>(look: () => T): T | undefined {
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

const lowBits = (id: bigint): number => Number(BigInt.asUintN(48, id));

/** The low 48 bits, which a double may have lost. */
function fileId(path: string, { ino }: Stats): number {
  return Number.isSafeInteger(ino) ? ino % 2 ** 48 : lowBits(statSync(path, { bigint: true }).ino);
}

export function sizeAndIdOf(descriptor: number): { size: number; id: number } {
  const { size, ino } = fstatSync(descriptor, { bigint: true });
  return { size: Number(size), id: lowBits(ino) };
}

const microseconds = (milliseconds: number): number => Math.round(milliseconds * 1000);

/** For FAT and exFAT, Windows gives a fixed time, and Linux the modification time, in steps of 10 ms or more. */
export function isRealChangeTime(changed: number): boolean {
  return changed % 10_000 !== 0;
}

function isSummedWhole(path: string, size: number): boolean {
  return size <= (/\.wem$/i.test(path) ? 2 * SUMMED_AT_EACH_END : LARGEST_SUMMED_WHOLE);
}

/** 0 for a file that cannot be read, whose reader will be told why. */
function checksumOf(path: string, size: number): number {
  const source = fileSource(path, size);
  try {
    if (isSummedWhole(path, size)) return crc32(source.read(0, size));
    const head = crc32(source.read(0, SUMMED_AT_EACH_END));
    return crc32(source.read(size - SUMMED_AT_EACH_END, SUMMED_AT_EACH_END), head);
  } catch (error) {
    if (isExpected(error)) return 0;
    throw error;
  }
}

export const stampOf = (path: string): Stamp => stampFrom(path, statIfThere(path));

/** `stats` are undefined where nothing is there. */
export function stampFrom(path: string, stats: Stats | undefined): Stamp {
  if (!stats?.isFile()) return [!stats ? ABSENT : stats.isDirectory() ? FOLDER : SPECIAL, 0, 0, 0, 0];
  const changed = microseconds(stats.ctimeMs);
  return [
    FILE,
    stats.size,
    microseconds(stats.mtimeMs),
    isRealChangeTime(changed) ? changed : -1 - checksumOf(path, stats.size),
    fileId(path, stats),
  ];
}

/** Linux numbers a FAT drive's files anew each time that it is mounted, and their checksums tell them apart. */
const lastingId = ([, , , changed, id]: Stamp): number => (changed < 0 ? 0 : id);

/** The injector cuts times to the microsecond where the host rounds them. */
export function sameStamp(a: Stamp, b: Stamp): boolean {
  return (
    a[0] === b[0] &&
    a[1] === b[1] &&
    Math.abs(a[2] - b[2]) <= 1 &&
    Math.abs(a[3] - b[3]) <= (a[3] < 0 ? 0 : 1) &&
    lastingId(a) === lastingId(b)
  );
}

/** For the name of something that is made from the file. */
export function stampText(stamp: Stamp): string {
  return [...stamp.slice(0, -1), lastingId(stamp)].join(" ");
}

/** False too for a file that cannot be looked at. */
export function hasStamp(path: string, stamp: Stamp | undefined): boolean {
  try {
    return stamp !== undefined && sameStamp(stamp, stampOf(path));
  } catch (error) {
    if (isSystemError(error)) return false;
    throw error;
  }
}

/** When the file was last written, in milliseconds, by the best clock that its drive has. */
export function writtenAt({ ctimeMs, mtimeMs }: Stats): number {
  return isRealChangeTime(microseconds(ctimeMs)) ? ctimeMs : mtimeMs;
}

/** Whether the file may have been written between that time, in milliseconds, and now. */
export function mayBeWrittenSince([, , modified, changed]: Stamp, time: number): boolean {
  const written = (changed > 0 ? changed : modified) / 1000;
  const tick = CLOCK_TICK_MS + (changed > 0 ? 0 : FAT_TICK_MS);
  return written > time - tick && written < Date.now() + tick;
}

/** For how many more milliseconds a second edit could leave the file's stamp as it is. */
export function unsettledFor(path: string, stats: Stats): number {
  const hasChangeTime = isRealChangeTime(microseconds(stats.ctimeMs));
  if (!stats.isFile() || (!hasChangeTime && isSummedWhole(path, stats.size))) return 0;
  const tick = CLOCK_TICK_MS + (hasChangeTime ? 0 : FAT_TICK_MS);
  const age = Date.now() - writtenAt(stats);
  return Math.abs(age) < tick ? tick - Math.max(0, age) : 0;
}
