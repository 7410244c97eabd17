import { chipArt, spritePointers } from "./art.js";
import type { Assumption } from "./assumption.js";
import { dataFiles, knownTables, romAssets } from "./data.js";
import { packedExe } from "./exe.js";
import {
  archiveAccess,
  functionSlots,
  gameFunctions,
  labelsReach,
  leavingGames,
  romLanguage,
  romReach,
  slotPlaces,
  windowTitle,
  workRam,
} from "./launch.js";
import { bordersArePlain, fontsRoundTrip, sheetsFit } from "./pictures.js";
import { savedVariables, saveFormat } from "./saves.js";
import { soundBanks, soundCodecs, soundPack } from "./sounds.js";
import { vorbisFields } from "./vorbis.js";

/** In the report's order. */
export const ASSUMPTIONS: readonly Assumption[] = [
  packedExe,
  dataFiles,
  knownTables,
  romAssets,
  saveFormat,
  savedVariables,
  sheetsFit,
  bordersArePlain,
  fontsRoundTrip,
  chipArt,
  spritePointers,
  windowTitle,
  gameFunctions,
  archiveAccess,
  labelsReach,
  romReach,
  romLanguage,
  workRam,
  functionSlots,
  slotPlaces,
  leavingGames,
  soundPack,
  soundCodecs,
  soundBanks,
  vorbisFields,
];
