// A profile as a file for a friend: a zip of jackin-profile.json and, if asked for, the mods under mods/.
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { bestEffort, JackinError, naming, UsageError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { isWithin, joinAnyCase, realLocation } from "../../base/files/paths.js";
import { statIfThere } from "../../base/files/stamp.js";
import { readZipDirectory } from "../../formats/zip-directory.js";
import { readJsonFile } from "../../loader/config/json-file.js";
import { isProfile, type ProfileMod, type StoredProfile } from "../../loader/config/profiles-file.js";
import { MAX_ENTRIES } from "../../loader/mod-files/allowance.js";
import { unpackArchive } from "../../loader/mod-files/unpack.js";
import { checkZipLimits, type ZipItem, zipPieces } from "../../loader/mod-files/zip-pieces.js";
import type { Candidate } from "../../loader/mods/candidate.js";
import { claimsToBe } from "../../loader/mods/identity.js";
import { loaderFilesIn } from "../../loader/mods/loader-folders.js";
import { withPriority } from "../../loader/mods/order.js";
import type { ModSet } from "../../loader/mods/resolve.js";
import { shippedFiles } from "../../loader/mods/shipped-files.js";
import { addDownload } from "../manager/add-download.js";
import { lookAt, matchMods, type Place, setUpOf, type Shortfall, shortfallOf } from "./set-up.js";
import { checkedName, Shelf, withShelf } from "./shelf.js";

export const EXPORT_ENDING = ".jackin-profile";
const DESCRIPTION = "jackin-profile.json";
const VERSION = 1;
const MOST_MODS = 2000;

export interface Export {
  name: string;
  path: string;
  /** The files and folders of mods/ that it holds. */
  downloads: string[];
}

export interface Import extends Shortfall {
  /** Numbered, where a profile had the name already. */
  name: string;
  /** In the mods folder. */
  added: string[];
  /** Mods that were here already, in another version than the profile's. */
  otherVersions: { name: string; yours: string; theirs: string }[];
}

/** Only these fields leave a machine or enter one. */
function shared({ name, identity, isOn, combines, place, settings }: ProfileMod): ProfileMod {
  const { id, folder = "", title = "", variant, version, authors } = identity ?? {};
  return {
    name,
    ...(identity && { identity: { id, folder, title, variant, version, authors } }),
    isOn,
    combines: combines === true,
    place,
    settings,
  };
}

/** A mod in mods/config, say, would take the player's own files out with it, or bring settings for other mods in. */
const canTravel = (download: string): boolean => loaderFilesIn(basename(download)) === undefined;

function itemsOf(download: string, { candidates, known }: ModSet): ZipItem[] {
  const name = `mods/${basename(download)}`;
  const stats = statSync(download);
  if (stats.isFile()) return [{ name, path: download, size: stats.size }];
  const inside = candidates.filter(({ entry }) => entry.download === download);
  // Wine lists a link to a file as a file.
  return shippedFiles(download, inside, known, new Inputs())
    .map((file) => ({ name: `${name}/${file}`, path: realLocation(join(download, file)) }))
    .filter(({ path }) => isWithin(realLocation(download), path))
    .map((item) => ({ ...item, size: statSync(item.path).size }));
}

/** Whether it is an export, whatever it is called. */
export function isExport(path: string): boolean {
  let isOne = path.toLowerCase().endsWith(EXPORT_ENDING);
  bestEffort(() => {
    const { entries } = readZipDirectory(new Inputs().open(path, path), MAX_ENTRIES);
    isOne ||= entries.some(({ name }) => name === DESCRIPTION);
  });
  return isOne;
}

export function exportTo(path: string, place: Place, typed: string, withMods: boolean): Export {
  const shelf = new Shelf(place);
  const { modSet } = shelf.today;
  const profile = shelf.get(typed);
  if (isWithin(realLocation(place.installation.mods), realLocation(path)))
    throw new UsageError(`${path} is in the mods folder; choose another place`);
  const existing = statIfThere(path);
  if (existing && (!existing.isFile() || (existing.size > 0 && !isExport(path))))
    throw new UsageError(`${path} exists, and is no exported profile; choose another name`);

  const matches = matchMods(profile, modSet);
  const on = profile.mods.filter(({ isOn }) => isOn);
  const placed = on.filter((entry) => entry.place !== undefined).sort((a, b) => a.place! - b.place!);
  // Every mod gets a place, since the friend's downloads may have names that sort otherwise.
  const mods = withPriority(on, placed, () => []).map((entry, at) => shared({ ...entry, place: at }));
  const contents = Buffer.from(
    `${JSON.stringify({ version: VERSION, name: profile.name, mods }, null, 2)}\n`,
  );
  const downloads = withMods
    ? [...new Set(on.flatMap((entry) => matches.get(entry)?.entry.download ?? []))].filter(canTravel)
    : [];
  const items = [
    { name: DESCRIPTION, path, size: contents.length, contents },
    ...downloads.flatMap((download) => itemsOf(download, modSet)),
  ];
  checkZipLimits(items);
  writeAtomically(path, zipPieces(items));
  return { name: profile.name, path, downloads: downloads.map((download) => basename(download)) };
}

function readDescription(folder: string): StoredProfile {
  const read = readJsonFile<StoredProfile & { version: number }>(
    joinAnyCase(folder, DESCRIPTION),
    new Inputs(),
  );
  if (Number(read?.version) > VERSION) throw new JackinError("a later jackin exported it; update jackin");
  if (!isProfile(read) || read.mods.length > MOST_MODS)
    throw new JackinError(`it is no profile, or its ${DESCRIPTION} is damaged; ask for it again`);
  return { name: checkedName(read.name), mods: read.mods.map(shared) };
}

/** Those that hold only mods which are not here. Another version of one that is here would run in its place. */
function newDownloads(offered: readonly Candidate[], { candidates }: ModSet): string[] {
  const isHere = ({ identity }: Candidate): boolean =>
    candidates.some((own) => identity && own.identity && claimsToBe(own.identity, identity));
  const taken = new Set(offered.filter(isHere).map(({ entry }) => entry.download));
  const opened = offered.filter(({ mod }) => mod).map(({ entry }) => entry.download);
  return [...new Set(opened)].filter((download) => canTravel(download) && !taken.has(download));
}

/** The new mods are off in every other profile, and none is approved, whatever was said of an earlier one like it. */
function addMods(shelf: Shelf, downloads: readonly string[]): string[] {
  const { place } = shelf;
  const { installation } = place;
  shelf.closeList();
  // A name that is listed for a mod which is gone would start whatever arrives under it.
  const { config, modSet } = shelf.today;
  if (config.enabledMods!.some((name) => modSet.known.listedAs(name).length === 0))
    shelf.use(shelf.stored.inUse, shelf.stored.returnsTo);
  const added: string[] = [];
  for (const download of downloads) {
    // One that cannot be added is named as missing.
    bestEffort(() => {
      const { name, wasThere } = addDownload(download, installation.mods, place.cache);
      if (!wasThere) added.push(name);
    });
  }
  const { candidates, known } = lookAt(place).modSet;
  const arrived = candidates.filter(({ entry }) => added.includes(basename(entry.download)));
  known.saveDecisions(installation.config, {}, new Map(arrived.map((mod) => [mod, false])), "by an import");
  shelf.today = lookAt(place);
  return added;
}

/** It switches to nothing, and replaces nothing. */
export function importFrom(path: string, place: Place): Import {
  const folder = unpackArchive(path, place.cache(), new Inputs());
  const theirs = naming(basename(path), () => readDescription(folder));
  const modsFolder = join(folder, "mods");
  const offered = statIfThere(modsFolder)?.isDirectory() ? lookAt(place, modsFolder).modSet.candidates : [];
  return withShelf(place, (shelf) => {
    const downloads = newDownloads(offered, shelf.today.modSet);
    const added = downloads.length > 0 ? addMods(shelf, downloads) : [];
    const { modSet } = shelf.today;
    const matches = matchMods(theirs, modSet);
    const mods = theirs.mods.map((entry) => {
      const mod = matches.get(entry);
      return mod ? { ...entry, key: modSet.known.keyOf(mod), name: mod.entry.name } : entry;
    });
    const { profile } = setUpOf({ name: shelf.freeName(theirs.name), mods }, modSet);
    shelf.put(profile);
    const otherVersions = Array.from(matches, ([entry, mod]) => ({
      name: mod.entry.name,
      yours: mod.identity?.version ?? "?",
      theirs: entry.identity?.version ?? "?",
    })).filter((versions) => versions.yours !== versions.theirs);
    return { name: profile.name, added, otherVersions, ...shortfallOf(profile) };
  });
}
