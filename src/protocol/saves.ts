// What the injector needs to tell whether the player's saves are due a backup, and what the launcher shows of those.
import { flag, i64, type Infer, list, optional, struct, text } from "../formats/wire.js";
import { FACTS } from "./facts.js";

export const PLAYED_MODS = struct("PlayedMods", {
  /** Equal for the same mods, in the same order and with the same settings. */
  digest: text,
  /** Each with its version. */
  titles: list(text),
});
export type PlayedMods = Infer<typeof PLAYED_MODS>;

/** A record beside the stored launch. Without it, a host looks at the saves. */
export const SAVES_WATCH = struct("SavesWatch", {
  /** Those of the last launch. A warm launch with others writes its own here. */
  played: PLAYED_MODS,
  /** The day of the last backup, in milliseconds since 1970. On any other, changed saves are due one. */
  dayStart: i64,
  dayEnd: i64,
  /** While these hold, the saves are as the last backup has them. Absent where they have changed already. */
  backedUp: optional(FACTS),
  /** While these hold, no restore was interrupted and the last backup is there. */
  undisturbed: FACTS,
});
export type SavesWatch = Infer<typeof SAVES_WATCH>;

const SHOWN_BACKUP = struct("ShownBackup", {
  id: text,
  /** In the player's own time zone. */
  time: text,
  reason: text,
  /** What the saves in it were last played with. */
  mods: text,
  files: text,
  /** Empty where every checksum holds. */
  damage: text,
  isBeforeAnyMod: flag,
});

export const SHOWN_BACKUPS = struct("ShownBackups", {
  /** What came of the player's last request. */
  outcome: text,
  /** The same, for the log. */
  englishOutcome: text,
  hasFailed: flag,
  /** Newest first. */
  backups: list(SHOWN_BACKUP),
});
export type ShownBackups = Infer<typeof SHOWN_BACKUPS>;
