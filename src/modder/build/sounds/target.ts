// Which codec a block's wem needs, and which of the game's sounds it stands in for.
import { errorOf, warningOf } from "../../../base/diagnostic.js";
import type { Codec } from "../../../formats/sound/wem-header.js";
import { lua, type LuaCode } from "../lua-code.js";
import type { Build } from "../step.js";
import { LANGUAGE_NAMES, type SoundBlock } from "./block.js";
import type { Original, Originals } from "./originals.js";

export interface Target {
  codec: Codec;
  places: [id: number, language: number][];
}

const SFX = 0;

/** Only jackin lets the language be left out. */
export function replacing(id: number, path: string, language = SFX): LuaCode {
  return lua`chaudloader.pck.replace_wem(${id}, ${path}, ${language})`;
}

function reportUnknown(build: Build, { at }: SoundBlock, id: number): void {
  const { game, settings } = build;
  const set = 'set codec = "vorbis" for music or codec = "adpcm" for an effect';
  const [message, remedy] = game
    ? [
        `${game.volume} has no sound ${id}, so its codec is not known`,
        `find the id with jackin ls ${game.volume}.pck; for a sound of the other volume, pass that one as --game or ${set}`,
      ]
    : [
        `the codec of the game's sound ${id} is not known, and its replacement must have the same`,
        `build once with --game FOLDER, which remembers it, or ${set}`,
      ];
  const details = { ...build.placeOf([...at, "replace"]), remedy };
  build.add((settings.isTrial && !game ? warningOf : errorOf)("unknown-codec", message, details));
}

function warnOfDifference(build: Build, block: SoundBlock, id: number, original: Original | undefined): void {
  const { codec, language, at } = block;
  const warn = (key: string, message: string, remedy: string): void =>
    build.add(warningOf("bad-value", message, { ...build.placeOf([...at, key]), remedy }));
  if (!original) {
    if (build.game?.sounds.isComplete)
      warn(
        "replace",
        `${build.game.volume} has no sound ${id}`,
        `find the id with jackin ls ${build.game.volume}.pck`,
      );
    return;
  }
  if (codec && codec !== original.codec)
    warn(
      "codec",
      `the game's sound ${id} is ${original.codec}, so a replacement in ${codec} may not play`,
      "remove codec",
    );
  if (language !== undefined && !original.languages.includes(language))
    warn("language", `the game has no ${LANGUAGE_NAMES[language]} sound ${id}`, "remove language");
}

/** Undefined once it has said what is missing. */
export function targetOf(build: Build, block: SoundBlock, originals: Originals): Target | undefined {
  if (!block.replace) return { codec: block.codec ?? (block.music ? "vorbis" : "adpcm"), places: [] };
  const codecs = new Map<Codec, number>();
  const places: Target["places"] = [];
  for (const id of block.replace) {
    const original = originals.find(id);
    const codec = block.codec ?? original?.codec;
    if (!codec) return void reportUnknown(build, block, id);
    warnOfDifference(build, block, id, original);
    codecs.set(codec, id);
    const languages = block.language === undefined ? (original?.languages ?? [SFX]) : [block.language];
    for (const language of languages) places.push([id, language]);
  }
  if (codecs.size === 1) return { codec: [...codecs.keys()][0]!, places };
  const kinds = Array.from(codecs, ([codec, id]) => `${id} is ${codec}`).join(" and ");
  return void build.fail(
    [...block.at, "replace"],
    `${kinds}; give each its own [[build.sound]]`,
    "bad-value",
  );
}
