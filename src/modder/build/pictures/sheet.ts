// A picture for a sheet or a border. The mod carries its own pixels, and lays them into the player's file.
import { warningOf } from "../../../base/diagnostic.js";
import { JackinError, naming } from "../../../base/errors.js";
import { crop, type Picture, sameSize, type Size, sizeText } from "../../../formats/picture.js";
import { changedPixels, type Choice, packRepaint, visiblePixels } from "../../../formats/repaint.js";
import { readSheet, SHEET_ENDING } from "../../../formats/sheet.js";
import type { Into } from "../into.js";
import { flagKey, type Key, withDefault } from "../keys.js";
import { lua, luaFunction } from "../lua-code.js";
import { originalOf, placeText } from "../originals.js";
import type { PictureJob, PictureKind } from "./kind.js";

type Position = [x: number, y: number];

export interface SheetValues {
  position: Position | undefined;
  overlay: boolean | undefined;
}

const positionKey: Key<Position> = {
  example: "[64, 128]",
  read(written) {
    const isCoordinate = (value: unknown): boolean =>
      typeof value !== "string" && /^\d{1,5}$/.test(String(value));
    return Array.isArray(written) && written.length === 2 && written.every(isCoordinate)
      ? { value: written.map(Number) as Position }
      : { expected: "two whole numbers: pixels from the left, and from the top" };
  },
};

/** The game's own pixels where the picture goes. */
function pixelsUnder(
  { build, block, source, picture }: PictureJob<SheetValues>,
  place: Into,
): Picture | undefined {
  const file = originalOf(build, place);
  if (!file) return undefined;
  const sheet = naming(placeText(place), () => readSheet(place.entry, file), "it cannot be repainted");
  const [own, games] = [
    `${source.name} is ${sizeText(picture)}`,
    `${placeText(place)} is ${sizeText(sheet)}`,
  ];
  if (!block.position) {
    if (sameSize(picture, sheet)) return sheet;
    throw new JackinError(
      `${own}, but ${games}; resize it, or place it with a line such as position = [0, 0]`,
    );
  }
  const [x, y] = block.position;
  if (x + picture.width > sheet.width || y + picture.height > sheet.height)
    throw new JackinError(`${own}, and does not fit at ${x}, ${y}: ${games}; move it, or crop it`);
  return crop(sheet, { ...picture, x, y });
}

/** Undefined for all of the picture. */
function choiceOf(job: PictureJob<SheetValues>): Choice | undefined {
  const { build, block, source, picture } = job;
  const originals = block.into.map((place) => pixelsUnder(job, place));
  const isVisible = block.overlay ? visiblePixels(picture) : undefined;
  if (!originals.every((original) => original !== undefined)) return isVisible;
  if (!block.overlay)
    build.notForPlayers.push({ name: source.name, reason: "it may show the game's own art" });
  const changes = originals.map((original) => changedPixels(picture, original));
  return (at) => changes.some((isChanged) => isChanged(at)) && isVisible?.(at) !== false;
}

export const sheetKind: PictureKind<SheetValues> = {
  noun: "a sheet (.pak) or a border (.tga)",
  keys: { position: withDefault(positionKey, undefined), overlay: withDefault(flagKey, undefined) },
  endings: [".pixels"],
  takes: ({ entry }) => SHEET_ENDING.test(entry),

  compile(job) {
    const { build, source, picture, stem } = job;
    const bytes = packRepaint(picture, choiceOf(job));
    if (bytes.length === 0)
      build.add(
        warningOf("build", `${source.name} changes no pixel`, { file: source.name, remedy: "paint on it" }),
      );
    return [{ file: `${stem}.pixels`, bytes, facts: { width: picture.width, height: picture.height } }];
  },

  apply({ into, position }, outputs, module) {
    module.define(luaFunction("paint"));
    for (const { source, path, facts } of outputs) {
      const { width, height } = facts as Size;
      const where = position ? lua` x = ${position[0]}, y = ${position[1]},` : lua``;
      for (const place of into) {
        module.change(
          place,
          (dat) => lua`paint(${dat}, ${place.entry}, {
    source = ${source}, width = ${width}, height = ${height},${where}
    pixels = ${path},
})`,
        );
      }
    }
  },
};
