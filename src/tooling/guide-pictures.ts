// Draws the pictures of docs/pictures.md: npx tsx src/tooling/guide-pictures.ts
import { join } from "node:path";
import { packageRoot } from "../base/package.js";
import type { Art } from "../formats/gba/art.js";
import { pictureOf } from "../formats/gba/colours.js";
import { differenceBetween } from "../formats/picture-difference.js";
import { blankPicture, paste, type Picture, wordsOf } from "../formats/picture.js";
import { writePng } from "../formats/png.js";
import { writeFiles } from "../game/sample/game-files.js";
import { chipIcon, chipPicture, faceSheet, GEM, HEART, HUES } from "../game/sample/sample-drawings.js";

const SCALE = 3;
const GAP = 8;
const CHIP = { width: 56, height: 48 };

const drawn = (art: Art): Picture => pictureOf(art, art.palette);

/** Side by side and enlarged, since a browser would blur them. */
function figure(...pictures: Picture[]): Buffer {
  const row = blankPicture(
    pictures.reduce((sum, { width }) => sum + width + GAP, -GAP),
    Math.max(...pictures.map(({ height }) => height)),
  );
  let left = 0;
  for (const picture of pictures) {
    paste(row, picture, left, (row.height - picture.height) / 2);
    left += picture.width + GAP;
  }
  const large = blankPicture(row.width * SCALE, row.height * SCALE);
  const [small, pixels] = [wordsOf(row.rgba), wordsOf(large.rgba)];
  for (let at = 0; at < pixels.length; at++)
    pixels[at] =
      small[Math.floor(at / large.width / SCALE) * row.width + Math.floor((at % large.width) / SCALE)]!;
  return writePng(large);
}

const before = drawn(chipPicture(CHIP, GEM, HUES.blue));
const after = drawn(chipPicture(CHIP, HEART, HUES.red));

writeFiles(join(packageRoot, "docs/pictures"), {
  "chip.png": figure(before, drawn(chipIcon(GEM, HUES.blue))),
  "sheet.png": figure(drawn(faceSheet(HUES.blue))),
  "difference.png": figure(before, after, differenceBetween(before, after)!.picture),
});
