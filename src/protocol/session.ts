// What the injector notes of a time of play, so that the next launch can tell the player what came of it.
import { entries, flag, type Infer, list, optional, struct, text, u32 } from "../formats/wire.js";

const MOD_IN_PLAY = struct("ModInPlay", {
  name: text,
  title: text,
  version: text,
  /** Every setting, as text. */
  settings: entries(text),
  combines: flag,
  /** False for one that was on, but failed or was skipped. */
  hasStarted: flag,
});
export type ModInPlay = Infer<typeof MOD_IN_PLAY>;

export const LINEUP = struct("Lineup", {
  exeCrc32: u32,
  /** Those that were on, in load order. */
  mods: list(MOD_IN_PLAY),
});
export type Lineup = Infer<typeof LINEUP>;

/** A record beside the stored launch. */
export const SESSION = struct("Session", {
  lineup: LINEUP,
  /** The game ended by itself, or has run for a while. A crash may still have followed. */
  wentWell: flag,
  /** The last earlier one that went well and did not crash. */
  lastGood: optional(LINEUP),
  /** Why each mod failed that did so once the game had started. */
  failures: entries(text),
  /** Whether one of those had not failed in the session before. */
  hasNews: flag,
});
export type Session = Infer<typeof SESSION>;
