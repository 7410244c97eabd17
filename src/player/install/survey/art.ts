// The survey's rows for GBA art.
import { bestEffort } from "../../../base/errors.js";
import { count, hex } from "../../../base/text/phrases.js";
import { readArt } from "../../../game/art/art.js";
import { chipCount, iconPalette } from "../../../game/art/chip-art.js";
import { dataFilesOf } from "../../../game/data/files.js";
import { GameData } from "../../../game/data/memory.js";
import { type Assumption, holdsIf, inEachGame } from "./assumption.js";

/** The pointers that published mods change. */
const SPRITE_POINTERS: Record<string, number[]> = { exe6: [0x731b4, 0x76a04], exe6f: [0x7672c] };

export const chipArt: Assumption = {
  id: "chip-art",
  claim: "Most chips point at a picture in the ROM, and the icons' palette is where the GBA releases have it",
  check: inEachGame((_, archive) => {
    const data = new GameData(dataFilesOf(archive)!);
    const chips = Array.from({ length: chipCount(data) }, (_, chip) => chip);
    const drawn = chips.filter((chip) => bestEffort(() => readArt(data, { kind: "chip", chip }))).length;
    const hasPalette = iconPalette(data) !== undefined;
    const found = `${drawn} of ${count(chips.length, "chip")} have a picture; the icons' palette is ${hasPalette ? "" : "not "}there`;
    return [holdsIf(drawn * 2 > chips.length && hasPalette, found)];
  }),
};

export const spritePointers: Assumption = {
  id: "sprite-pointers",
  claim: "The sprites' pointers that published mods change lead to sprite archives, plain or compressed",
  check: inEachGame((stem, archive) => {
    const data = new GameData(dataFilesOf(archive)!);
    return (SPRITE_POINTERS[stem] ?? []).map((at) => {
      const isSprite = bestEffort(() => readArt(data, { kind: "sprite", at }));
      return {
        subject: hex(at),
        ...holdsIf(isSprite, isSprite ? "a sprite is there" : "no sprite is there"),
      };
    });
  }),
};
