import type { Diagnostic } from "../../base/diagnostic.js";
import type { Identity } from "../config/roster.js";
import type { ModEntry } from "./entry.js";
import type { Mod } from "./mod.js";

/** Where the reason is only a note, nothing is wrong with the mod. */
export const statusOf = ({ severity }: Diagnostic): "failed" | "skipped" =>
  severity === "note" ? "skipped" : "failed";

interface Listed {
  entry: ModEntry;
  enabled: boolean;
  /** Every copy of this mod in the folder, itself included, newest first. */
  copies: Candidate[];
  /** The newer copy that stands for this one. */
  copyOf?: Candidate;
  /** The newer mod with its id that runs instead. Nothing shows the two to be one, so they share nothing. */
  yieldsTo?: Candidate;
}

/** One that could not be opened, or was not tried. */
export interface BrokenCandidate extends Listed {
  mod?: undefined;
  identity?: undefined;
  problem: Diagnostic;
}

export interface OpenedCandidate extends Listed {
  mod: Mod;
  identity: Identity;
  /** Why it cannot load, whatever other mods do. */
  problem?: Diagnostic;
}

/** A test of `mod` tells which. */
export type Candidate = BrokenCandidate | OpenedCandidate;

export const isOpened = (candidate: Candidate): candidate is OpenedCandidate => candidate.mod !== undefined;

/** A native mod counts even while it is broken, so that mending it does not start it unasked. */
export const isUnsafe = ({ entry, mod }: Candidate): boolean =>
  entry.native !== undefined || mod?.manifest.unsafe === true;
