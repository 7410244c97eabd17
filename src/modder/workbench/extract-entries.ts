// Which files a request for some of an archive's entries comes to.
import { JackinError, naming, tryFormat } from "../../base/errors.js";
import { didYouMean, hex } from "../../base/text/phrases.js";
import { type Scripts, unpackMpak } from "../../formats/mpak.js";
import { parseMsg } from "../../formats/msg.js";
import { decompileMsg, type TextGame } from "../../formats/tpl/index.js";
import { isFolderEntry, type ZipEntry } from "../../formats/zip-directory.js";
import { type Archive, VERIFY_GAME_FILES } from "../../game/archive.js";
import type { Extracted, Extractor } from "./extractor.js";
import { type GameOfMpak, textGames } from "./game-text.js";

const ROM_BASE = 0x08000000;
const MPAK_PART = /\.(map|mpak)$/i;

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

/** With no names, every file. */
export function entriesNamed(archive: Archive, names: readonly string[]): ZipEntry[] {
  const files = archive.directory.entries.filter((entry) => !isFolderEntry(entry));
  return names.length === 0 ? files : names.flatMap((name) => entriesMatching(archive, files, name));
}

export interface Mpak {
  /** The path without its ending. */
  stem: string;
  parts: ZipEntry[];
  read: () => Scripts;
}

/** The mpak that this entry is one of the two files of. */
function mpakOf(archive: Archive, { name }: ZipEntry): Mpak | undefined {
  if (!MPAK_PART.test(name)) return undefined;
  const [map, mpak] = [".map", ".mpak"].map((ending) => archive.lookUp(name.replace(MPAK_PART, ending)));
  if (!map || !mpak) return undefined;
  const read = (): Scripts => {
    const [mapBytes, mpakBytes] = [archive.read(map), archive.read(mpak)];
    return naming(`${archive.name}: ${map.name}`, () => unpackMpak(mapBytes, mpakBytes), VERIFY_GAME_FILES);
  };
  return { stem: slashed(mpak.name).replace(MPAK_PART, ""), parts: [map, mpak], read };
}

export function mpaksIn(archive: Archive): Mpak[] {
  return archive.directory.entries.flatMap(
    (entry) => (/\.map$/i.test(entry.name) && mpakOf(archive, entry)) || [],
  );
}

/** What `merge_msgs_from_mod_directory` takes for this address. */
export const scriptId = (address: number): string => hex((address & ~ROM_BASE) >>> 0, 6).slice(2);

/** `merge_msgs_from_mod_directory` ignores other endings, so a script that it would refuse gets one. */
function scriptFiles({ stem, read }: Mpak, warn: (text: string) => void, game?: TextGame): Extracted[] {
  return Array.from(read(), ([address, script]) => {
    if ((address & ROM_BASE) === 0 || tryFormat(() => parseMsg(script)) === undefined) {
      const name = `${stem}/${hex(address, 6).slice(2)}.bin`;
      warn(`${name} cannot be merged as text; assign it to mpak[${hex(address, 8)}] instead`);
      return { name, read: () => script };
    }
    const id = scriptId(address);
    if (!game) return { name: `${stem}/${id}.msg`, read: () => script };
    const name = `${stem}/${id}.tpl`;
    return { name, read: () => Buffer.from(naming(name, () => decompileMsg(game, id, script))) };
  });
}

/** With no names, every entry. Either file of an mpak stands for its scripts. */
export function chooseEntries(
  archive: Archive,
  names: readonly string[],
  warn: (text: string) => void,
  gameOf?: GameOfMpak,
): Extracted[] {
  const chosen = entriesNamed(archive, names);
  const done = new Set<ZipEntry>();
  return chosen.flatMap((entry) => {
    if (done.has(entry)) return [];
    done.add(entry);
    const mpak = mpakOf(archive, entry);
    if (!mpak) return [{ name: slashed(entry.name), read: () => archive.read(entry) }];
    for (const part of mpak.parts) done.add(part);
    const game = gameOf?.(mpak.stem);
    if (typeof game !== "string") return scriptFiles(mpak, warn, game);
    // One language that the plugins lack should not keep the others back.
    if (chosen.every((other) => mpak.parts.includes(other))) throw new JackinError(game);
    warn(`${game}; its scripts are left as .msg files`);
    return scriptFiles(mpak, warn);
  });
}

export const entriesExtractor: Extractor = {
  takes: () => true,
  files({ archive, entries, options, warn }) {
    const gameOf = options.tpl ? textGames(options) : undefined;
    return chooseEntries(archive(), entries, warn, gameOf);
  },
};
