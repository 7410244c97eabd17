// Named set-ups, as the launcher shows them and as a warm launch finds their plans.
import { i64, type Infer, list, struct, text } from "../formats/wire.js";

export const SHOWN_PROFILE = struct("ShownProfile", {
  name: text,
  /** Those that are on. */
  mods: text,
});
export type ShownProfile = Infer<typeof SHOWN_PROFILE>;

/**
 * jackin-profiles.index, beside the game, in the form of a record. A switch rewrites the files that hold the player's
 * choices, so a profile's stored launch rests on what they mean, its `key`, and not on their stamps.
 */
export const PROFILE_INDEX = struct("ProfileIndex", {
  /** The index holds while these do. Paths count from the game's folder, and an absent file's checksum is -1. */
  files: list(struct("SummedFile", { path: text, checksum: i64 })),
  inUse: text,
  /** `planEnding` takes the place of ".plan" in the name of the stored launch. */
  profiles: list(struct("IndexedProfile", { name: text, key: text, planEnding: text })),
});
export type ProfileIndex = Infer<typeof PROFILE_INDEX>;
