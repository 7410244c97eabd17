import type { Identity } from "../config/known-names.js";
import type { Mod, ModEntry } from "./mod.js";

export interface Problem {
  status: "failed" | "skipped";
  error: string;
  /** For a mod that fails only because another did: what went wrong first, and the mods from there to this. */
  root?: { cause: string; chain: string[] };
}

export interface Candidate {
  entry: ModEntry;
  enabled: boolean;
  /** These two are absent where its manifest is broken. */
  mod?: Mod;
  identity?: Identity;
  /** Every copy of this mod in the folder, itself included, newest first. */
  copies: Candidate[];
  /** The newer copy that stands for this one. */
  copyOf?: Candidate;
  /** Why it cannot load, whatever other mods do. */
  problem?: Problem;
}
