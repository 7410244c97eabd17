// GBA art as PNG: from a game's ROM, or from a sprite archive that is a file of its own.
import { extname } from "node:path";
import { bestEffort, naming, UsageError } from "../../base/errors.js";
import { count, someOf } from "../../base/text/phrases.js";
import { type Sprite, unpackSprite } from "../../formats/gba/sprite-archive.js";
import { descriptionOf, descriptionText } from "../../formats/gba/sprite-description.js";
import { spriteToSheet } from "../../formats/gba/sprite-to-sheet.js";
import { writePng } from "../../formats/png.js";
import { readArt } from "../../game/art/art.js";
import { chipCount, iconPalette } from "../../game/art/chip-art.js";
import { artKindOf, parsePlace } from "../../game/art/place.js";
import { STEMS } from "../../game/data/catalog.js";
import { dataFilesOf } from "../../game/data/files.js";
import { GameData } from "../../game/data/memory.js";
import { ROM } from "../../game/running/gba.js";
import type { Extracted, Extractor, ExtractRequest } from "./extractor.js";

const SPRITE_FILE = /\.(bnsprite|bnsa|sprite|dmp|bin|lz|lz77)$/i;
const ALL_CHIPS = /^(chip|icon)[/\\]?$/i;

function spriteFiles(stem: string, sprite: Sprite): Extracted[] {
  const { sheet, description } = spriteToSheet(sprite);
  const name = `${stem}.png`;
  return [
    { name, read: () => writePng(sheet) },
    { name: descriptionOf(name), read: () => Buffer.from(descriptionText(description)) },
  ];
}

function filesOf(data: GameData, entry: string, { options }: ExtractRequest): Extracted[] {
  const place = parsePlace(entry);
  const stem = entry.replaceAll("\\", "/");
  return naming(`${data.files.archive.name}: ${entry}`, () => {
    const art = readArt(data, place, options);
    return "animations" in art
      ? spriteFiles(stem, art)
      : [{ name: `${stem}.png`, read: () => writePng(art) }];
  });
}

/** A game has rows in its table that are no chips, and those should not keep the others back. */
function everyChip(data: GameData, kind: string, request: ExtractRequest): Extracted[] {
  const files: Extracted[] = [];
  const lacking = Array.from({ length: chipCount(data) }, (_, chip) => `${kind}/${chip}`).filter(
    (entry) => !bestEffort(() => files.push(...filesOf(data, entry, request))),
  );
  if (lacking.length > 0)
    request.warn(`the ROM has no art for ${count(lacking.length, "chip")}: ${someOf(lacking)}`);
  return files;
}

function warnOfGreys(data: GameData, { entries, options, warn }: ExtractRequest): void {
  const isGrey = (kind = ""): boolean => /tiles|lz77/.test(kind) || (kind === "icon" && !iconPalette(data));
  const grey = options.palette === undefined ? entries.filter((entry) => isGrey(artKindOf(entry))) : [];
  if (grey.length > 0)
    warn(`the palette of ${someOf(grey)} is not known, so greys stand in; name it with --palette`);
}

export const artExtractor: Extractor = {
  takes: ({ name, entries, options }) =>
    options.png === true &&
    STEMS.includes(name.toLowerCase().replace(/\.dat$/, "")) &&
    entries.some(artKindOf),
  files(request) {
    const { entries } = request;
    const other = entries.find((entry) => !artKindOf(entry));
    if (other !== undefined)
      throw new UsageError(`"${other}" is no GBA art; extract it with a command of its own`);
    const data = new GameData(dataFilesOf(request.archive())!);
    const found = entries.flatMap((entry) =>
      ALL_CHIPS.test(entry) ? everyChip(data, artKindOf(entry)!, request) : filesOf(data, entry, request),
    );
    warnOfGreys(data, request);
    return [...new Map(found.map((file) => [file.name.toLowerCase(), file])).values()];
  },
};

export const spriteFileExtractor: Extractor = {
  takes: ({ name, options }) => options.png === true && SPRITE_FILE.test(name),
  files({ name, source, entries }) {
    if (entries.length > 0) throw new UsageError(`${name} is one sprite, and has no entries; name none`);
    const bytes = source.read(0, Math.min(source.size, ROM.size));
    return naming(
      name,
      () => spriteFiles(name.slice(0, -extname(name).length), unpackSprite(bytes)),
      "name a sprite archive as a game or a sprite editor saves it",
    );
  },
};
