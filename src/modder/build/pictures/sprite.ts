// A sheet of frames and its description, for a sprite.
import { JackinError, naming } from "../../../base/errors.js";
import { findFrom } from "../../../base/files/paths.js";
import { MAX_TOML_BYTES } from "../../../base/text/toml.js";
import { sheetToSprite } from "../../../formats/gba/sheet-to-sprite.js";
import { packSprite } from "../../../formats/gba/sprite-archive.js";
import { readDescription } from "../../../formats/gba/sprite-description-reader.js";
import { descriptionOf } from "../../../formats/gba/sprite-description.js";
import { artKindOf } from "../../../game/art/place.js";
import { applyArt, checkPlaces, COLOUR_KEYS, type ColourValues, tryOnGame } from "./gba-place.js";
import type { PictureKind } from "./kind.js";

export const spriteKind: PictureKind<ColourValues> = {
  noun: "a sprite (sprite/POINTER)",
  keys: COLOUR_KEYS,
  endings: [".sprite"],
  takes: ({ entry }) => artKindOf(entry) === "sprite",
  check: ({ into }) => checkPlaces(into),

  companionOf(build, from) {
    const path = findFrom(build.root, descriptionOf(from));
    if (build.inputs.stat(path)?.isFile()) return path;
    throw new JackinError(
      `a sprite needs its description, ${descriptionOf(from)}, beside its sheet; copy the one that jackin extract wrote, or for a still picture write the lines [[animation]] and frames = [{ cell = 0 }]`,
    );
  },

  compile(job) {
    const { build, block, source, picture, stem } = job;
    const path = source.parts!.at(-1)!;
    const name = build.nameOf(path);
    const description = readDescription(
      name,
      build.inputs.read(path, name, MAX_TOML_BYTES),
      picture,
      build.add,
    );
    const bytes = naming(source.name, () => packSprite(sheetToSprite(picture, description, block)));
    tryOnGame(job, bytes);
    return [{ file: `${stem}.sprite`, bytes }];
  },

  apply: ({ into }, outputs, module) => applyArt(into, outputs, module),
};
