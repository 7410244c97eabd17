// A whole font, from a folder as `extract --png` writes it.
import { extname, join } from "node:path";
import { JackinError } from "../../../base/errors.js";
import { joinAnyCase } from "../../../base/files/paths.js";
import { decodeManifest } from "../../../base/text/decode.js";
import { fontInPieces } from "../../../formats/font/fnt.js";
import { FONT_FILES, fontFromFolder, type TextFile } from "../../../formats/font/read-folder.js";
import { swapRedAndBlue } from "../../../formats/picture.js";
import { readPicture } from "../pictures/read.js";
import { refuseStranger } from "../sources.js";
import type { Build } from "../step.js";

const MAX_TEXT_BYTES = 64 * 2 ** 20;

const isThere = (build: Build, folder: string, name: string): boolean =>
  build.inputs.stat(joinAnyCase(folder, name)) !== undefined;

export const isWholeFont = (build: Build, folder: string): boolean =>
  isThere(build, folder, FONT_FILES.glyphs) || isThere(build, folder, FONT_FILES.info);

/** So that bmp_10 follows bmp_9. */
const sortKey = (name: string): string =>
  name.toLowerCase().replace(/\d+/g, (number) => number.padStart(9, "0"));

function bitmapsIn(build: Build, folder: string): string[] {
  const bitmaps = joinAnyCase(folder, FONT_FILES.bitmaps);
  return (build.inputs.list(bitmaps) ?? [])
    .map(({ name }) => name)
    .filter((name) => /^[^.].*\.png$/i.test(name))
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map((name) => join(bitmaps, name));
}

export function partsOfFont(build: Build, folder: string): string[] {
  const texts = [FONT_FILES.info, FONT_FILES.glyphs, FONT_FILES.table].map((name) =>
    joinAnyCase(folder, name),
  );
  const parts = [...texts, ...bitmapsIn(build, folder)];
  for (const path of parts) refuseStranger(build, path, [extname(path).toLowerCase()]);
  return parts;
}

export function compileFont(build: Build, folder: string): Uint8Array[] {
  const read = (file: string): TextFile => {
    const path = joinAnyCase(folder, file);
    const name = build.nameOf(path);
    if (!isThere(build, folder, file))
      throw new JackinError(`${name} is missing; start from the folder that jackin extract --png writes`);
    return { name, text: decodeManifest(name, build.inputs.read(path, name, MAX_TEXT_BYTES), build.add) };
  };
  const [info, glyphs] = [read(FONT_FILES.info), read(FONT_FILES.glyphs)];
  const table = isThere(build, folder, FONT_FILES.table) ? read(FONT_FILES.table) : undefined;
  const bitmaps = bitmapsIn(build, folder).map((path) =>
    readPicture(build, { name: build.nameOf(path), path }),
  );
  return fontInPieces(fontFromFolder(info, glyphs, table, bitmaps), (rgba) => swapRedAndBlue(rgba, rgba));
}
