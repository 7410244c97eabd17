// Whatever jackin has to say about a mod, a file or a game. Code decides by its fields, and never by its words.

/** Each keeps its meaning from release to release. docs/diagnostics.md explains them. */
export type Code =
  // A file
  | "bad-format"
  | "bad-value"
  | "encoding"
  | "missing-key"
  | "syntax"
  | "system"
  | "unknown-key"
  // The mods folder and the config
  | "absent-mod"
  | "became-unsafe"
  | "copy"
  | "maybe-copy"
  | "name-taken"
  | "stray-manifest"
  | "unfinished-download"
  | "unsupported-key"
  // Why a mod cannot load, or may not
  | "broken"
  | "bug"
  | "dependency-cycle"
  | "dependency-disabled"
  | "dependency-failed"
  | "dependency-missing"
  | "dependency-chain"
  | "dll-import"
  | "missing-file"
  | "not-built"
  | "wrong-exe"
  | "wrong-game"
  | "wrong-loader"
  // A run
  | "appended-elsewhere"
  | "bad-place"
  | "dll-not-run"
  | "dll-not-undone"
  | "kept-partial"
  | "lua-error"
  | "misfit"
  | "no-cache"
  | "packed-exe"
  | "plugins"
  | "remembered"
  | "rolled-back"
  | "rom-alone"
  | "art-not-found"
  | "stopped"
  | "lacking-animation"
  | "uncombinable"
  | "unknown-sound"
  | "wrong-codec"
  // A mod in the making
  | "build"
  | "chaudloader"
  | "missing-export"
  | "needs-unsafe"
  | "not-packed"
  | "outside-mod"
  | "twin-character"
  | "unfit-file"
  | "unfit-name"
  | "unknown-codec"
  | "unsafe"
  | "unused-module"
  // What doctor finds
  | "app-control"
  | "conflict"
  | "disabled"
  | "game-files"
  | "installation"
  | "last-launch"
  | "other-loader"
  | "read-only";

export interface Place {
  file: string;
  /** From 1. */
  line: number;
  /** From 1, in code points. */
  column?: number;
  /** The whole line. */
  source?: string;
}

export interface Diagnostic extends Partial<Place> {
  code: Code;
  severity: "error" | "warning" | "note";
  mod?: string;
  /** In English. It names the file, unless there is a `line`. */
  message: string;
  remedy?: string;
  /** What the message and the remedy were made from, for saying them in other words. */
  values?: Record<string, string | number | string[]>;
  /** Present where the message says by itself which mod is meant. */
  namesMod?: true;
  notes?: Diagnostic[];
}

export type Details = Omit<Diagnostic, "code" | "severity" | "message">;
export type Warn = (warning: Diagnostic) => void;

const ofSeverity =
  (severity: Diagnostic["severity"]) =>
  <More extends Details>(code: Code, message: string, details?: More): Diagnostic & More =>
    ({ code, severity, message, ...withoutAbsent(details) }) as Diagnostic & More;

/** So that a diagnostic is the same once it has been through JSON. */
function withoutAbsent(details: Details = {}): Details {
  return Object.fromEntries(Object.entries<unknown>(details).filter(([, value]) => value !== undefined));
}

export const errorOf = ofSeverity("error");
export const warningOf = ofSeverity("warning");
export const noteOf = ofSeverity("note");

/** Passes on each warning as one about this mod. */
export function aboutMod(mod: string, warn: Warn): Warn {
  return (warning) => warn({ ...warning, mod });
}

/** `file:line:column: message; remedy`. */
export function headlineOf({
  file,
  line,
  column,
  message,
  remedy,
}: Omit<Diagnostic, "code" | "severity">): string {
  const place = line === undefined ? "" : `${file}:${line}:${column === undefined ? "" : `${column}:`} `;
  return place + message + (remedy === undefined ? "" : `; ${remedy}`);
}

/** The headline, and a line for each note. For where the mod is known. */
export function textOf(diagnostic: Diagnostic): string {
  return [diagnostic, ...(diagnostic.notes ?? [])].map(headlineOf).join("\n");
}

/** For a list that is about several mods. */
export function textWithMod(diagnostic: Diagnostic): string {
  const { mod, namesMod } = diagnostic;
  return (mod === undefined || namesMod ? "" : `${mod}: `) + textOf(diagnostic);
}
