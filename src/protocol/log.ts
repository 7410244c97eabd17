// The lines of jackin.log that `doctor` reads start with `<tag> ` or `<tag subject> `. Their words may change; tags do not.
// No name in Windows can hold an angle bracket, and a mod's own lines start with a square one.

/** The injector writes them with `tagged` of its base/log.hpp. docs/in-game.md says what each means. */
export const LOG_TAGS = [
  "launch",
  "time",
  "window",
  "host",
  "launcher",
  "launcher-open",
  "launcher-closed",
  "launcher-failed",
  "mod-running",
  "mod-loading",
  "mod-starting",
  "mod-failed",
  "mod-retried",
  "backed-up",
  "planned",
  "applied",
  "gave-up",
  "exited",
  "hooked",
  "hooks-off",
  "will-redirect",
  "redirected",
  "not-redirected",
  "trouble",
  "found",
  "opened",
  "memory",
  "earlier-game",
] as const;

export type LogTag = (typeof LOG_TAGS)[number];

export interface LogEntry {
  tag: LogTag;
  /** The exe, mod, function or file that it is about, or empty. */
  subject: string;
  words: string;
}

export function tagged(tag: LogTag, words: string, subject = ""): string {
  return `<${tag}${subject && ` ${subject}`}> ${words}`;
}

/** Undefined for a line with no tag, or with one of a later release's. */
export function readTagged(line: string): LogEntry | undefined {
  const [, name, subject = "", words = ""] = /^<([a-z-]+)(?: (.*?))?> (.*)/.exec(line) ?? [];
  const tag = LOG_TAGS.find((known) => known === name);
  return tag && { tag, subject, words };
}
