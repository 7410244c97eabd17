// Writes jackin-profiles.index, by which the injector finds a profile's stored launch without a host.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { u32s } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { bestEffort } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { statIfThere } from "../../base/files/stamp.js";
import { digestOf } from "../../formats/digest.js";
import { encode } from "../../formats/wire.js";
import { cacheProblem } from "../../loader/cache/folder.js";
import { type Profiles, readProfiles, type StoredProfile } from "../../loader/config/profiles-file.js";
import { besideProfile, choiceFilesOf } from "../../loader/mods/choice-files.js";
import { PROFILE_INDEX } from "../../protocol/profiles.js";
import { PROTOCOL_VERSION } from "../../protocol/version.js";
import { capture, leadersOf, lookAt, type Place, setUpOf, type Today } from "./set-up.js";

export const INDEX_FILE = "jackin-profiles.index";

export const planEndingOf = (name: string): string => `x${crc32(Buffer.from(name)).toString(16)}.plan`;

/** Equal where a launch would read the same from the files of the player's choices. */
function keyOf(profile: StoredProfile, { config, modSet }: Today): string {
  const { known } = modSet;
  const { lists, settings } = setUpOf(profile, modSet);
  const mods = leadersOf(modSet).map((mod) =>
    JSON.stringify([
      mod.entry.name,
      mod.problem?.code,
      known.verdictOn(mod).isNew,
      known.stemOf(mod, "saved"),
      settings.find(({ name }) => name === mod.entry.name)!.all,
    ]),
  );
  const chosen = [lists.enabledMods.toSorted(), lists.order, lists.combine.toSorted()];
  return digestOf([JSON.stringify([profile.name, besideProfile(config), chosen]), ...mods.sort()]);
}

/** It also tells apart what no switch would write, such as a mod that runs because there is no list. */
export function keyInUse({ inUse }: Profiles, today: Today): string {
  const now = capture(inUse, today);
  const allowed = setUpOf(now, today.modSet).lists.enabledMods;
  const others = today.modSet.candidates
    .filter(({ enabled, copyOf, entry }) => enabled && !copyOf && !allowed.includes(entry.name))
    .map(({ entry }) => entry.name);
  return [keyOf(now, today), ...others].join(" ");
}

/** Where the game's folder is read-only there is no index, and one stored launch serves all profiles. */
export const canIndex = ({ installation }: Pick<Place, "installation">): boolean =>
  cacheProblem(installation.folder) === undefined;

/** Losing it costs one host. Call with the choices locked. */
export function writeIndex(place: Place): void {
  const { installation } = place;
  bestEffort(() => {
    const stored = readProfiles(installation.folder);
    if (!stored || stored.isSwitching || stored.returnsTo !== undefined) return;
    const today = lookAt(place);
    const index = encode(PROFILE_INDEX, {
      files: choiceFilesOf(installation, today.modSet).map((path) => ({
        path: relative(installation.folder, path).replaceAll("/", "\\"),
        checksum: statIfThere(path) ? crc32(readFileSync(path)) : -1,
      })),
      inUse: stored.inUse,
      profiles: stored.profiles.map((profile) => ({
        name: profile.name,
        key: profile.name === stored.inUse ? keyInUse(stored, today) : keyOf(profile, today),
        planEnding: planEndingOf(profile.name),
      })),
    });
    const contents = Buffer.concat([u32s([PROTOCOL_VERSION]), index]);
    writeAtomically(join(installation.folder, INDEX_FILE), [u32s([crc32(contents)]), contents], {
      durable: false,
    });
  });
}
