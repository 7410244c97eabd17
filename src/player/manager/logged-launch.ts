// Finds and reads the last launch's jackin.log.
import { join } from "node:path";
import type { Diagnostic } from "../../base/diagnostic.js";
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { cacheFolder, foldName } from "../../base/files/paths.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import { STEAM_APPS } from "../../game/steam.js";
import { type LogEntry, readTagged } from "../../protocol/log.js";
import { failureInPlay } from "./last-session.js";
import { readUntagged } from "./untagged-log.js";

const LOG = "jackin.log";
/** A mod may print without end, and a launch's story is at the two ends of its log. */
const END_BYTES = 2 ** 23;

export interface Log {
  path: string;
  modified: number;
  exe: string;
  /** Of the last launch. */
  entries: LogEntry[];
}

/** Where the injector writes if the game's folder is read-only, on this system or inside Proton's prefix. */
function fallbackLogs({ folder, volume }: Installation): string[] {
  const own = join(cacheFolder(), LOG);
  if (volume === OTHER_GAME) return [own];
  const prefix = join(folder, "../../../compatdata", String(STEAM_APPS[volume]), "pfx");
  return [own, join(prefix, "drive_c/users/steamuser/AppData/Local/jackin", LOG)];
}

function readLog(path: string): Log[] {
  const logs: Log[] = [];
  bestEffort(() => {
    const inputs = new Inputs();
    const stats = inputs.stat(path);
    if (!stats?.isFile()) return;
    const source = inputs.open(path, path);
    const head = Math.min(source.size, END_BYTES);
    const tail = Math.min(source.size - head, END_BYTES);
    const lines = String(Buffer.concat([source.read(0, head), source.read(source.size - tail, tail)])).split(
      /\r?\n/,
    );
    const isTagged = lines.some((line) => readTagged(line)?.tag === "launch");
    const entries = lines.flatMap((line) => (isTagged ? readTagged : readUntagged)(line) ?? []);
    const [launch, ...rest] = entries.slice(entries.findLastIndex(({ tag }) => tag === "launch"));
    if (launch?.tag === "launch")
      logs.push({ path, modified: stats.mtimeMs, exe: launch.subject, entries: rest });
  });
  return logs;
}

/** Every game shares the fallback. Wine spells the start of a path in its own way, so only the end is compared. */
function isOf({ exe }: Installation, log: Log): boolean {
  const endOf = (path: string): string => foldName(path.split(/[\\/]/).slice(-3).join("/"));
  return endOf(log.exe) === endOf(exe);
}

export function lastLaunchOf(game: Installation): Log | undefined {
  const [newest] = [
    ...readLog(join(game.folder, LOG)),
    ...fallbackLogs(game)
      .flatMap(readLog)
      .filter((log) => isOf(game, log)),
  ].sort((a, b) => b.modified - a.modified);
  return newest;
}

/** The mods that failed once the game had started. A command may run outside Proton, where the log is all that it finds. */
export function loggedFailures(game: Installation): Map<string, Diagnostic> {
  const failures = new Map<string, Diagnostic>();
  for (const { tag, subject, words } of lastLaunchOf(game)?.entries ?? []) {
    if (tag === "mod-failed") failures.set(subject, failureInPlay(subject, words));
    if (tag === "mod-retried") failures.delete(subject);
  }
  return failures;
}
