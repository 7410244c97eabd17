// Which profile played a lineup. The injector keeps one last good lineup, whatever the profile.
import { CacheRecord } from "../../loader/cache/records.js";
import { FIRST_PROFILE, profilesIfReadable } from "../../loader/config/profiles-file.js";
import type { Lineup } from "../../protocol/session.js";
import type { Place } from "./set-up.js";
import { type Switch, withShelf } from "./shelf.js";

function recordOf({ installation, cache }: Place, profile: string, { mods }: Lineup): CacheRecord<true> {
  const played = mods.map(({ name, version, settings, combines }) => [name, version, settings, combines]);
  return new CacheRecord(cache(), "play", [installation.exe, profile, played]);
}

export const noteLineup = (place: Place, profile: string, lineup: Lineup): void =>
  recordOf(place, profile, lineup).save(true);

/** Undefined where that is the one in use, or is gone. What was played before any was saved is the first's. */
export function switchToProfileOf(lineup: Lineup, place: Place): Switch | undefined {
  const stored = profilesIfReadable(place.installation.folder);
  if (!stored) return undefined;
  const names = [stored.inUse, ...stored.profiles.map(({ name }) => name)];
  const owner = names.find((name) => recordOf(place, name, lineup).load()) ?? FIRST_PROFILE;
  if (owner === stored.inUse || !names.includes(owner)) return undefined;
  return withShelf(place, (shelf) => shelf.use(owner, shelf.stored.returnsTo));
}
