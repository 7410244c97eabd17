// What jackin.log tells of the last launch. It is history, which the player may have mended, so it gives notes only.
import { type Diagnostic, noteOf } from "../../base/diagnostic.js";
import { count, cut } from "../../base/text/phrases.js";
import type { Installation } from "../../game/installation.js";
import type { LogEntry, LogTag } from "../../protocol/log.js";
import { lastLaunchOf, type Log } from "../manager/logged-launch.js";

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

export function checkLastLaunch(game: Installation): Diagnostic[] {
  const log = lastLaunchOf(game);
  return log ? findingsIn(log) : [];
}
