import { lstatSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../../base/errors.js";
import { sweepTemporaries, temporaryBeside } from "../../base/files/atomic.js";
import { discard, LITTLE_PATIENCE_MS, rename } from "../../base/files/move.js";
import { isWithin, namesIn } from "../../base/files/paths.js";
import { whilePinsHold } from "./pins.js";

const DEFAULT_LIMIT_MIB = 2048;
/** So that a great many small entries are bounded too. */
const LEAST_COST = 2 ** 16;
/** JACKIN_CACHE_DIR may hold the user's own files, so only names that jackin gives are touched. */
const ENTRY_NAMES: Record<string, RegExp> = {
  files: /^[0-9a-f]{32}$/,
  effects: /^[0-9a-f]{32}$/,
  scripts: /^[0-9a-f]{32}$/,
  // Only earlier versions write these.
  recipes: /^[0-9a-f]{32}$/,
  mods: /^[0-9a-f]{24}$/,
  runs: /^[0-9a-fx]+\.(run|mods|plan|out|exe|code|build)$/i,
};

interface Entry {
  path: string;
  size: number;
  lastUsed: number;
}

/** Beside an unpacked archive's files, to save a walk over thousands of them. */
export const SIZE_NOTE = "size";

function notedSize(folder: string): number | undefined {
  let size = 0;
  bestEffort(() => (size = Number(readFileSync(join(folder, SIZE_NOTE), "latin1"))));
  return size > 0 ? size : undefined;
}

function sizeOf(path: string): number {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return namesIn(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}

/** A blob's own time is part of its seal, so its seal's time says when it was used. */
const clockOf = (kind: string, path: string): string =>
  kind === "files" || kind === "effects" ? `${path}.seal` : path;

function evict(path: string, patience: number): void {
  // Renamed first, so that nobody finds half a folder. Windows refuses this for a file that a game is using.
  const doomed = temporaryBeside(path);
  rename(path, doomed, patience);
  discard(doomed);
  discard(`${path}.seal`);
}

/** Removes the entries used longest ago until the cache fits its limit. Pinned ones, and those that hold `inUse`, stay. */
export function pruneCache(cache: string, inUse: readonly string[]): void {
  const chosen = Number(process.env.JACKIN_CACHE_LIMIT_MIB || NaN);
  let room = (chosen >= 0 ? chosen : DEFAULT_LIMIT_MIB) * 2 ** 20;
  const idle: Entry[] = [];
  const now = new Date();
  for (const [kind, pattern] of Object.entries(ENTRY_NAMES)) {
    const folder = join(cache, kind);
    const used = new Set(
      inUse
        .filter((path) => isWithin(folder, path))
        .map((path) => path.slice(folder.length + 1).split(/[\\/]/)[0]),
    );
    bestEffort(() => sweepTemporaries(folder));
    for (const name of namesIn(folder).filter((other) => pattern.test(other))) {
      const path = join(folder, name);
      bestEffort(() => {
        const size = Math.max(LEAST_COST, (kind === "mods" && notedSize(path)) || sizeOf(path));
        const clock = clockOf(kind, path);
        if (!used.has(name))
          return void idle.push({
            path,
            size,
            lastUsed: lstatSync(clock, { throwIfNoEntry: false })?.mtimeMs ?? 0,
          });
        room -= size;
        utimesSync(clock, now, now);
      });
    }
  }
  const surplus = idle.sort((a, b) => b.lastUsed - a.lastUsed).filter(({ size }) => (room -= size) < 0);
  // One wait for all of them, since a game may hold its files for hours.
  const deadline = performance.now() + LITTLE_PATIENCE_MS;
  bestEffort(() =>
    whilePinsHold(cache, (isPinned) => {
      for (const { path } of surplus)
        if (!isPinned(path)) bestEffort(() => evict(path, deadline - performance.now()));
    }),
  );
}
