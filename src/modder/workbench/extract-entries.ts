// Which files a request for some of an archive's entries comes to.
import { JackinError, naming, tryFormat } from "../../base/errors.js";
import { didYouMean, hex } from "../../base/text/phrases.js";
import { unpackMpak } from "../../formats/mpak.js";
import { parseMsg } from "../../formats/msg.js";
import { isFolderEntry, type ZipEntry } from "../../formats/zip-directory.js";
import { type Archive, VERIFY_GAME_FILES } from "../../game/archive.js";

const ROM_BASE = 0x08000000;
const MPAK_PART = /\.(map|mpak)$/i;

export interface Extracted {
  /** As the archive spells it, so not yet known to be a safe path. */
  name: string;
  read: () => Uint8Array;
}

const slashed = (name: string): string => name.replaceAll("\\", "/");

function entriesMatching(archive: Archive, files: readonly ZipEntry[], typed: string): ZipEntry[] {
  const wanted = slashed(typed).replace(/^(\.?\/)+|\/+$/g, "");
  const key = wanted.toLowerCase();
  const found = files.filter((entry) => {
    const name = slashed(entry.name).toLowerCase();
    return name === key || name.startsWith(`${key}/`) || name.replace(MPAK_PART, "") === key;
  });
  if (found.length > 0) return found;
  const names = files.map(({ name }) => slashed(name));
  const choices = [...names, ...names.map((name) => name.replace(MPAK_PART, ""))];
  throw new JackinError(
    `${archive.name} has no entry "${typed}"${didYouMean(wanted, choices)}; name no entry to extract them all`,
  );
}

/** `merge_msgs_from_mod_directory` ignores other endings, so a script that it would refuse gets one. */
function scriptFiles(
  archive: Archive,
  map: ZipEntry,
  mpak: ZipEntry,
  warn: (text: string) => void,
): Extracted[] {
  const stem = slashed(mpak.name).replace(MPAK_PART, "");
  const [mapBytes, mpakBytes] = [archive.read(map), archive.read(mpak)];
  const scripts = naming(
    `${archive.name}: ${map.name}`,
    () => unpackMpak(mapBytes, mpakBytes),
    VERIFY_GAME_FILES,
  );
  return Array.from(scripts, ([address, script]) => {
    const merges = (address & ROM_BASE) !== 0 && tryFormat(() => parseMsg(script)) !== undefined;
    const name = `${stem}/${hex(merges ? address - ROM_BASE : address, 6).slice(2)}.${merges ? "msg" : "bin"}`;
    if (!merges) warn(`${name} cannot be merged as text; assign it to mpak[${hex(address, 8)}] instead`);
    return { name, read: () => script };
  });
}

/** With no names, every entry. Either file of an mpak stands for its scripts. */
export function chooseEntries(
  archive: Archive,
  names: readonly string[],
  warn: (text: string) => void,
): Extracted[] {
  const files = archive.directory.entries.filter((entry) => !isFolderEntry(entry));
  const chosen = names.length === 0 ? files : names.flatMap((name) => entriesMatching(archive, files, name));
  const done = new Set<ZipEntry>();
  return chosen.flatMap((entry) => {
    if (done.has(entry)) return [];
    done.add(entry);
    const [map, mpak] = MPAK_PART.test(entry.name)
      ? [".map", ".mpak"].map((ending) => archive.lookUp(entry.name.replace(MPAK_PART, ending)))
      : [];
    if (!map || !mpak) return [{ name: slashed(entry.name), read: () => archive.read(entry) }];
    done.add(map).add(mpak);
    return scriptFiles(archive, map, mpak, warn);
  });
}
