// The player's saves. Only verdicts leave this file: no value, no account and no path.
import { tryFormat } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { joinAnyCase } from "../../../base/files/paths.js";
import {
  isSoundSave,
  SAVE_ADDRESS,
  SAVE_LAYOUTS,
  saveFileOf,
  type SaveLayout,
  unpackSave,
} from "../../../formats/save.js";
import { GAME_STEMS, VARIABLES } from "../../../game/running/gba.js";
import { ARCHIVE_STEMS } from "../../../game/installation.js";
import { GameVariables } from "../../../loader/live/game-variables.js";
import { accountFolders } from "../../saves/steam-saves.js";
import { type Assumption, holdsIf, type Observation, observing, unknown } from "./assumption.js";

const LARGEST_SAVE = 2 ** 20;
const MOST_HP = 9999;
const MOST_ZENNY = 999_999;

function inEachSave(check: (file: Uint8Array, layout: SaveLayout) => Observation): Assumption["check"] {
  return ({ installation, volume }) => {
    const inputs = new Inputs();
    const folders = accountFolders({ installation, volume }, inputs).map(({ remote }) => remote);
    return SAVE_LAYOUTS.flatMap((layout) => {
      const subject = GAME_STEMS.get(layout.game)!;
      if (!ARCHIVE_STEMS[volume].includes(subject)) return [];
      const observations = folders.flatMap((folder) =>
        observing(() => {
          const path = joinAnyCase(folder, saveFileOf(layout));
          return inputs.stat(path) ? [check(inputs.read(path, path, LARGEST_SAVE), layout)] : [];
        }),
      );
      // Several accounts with the same result are one, so that not even their number is told.
      const distinct = new Map(observations.map((observation) => [observation.found, observation]));
      return (distinct.size > 0 ? [...distinct.values()] : [unknown("no save")]).map((found) => ({
        subject,
        ...found,
      }));
    });
  };
}

export const saveFormat: Assumption = {
  id: "saves",
  claim: "A save has its game's known size, mask and checksum",
  check: inEachSave((file, layout) => {
    if (file.length !== layout.size) return holdsIf(false, `it has ${file.length} bytes`);
    const isSound = isSoundSave(saveFileOf(layout), file) === true;
    return holdsIf(isSound, isSound ? "it has" : "its checksum is wrong");
  }),
};

export const savedVariables: Assumption = {
  id: "variables",
  claim: "A save holds sensible HP and zenny where jackin.vars reads them",
  check: inEachSave((file, layout) => {
    const saved = tryFormat(() => unpackSave(file, layout));
    if (!saved) return unknown("the save cannot be read");
    const bytes = new Uint8Array(VARIABLES.size);
    bytes.set(saved, SAVE_ADDRESS);
    const memory = {
      read: (at: number, length: number) => bytes.subarray(at, at + length),
      write: () => undefined,
    };
    const variables = new GameVariables(memory, layout.game);
    const [hp = NaN, most = NaN, zenny = NaN] = ["hp", "max_hp", "zenny"].map((name) =>
      Number(variables.get(name)),
    );
    const odd = [
      ...(hp <= most && most > 0 && most <= MOST_HP ? [] : ["HP"]),
      ...(zenny <= MOST_ZENNY ? [] : ["zenny"]),
    ];
    return holdsIf(odd.length === 0, odd.length === 0 ? "it does" : `${odd.join(" and ")} out of range`);
  }),
};
