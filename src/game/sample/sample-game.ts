// A small game with the real one's names, layout and formats. What its files hold is made up.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { UsageError } from "../../base/errors.js";
import { namesIn } from "../../base/files/paths.js";
import { labelsEntry, romEntries } from "../data/catalog.js";
import type { Language } from "../data/definition.js";
import { ARCHIVE_STEMS, type Volume } from "../installation.js";
import { type Files, mpakFiles, writeFiles, writeGame } from "./game-files.js";
import { sampleDic } from "./sample-art.js";
import { romWithTables, sampleLabels } from "./sample-data.js";
import { sampleBorders, samplePictures } from "./sample-pictures.js";
import { samplePack } from "./sample-sounds.js";
import { samplePlugins, sampleScripts } from "./sample-text.js";

const MARKER = "sample-game.txt";

/** The header's region letter tells the twins apart, so that a test notices one written over the other. */
function sampleRom(stem: string, language: Language): Buffer {
  const rom = romWithTables(stem, language);
  rom.write(`SAMPLE ${stem.toUpperCase()}`, 0xa0);
  rom.write(language === "english" ? "E" : "", 0xaf);
  // A table that no real game has, at 0x1000: u16 damage, u16 cost. Tests that people have written count on it.
  for (let chip = 0; chip < 16; chip++)
    rom.writeUInt32LE((40 + chip * 10) | ((chip + 1) << 16), 0x1000 + chip * 4);
  return rom;
}

export function sampleArchive(stem: string): Files {
  const { japanese, english } = romEntries(stem);
  return {
    [japanese]: sampleRom(stem, "japanese"),
    [english]: sampleRom(stem, "english"),
    [labelsEntry(stem)]: sampleLabels(stem),
    [`${stem}/rom.dic`]: sampleDic(),
    ...samplePictures(stem),
    ...mpakFiles(`${stem}/data/msg/message_eng`, {
      // Plain ASCII, unlike any real script. Tests that people have written count on these two.
      0x08700000: ["Good morning!", "Time for school.", "Jack in!"],
      0x08700100: ["Cannon", "Sword", "Recover"],
      ...sampleScripts(),
    }),
  };
}

export function sampleArchives(volume: Volume): Record<string, Files> {
  const games = ARCHIVE_STEMS[volume].map((stem) => [`${stem}.dat`, sampleArchive(stem)] as const);
  return { "exe.dat": sampleBorders(), ...Object.fromEntries(games) };
}

/** At 0x100 is a function that returns the starting HP: `mov eax, 100; ret`. */
export function sampleCode(): Buffer {
  const code = Buffer.alloc(0x1000, 0xcc);
  code.write("b864000000c3", 0x100, "hex");
  return code;
}

/** Writes the game into a new or empty folder, or over an earlier sample, and returns its `exe` folder. Its `plugins` lie beside that. */
export function writeSampleGame(folder: string, volume: Volume = "Vol2"): string {
  if (namesIn(folder).length > 0 && !existsSync(join(folder, MARKER))) {
    throw new UsageError(`${folder} is not empty; choose a new folder for the sample game`);
  }
  writeFiles(folder, { [MARKER]: "A made-up game from `jackin sample-game`, for running mods headless.\n" });
  writeFiles(folder, samplePlugins("plugins"));
  const exe = writeGame(folder, { volume, text: sampleCode(), archives: sampleArchives(volume) });
  writeFiles(exe, { [`audio/${volume}.pck`]: samplePack() });
  return exe;
}
