// The step for [[build.font]]: a whole font, or a few glyphs for the player's own.
import { basename } from "node:path";
import { JackinError, naming } from "../../../base/errors.js";
import { findFrom } from "../../../base/files/paths.js";
import { FONT_ENDING, readFont } from "../../../formats/font/fnt.js";
import { readBuildKeys } from "../../../loader/mods/build-keys.js";
import { convertingStep } from "../conversion.js";
import type { Product } from "../converter.js";
import { type Into, intoKey } from "../into.js";
import { type Block, type Key, textKey, withDefault } from "../keys.js";
import { lua, luaFunction } from "../lua-code.js";
import { entryInGame, identityOfOriginals, originalOf, placeText } from "../originals.js";
import { drawingOnTable, loadTable, tableKey } from "../own-table.js";
import { filesEndingIn, type Source, stemFor } from "../sources.js";
import type { Build } from "../step.js";
import { compileGlyphs } from "./added.js";
import { compileFont, isWholeFont, partsOfFont } from "./whole.js";

interface FontValues {
  from: string;
  to: string;
  into: Into[];
  table: string | undefined;
  scale: number | undefined;
  advance: number | undefined;
}

type FontBlock = Block<FontValues>;

const numberKey = (example: number, lowest: number, highest: number): Key<number> => ({
  example: String(example),
  read(written) {
    const value = typeof written === "bigint" ? Number(written) : written;
    const isFit = typeof value === "number" && value >= lowest && value <= highest;
    return isFit ? { value } : { expected: `a number from ${lowest} to ${highest}` };
  },
});

/** A mod whose text has one table need not name it again. */
function tableOf(build: Build, block: FontBlock): string | undefined {
  const ofText = new Set(readBuildKeys(build.manifest).tables.map(({ file }) => file));
  return block.table ?? (ofText.size === 1 ? [...ofText][0] : undefined);
}

function sourcesOf(build: Build, block: FontBlock, blocks: readonly FontBlock[]): Source[] {
  const path = findFrom(build.root, block.from);
  const name = build.nameOf(path) || basename(path);
  if (isWholeFont(build, path)) return [{ name, path, parts: partsOfFont(build, path) }];
  const parts = filesEndingIn(".png")(build, block, blocks).map((picture) => picture.path);
  return parts.length === 0 ? [] : [drawingOnTable(build, { name, path, parts }, tableOf(build, block))];
}

function compile(build: Build, block: FontBlock, { path, parts = [] }: Source): Product {
  const stem = stemFor(basename(path), block);
  if (isWholeFont(build, path)) {
    for (const place of block.into) entryInGame(build, place);
    return { file: `${stem}.fnt`, bytes: compileFont(build, path) };
  }
  const originals = block.into.flatMap((place) => {
    const file = originalOf(build, place);
    return file ? naming(placeText(place), () => readFont(file), "no glyph can be added to it") : [];
  });
  const file = tableOf(build, block);
  const table = file === undefined ? undefined : loadTable(build, file);
  const pictures = parts
    .filter((part) => /\.png$/i.test(part))
    .map((part) => ({ name: build.nameOf(part), path: part }));
  const adding = { build, table, originals, scale: block.scale ?? 1, advance: block.advance };
  return { file: `${stem}.glyphs`, bytes: compileGlyphs(adding, pictures) };
}

function checkBlock(build: Build, block: FontBlock): true {
  const stranger = block.into.find(({ entry }) => !FONT_ENDING.test(entry));
  if (stranger)
    throw new JackinError(`${placeText(stranger)} is no font (.fnt); a sheet takes [[build.picture]]`);
  const stray = (["table", "scale", "advance"] as const).find((key) => block[key] !== undefined);
  if (stray && isWholeFont(build, findFrom(build.root, block.from)))
    throw new JackinError(
      `${stray} serves only glyphs that are added, and ${block.from} is a whole font; remove it`,
    );
  return true;
}

export const fontStep = convertingStep<FontValues, object>({
  name: "font",
  keys: {
    from: textKey("fonts/eng_mojiFont"),
    into: intoKey("exe6.dat: exe6/data/font/eng_mojiFont.fnt"),
    to: withDefault(textKey("fonts"), "fonts"),
    table: tableKey,
    scale: withDefault(numberKey(2, 0.125, 64), undefined),
    advance: withDefault(numberKey(29.4, 0, 2048), undefined),
  },
  endings: [".fnt", ".glyphs"],
  sources: sourcesOf,
  remedies: { sameName: "remove one of the two blocks", unfitName: "rename its folder" },
  start: (build) => ({
    identity: identityOfOriginals(build),
    compilerFor: (block) =>
      build.attempt(block.at, () => checkBlock(build, block)) &&
      ((source) => [compile(build, block, source)]),
  }),
  apply({ into }, outputs, module) {
    for (const { path } of outputs) {
      const isWhole = FONT_ENDING.test(path);
      if (!isWhole) module.define(luaFunction("add-glyphs"));
      for (const place of into) {
        module.change(place, (dat) =>
          isWhole
            ? lua`${dat}:write_file(${place.entry}, chaudloader.modfiles.read_file(${path}))`
            : lua`add_glyphs(${dat}, ${place.entry}, ${path})`,
        );
      }
    }
  },
});
