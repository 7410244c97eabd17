// The pictures that a mod changed, before and after.
import { join } from "node:path";
import { asBuffer } from "../../../base/bytes.js";
import { bestEffort } from "../../../base/errors.js";
import { writeAtomically } from "../../../base/files/atomic.js";
import { Inputs } from "../../../base/files/inputs.js";
import { findFrom } from "../../../base/files/paths.js";
import { hex } from "../../../base/text/phrases.js";
import { isTable, TomlTable } from "../../../base/text/toml.js";
import type { Sprite } from "../../../formats/gba/sprite-archive.js";
import { drawFrames } from "../../../formats/gba/sprite-to-sheet.js";
import { differenceBetween } from "../../../formats/picture-difference.js";
import type { Picture } from "../../../formats/picture.js";
import { pngSize } from "../../../formats/png-chunks.js";
import { MAX_PNG_BYTES, writePng } from "../../../formats/png.js";
import { readSheet, SHEET_ENDING } from "../../../formats/sheet.js";
import { readArt } from "../../../game/art/art.js";
import { isInRom, targetOf } from "../../../game/art/assets.js";
import { chipCount } from "../../../game/art/chip-art.js";
import { artKindOf, parsePlace } from "../../../game/art/place.js";
import type { ArtOptions } from "../../../game/art/tile-art.js";
import { dataFilesOf } from "../../../game/data/files.js";
import { GameData, readOnlyStore } from "../../../game/data/memory.js";
import { buildTableOf } from "../../../loader/mods/build-keys.js";
import type { Mod } from "../../../loader/mods/mod.js";
import { differences, pairs } from "../../../loader/plan/ranges.js";
import { intoKey } from "../../build/into.js";
import { paletteKey } from "../../build/pictures/gba-art.js";
import { Build } from "../../build/step.js";
import type { Turn } from "./differ.js";

export interface ChangedPicture {
  mod: string;
  /** Such as `exe6.dat: chip/1`. */
  target: string;
  /** How many pixels differ. */
  pixels: number;
  /** The files, relative to the folder, with forward slashes. `before` is null where nothing could be drawn. */
  before: string | null;
  after: string;
  difference: string | null;
}

type When = "before" | "after";

interface Candidate {
  archive: string;
  entry: string;
  read(when: When): Picture | Sprite;
}

/** A mod that ships a whole labels.bin may differ everywhere. */
const MOST_POINTERS = 4096;

/** Only the mod can say how wide its tiles are, and which palette they take. */
function declaredArt(mod: Mod, archive: string): [string, ArtOptions][] {
  const inputs = new Inputs();
  const { manifest } = new Build(mod, {}, inputs);
  return (buildTableOf(manifest).list("picture") ?? []).filter(isTable).flatMap((values) => {
    const block = new TomlTable(manifest.file, values);
    const [into, palette] = [intoKey("").read(block.get("into")), paletteKey.read(block.get("palette"))];
    const options: ArtOptions = "value" in palette ? { palette: palette.value } : {};
    bestEffort(() => {
      const from = block.string("from") ?? "";
      Object.assign(options, pngSize(asBuffer(inputs.read(findFrom(mod.root, from), from, MAX_PNG_BYTES))));
    });
    return ("value" in into ? into.value : [])
      .filter(
        (place) => place.archive === archive.toLowerCase() && /tiles|lz77/.test(artKindOf(place.entry) ?? ""),
      )
      .map(({ entry }): [string, ArtOptions] => [entry, options]);
  });
}

/** The words of labels.bin that now point somewhere else in the ROM. Some of those are sprites'. */
function changedPointers(before: Uint8Array, after: Uint8Array): number[] {
  const pointers = new Set<number>();
  for (const [start, end] of pairs(differences(before, after))) {
    for (let at = start & ~3; at < end && at + 4 <= after.length && pointers.size < MOST_POINTERS; at += 4)
      if (isInRom(targetOf(asBuffer(after).readUInt32LE(at)))) pointers.add(at);
  }
  return [...pointers];
}

function artIn(archive: string, turn: Turn, mod: Mod): Candidate[] {
  const files = dataFilesOf(turn.game.archive(archive));
  const changed = turn.files.filter((file) => file.archive === archive && /\.(srl|bin)$/i.test(file.entry));
  if (!files || changed.length === 0) return [];
  const dataAt = (when: When): GameData =>
    new GameData(
      files,
      readOnlyStore(files, ({ name }) => turn[when](archive, name)),
    );
  const data = { before: dataAt("before"), after: dataAt("after") };
  let chips = 0;
  bestEffort(() => (chips = chipCount(data.after)));
  const labels = changed.find(({ entry }) => entry === files.labels?.name);
  const entries = [
    ...Array.from({ length: chips }, (_, chip) => [`chip/${chip}`, `icon/${chip}`]).flat(),
    ...(labels ? changedPointers(labels.before, labels.after) : []).map((at) => `sprite/${hex(at)}`),
  ];
  return [
    ...entries.map((entry): [string, ArtOptions] => [entry, {}]),
    ...new Map(declaredArt(mod, archive)),
  ].map(([entry, options]) => ({
    archive,
    entry,
    read: (when) => readArt(data[when], parsePlace(entry), options),
  }));
}

function candidatesOf(turn: Turn, mod: Mod): Candidate[] {
  const sheets = turn.files.filter(({ entry }) => SHEET_ENDING.test(entry));
  return [
    ...sheets.map((file): Candidate => ({ ...file, read: (when) => readSheet(file.entry, file[when]) })),
    ...[...new Set(turn.files.map(({ archive }) => archive))].flatMap((archive) => artIn(archive, turn, mod)),
  ];
}

/** Either is left out where what lies there is no picture. */
function versionsOf(candidate: Candidate): Partial<Record<When, Picture>> {
  const versions: Partial<Record<When, Picture>> = {};
  bestEffort(() => {
    const after = candidate.read("after");
    let before: Picture | Sprite | undefined;
    bestEffort(() => (before = candidate.read("before")));
    if (!("animations" in after)) Object.assign(versions, { before, after });
    else if (!before) [versions.after] = drawFrames(after);
    else [versions.before, versions.after] = drawFrames(before as Sprite, after);
  });
  return versions;
}

/** A mod's name and an entry's are others' text, and here become one plain part of a path each. */
const plain = (text: string): string => text.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(-100);

export function savePictures(turn: Turn, mod: Mod, folder: string): ChangedPicture[] {
  return candidatesOf(turn, mod).flatMap((candidate) => {
    const { before, after } = versionsOf(candidate);
    const difference = before && after && differenceBetween(before, after);
    if (!after || (before && !difference)) return [];
    const { archive, entry } = candidate;
    const save = (role: string, picture: Picture): string => {
      const name = `${plain(mod.name)}/${plain(`${archive.replace(/\.dat$/i, "")} ${entry}`)}.${role}.png`;
      writeAtomically(join(folder, name), writePng(picture), { durable: false });
      return name;
    };
    return {
      mod: mod.name,
      target: `${archive}: ${entry}`,
      pixels: difference?.pixels ?? after.width * after.height,
      before: before ? save("before", before) : null,
      after: save("after", after),
      difference: difference ? save("difference", difference.picture) : null,
    };
  });
}
