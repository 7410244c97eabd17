// Reads and replaces any of a game's GBA art.
import { type Warn, warningOf } from "../../base/diagnostic.js";
import { naming } from "../../base/errors.js";
import { unpackArt } from "../../formats/gba/art.js";
import { pictureOf } from "../../formats/gba/colours.js";
import type { Sprite } from "../../formats/gba/sprite-archive.js";
import type { Picture } from "../../formats/picture.js";
import type { GameData } from "../data/memory.js";
import { paintChipArt, readChipArt } from "./chip-art.js";
import type { ArtPlace } from "./place.js";
import { paintSprite, readSprite } from "./sprite-art.js";
import { type ArtOptions, paintTiles, readTiles } from "./tile-art.js";

export function readArt(data: GameData, place: ArtPlace, options: ArtOptions = {}): Picture | Sprite {
  if (place.kind === "sprite") return readSprite(data, place.at);
  const art = "chip" in place ? readChipArt(data, place, options) : readTiles(data, place, options);
  return pictureOf(art, art.palette);
}

export interface Painting extends ArtOptions {
  /** What errors and warnings start with, as in "art/lan.png, for exe6.dat: sprite/0x731B4". */
  subject: string;
  warn: Warn;
}

/** `built` is what a build makes of a PNG: a sprite archive, or else the form of `formats/gba/art.ts`. */
export function paintArt(data: GameData, place: ArtPlace, built: Uint8Array, painting: Painting): void {
  const { subject, warn } = painting;
  const remedy = "add what it lacks, since the game may crash if it asks for that";
  const warnOfLack = (lack: string): void =>
    warn(warningOf("lacking-animation", `${subject}: ${lack}`, { remedy }));
  const warnOfMiss = (rom: string): void =>
    warn(
      warningOf(
        "art-not-found",
        `${subject}: where ${rom} has this art is not known, so that ROM keeps its own`,
        {
          remedy: "if the old art shows in the game, find its address in that ROM and write there with Lua",
        },
      ),
    );
  naming(subject, () => {
    if (place.kind === "sprite") paintSprite(data, place.at, built, warnOfLack);
    else if ("chip" in place) paintChipArt(data, place, unpackArt(built), painting);
    else paintTiles(data, place, unpackArt(built), painting).forEach(warnOfMiss);
  });
}
