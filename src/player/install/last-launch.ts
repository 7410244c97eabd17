// What jackin.log tells of the last launch. It is history, which the player may have mended, so it gives notes only.
import { join } from "node:path";
import { type Diagnostic, noteOf } from "../../base/diagnostic.js";
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { cacheFolder, foldName } from "../../base/files/paths.js";
import { count, cut } from "../../base/text/phrases.js";
import { type Installation, OTHER_GAME } from "../../game/installation.js";
import { STEAM_APPS } from "../../game/steam.js";
import { type LogEntry, type LogTag, readTagged } from "../../protocol/log.js";
import { readUntagged } from "./untagged-log.js";

const LOG = "jackin.log";
/** A mod may print without end, and a launch's story is at the two ends of its log. */
const END_BYTES = 2 ** 23;
const MOST_TROUBLES = 20;
const LONGEST_TROUBLE = 600;

const SEND_LOG = "if the game is not still starting, send the log along when you ask for help";
const TURN_OFF = 'if the game is not still starting, turn that mod off with "jackin disable"';

/** What it means that a launch got no further than a step. The step's mod follows, if it has one. */
const STEPS: Partial<Record<LogTag, [outcome: string, remedy: string]>> = {
  window: ["stopped while checking the stored plan", SEND_LOG],
  host: ["stopped while starting the host", SEND_LOG],
  launcher: ["stopped while opening the launcher", "set launcher = false under [jackin] in chaudloader.toml"],
  "launcher-open": ["stopped in the launcher", SEND_LOG],
  "launcher-closed": ["stopped after the launcher", SEND_LOG],
  "launcher-failed": ["stopped after the launcher", SEND_LOG],
  "mod-running": ["stopped while running the mod", TURN_OFF],
  "mod-loading": ["stopped while loading the mod", TURN_OFF],
  "mod-starting": ["stopped while starting the mod", TURN_OFF],
  planned: ["stopped while applying the mods", SEND_LOG],
};
const TROUBLES: readonly LogTag[] = ["trouble", "gave-up", "launcher-failed", "not-redirected", "hooks-off"];

interface Log {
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

function outcomeOf(entries: readonly LogEntry[]): [outcome: string, remedy?: string] {
  const has = (wanted: LogTag): boolean => entries.some(({ tag }) => tag === wanted);
  if (has("gave-up")) return ["went on without mods"];
  if (has("applied")) {
    return has("exited")
      ? ["applied the mods, and the game exited"]
      : ["applied the mods; the game is still running, or it crashed or was killed"];
  }
  for (const { tag, subject } of entries.toReversed()) {
    const [outcome, remedy] = STEPS[tag] ?? [];
    if (outcome) return [subject ? `${outcome} ${subject}` : outcome, remedy];
  }
  return ["ended before the game made its window, so no mod ran", SEND_LOG];
}

function findingsIn({ path, entries }: Log): Diagnostic[] {
  const all = (wanted: LogTag): string[] =>
    entries.flatMap(({ tag, subject }) => (tag === wanted ? subject : []));
  const [time] = all("time");
  const [outcome, remedy] = outcomeOf(entries);
  const hooks = all("hooked");
  const redirected = all("redirected");
  const opened = [...redirected, ...all("not-redirected")];
  const unopened = all("will-redirect").filter((file) => !opened.includes(file));
  const listing = (title: string, names: string[]): Diagnostic[] =>
    names.length > 0 ? [noteOf("last-launch", `${title}: ${names.join(", ")}`)] : [];
  return [
    noteOf("last-launch", `the last launch${time ? `, at ${time},` : ""} ${outcome}; its log is ${path}`, {
      remedy,
    }),
    ...listing(`it placed ${count(hooks.length, "hook")}`, hooks),
    ...listing(`it redirected ${count(redirected.length, "file")}`, redirected),
    ...listing("the game never asked for", unopened),
    ...entries
      .filter(({ tag }) => TROUBLES.includes(tag))
      .slice(0, MOST_TROUBLES)
      .map(({ words }) => noteOf("last-launch", `the log says: ${cut(words, LONGEST_TROUBLE)}`)),
  ];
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

export function checkLastLaunch(game: Installation): Diagnostic[] {
  const log = lastLaunchOf(game);
  return log ? findingsIn(log) : [];
}
