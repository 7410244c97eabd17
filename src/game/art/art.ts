// Reads and replaces any of a game's GBA art. Errors name no file: the caller knows whether a picture or the game is meant.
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

/** `built` is what a build makes of a PNG: a sprite archive, or else the form of `formats/gba/art.ts`. */
export function paintArt(data: GameData, place: ArtPlace, built: Uint8Array, options: ArtOptions = {}): void {
  if (place.kind === "sprite") paintSprite(data, place.at, built);
  else if ("chip" in place) paintChipArt(data, place, unpackArt(built), options);
  else paintTiles(data, place, unpackArt(built), options);
}
