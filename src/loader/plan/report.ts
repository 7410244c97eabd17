// What a run tells its caller. `jackin run --json` prints a Report as it is.
import type { Diagnostic } from "../../base/diagnostic.js";
import type { Profile } from "../../game/installation.js";
import type { PartKind } from "../mods/parts/table.js";
import type { Advice, Effect, Overlap } from "./target.js";

/** `skipped` means not for this game or loader version, a copy of another mod, or an unfinished download. */
export type ModStatus = "ok" | "failed" | "skipped" | "disabled";

export interface ModReport {
  /** The entry in `mods/`, less an archive's ending. */
  name: string;
  status: ModStatus;
  /** Why it failed or was skipped. */
  error: string | null;
  /** What it printed, a line each. */
  log: string[];
  /** From the manifest, where that was read. */
  title?: string;
  version?: string;
  /** Of a mod that has loaded. Each has a `note` where the changes do not show what it does. */
  parts?: { kind: PartKind; note?: string }[];
  /** For a native mod that passed its checks: headless it is only `checked`, and in the game it is `starting`. */
  native?: "checked" | "starting";
  /** Present where that native code is a mod's C++ scripts. */
  scripts?: true;
  /** Present where its live.lua is to run while the game does. A headless run does not run it. */
  live?: true;
  /** The names of the hooks that its hooks.lua makes. They run only in the game and in tests. */
  hooks?: string[];
  /** The calls that led to a Lua error, innermost first. */
  traceback?: string[];
  /** Present where the mod did not run, because all that it reads is as it was: this is its last run. */
  cached?: true;
}

export interface Change {
  mod: string;
  kind: "file" | "text" | "sound" | "pack" | "bank" | "memory" | "dll";
  target: string;
  detail: string;
  /** The `target` and the `detail`, as data. */
  effect: Effect;
}

/** What one mod made of an entry of a msg script. */
export interface ConflictLine {
  mod: string;
  entry: number;
  tpl: string;
}

export interface Conflict {
  target: string;
  /** The `target`, as data. */
  place: Overlap;
  /** In load order. */
  mods: string[];
  remedy?: string;
  /** Whether listing the last mod under `combine` would keep more. */
  combinable?: true;
  /** The `remedy`, as data. */
  advice?: Advice;
  /** For the first entries in conflict, where there are plugins to read them with. */
  lines?: ConflictLine[];
}

/** The mods that ran, by what they can do to play. */
export interface Play {
  /** Equal on two machines when `mods` change the same. "none" where they change nothing. */
  fingerprint: string;
  mods: string[];
  /** Those that change only pictures, fonts and sounds. */
  looksOnly: string[];
}

export interface Report {
  game: { name: Profile; exe_crc32: number };
  /** In load order. */
  mods: ModReport[];
  changes: Change[];
  conflicts: Conflict[];
  /** Absent in a test's run. */
  play?: Play;
  warnings: string[];
  /** Each mod's `error`, and then each of the `warnings`, as data. */
  diagnostics: Diagnostic[];
}
