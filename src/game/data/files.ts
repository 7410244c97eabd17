// One game's labels.bin and ROMs, as entries of its archive.
import { JackinError } from "../../base/errors.js";
import { cut, didYouMean } from "../../base/text/phrases.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import type { Archive } from "../archive.js";
import type { Game } from "../game.js";
import { labelsEntry, romEntries, STEMS } from "./catalog.js";
import type { Language } from "./definition.js";

export interface Rom {
  language: Language;
  entry: ZipEntry;
}

export interface DataFiles {
  /** The game's name, such as "exe6". */
  stem: string;
  archive: Archive;
  labels: ZipEntry | undefined;
  /** Those that the archive has. The Japanese one is first, since published mods show that the game uses it. */
  roms: Rom[];
}

const stemOf = (name: string): string => name.toLowerCase().replace(/\.dat$/, "");

const known = new WeakMap<Archive, DataFiles>();

/** Undefined for an archive that holds no game. */
export function dataFilesOf(archive: Archive): DataFiles | undefined {
  const stem = stemOf(archive.name);
  if (!known.has(archive) && STEMS.includes(stem)) {
    const roms = Object.entries(romEntries(stem)).flatMap(([language, name]) => {
      const entry = archive.lookUp(name);
      return entry ? [{ language: language as Language, entry }] : [];
    });
    known.set(archive, { stem, archive, roms, labels: archive.lookUp(labelsEntry(stem)) });
  }
  return known.get(archive);
}

/** The list of a ROM's assets. How it is named beside a second version's ROM, such as rom_f.srl, is unknown. */
export function dicEntryOf({ archive, stem, roms }: DataFiles, rom: Rom): ZipEntry | undefined {
  const own = archive.lookUp(rom.entry.name.replace(/\.srl$/i, ".dic"));
  return own ?? (rom === roms[0] ? archive.lookUp(`${stem}/rom.dic`) : undefined);
}

/** The names of the games that this volume has. */
export function gamesIn(game: Game): string[] {
  const present = game.archiveNames().map(stemOf);
  return STEMS.filter((stem) => present.includes(stem));
}

/** `name` is a game's, such as "exe6", or its archive's. */
export function openDataFiles(game: Game, name: string): DataFiles {
  const stem = stemOf(name);
  if (!STEMS.includes(stem))
    throw new JackinError(
      `there is no game "${cut(name, 40)}"${didYouMean(cut(stem, 40), STEMS)}; the games are ${STEMS.join(", ")}`,
    );
  return dataFilesOf(game.archive(`${stem}.dat`))!;
}
