// The keys of `[[build.sound]]`.
import { LANGUAGES } from "../../../formats/pck.js";
import type { LoopMarks } from "../../../formats/sound/sound.js";
import { type Codec, CODECS } from "../../../formats/sound/wem-header.js";
import { RATES } from "../../../formats/sound/wem.js";
import { type Block, flagKey, type Key, type Keys, textKey, withDefault } from "../keys.js";

interface Values {
  from: string;
  to: string;
  replace: number[] | undefined;
  language: number | undefined;
  event: string | undefined;
  music: boolean | undefined;
  codec: Codec | undefined;
  loop: LoopMarks | boolean | undefined;
  quality: number | undefined;
  rate: number | undefined;
}

export type SoundBlock = Block<Values>;

const LARGEST_ID = 0xffff_ffff;

/** By their numbers, less the region in "english(us)". */
export const LANGUAGE_NAMES = LANGUAGES.map((name) => name.replace(/\(.*/, ""));

const optional = <Value>(
  example: string,
  expected: string,
  read: (written: unknown) => Value | undefined,
): Key<Value | undefined> => ({
  example,
  absent: { value: undefined },
  isStrict: true,
  read(written) {
    const value = read(written);
    return value === undefined ? { expected } : { value };
  },
});

const numberIn = (written: unknown, least: number, most: number): number | undefined =>
  (typeof written === "bigint" || typeof written === "number") && written >= least && written <= most
    ? Number(written)
    : undefined;

const wholeIn = (written: unknown, least: number, most: number): number | undefined =>
  [numberIn(written, least, most)].find(Number.isInteger);

const wordIn = (written: unknown): string =>
  typeof written === "string" ? written.trim().toLowerCase() : "";

function readIds(written: unknown): number[] | undefined {
  const ids = [written].flat().map((id) => wholeIn(id, 0, LARGEST_ID));
  return ids.length > 0 && ids.every((id) => id !== undefined) ? [...new Set(ids)] : undefined;
}

function readLoop(written: unknown): LoopMarks | boolean | undefined {
  if (typeof written === "boolean") return written;
  if (!Array.isArray(written) || written.length > 2) return undefined;
  const [start, end] = written.map((position) => wholeIn(position, 0, Number.MAX_SAFE_INTEGER));
  if (start === undefined) return undefined;
  return written.length === 1 || (end ?? 0) > start ? { start, end } : undefined;
}

function readLanguage(written: unknown): number | undefined {
  const language = LANGUAGE_NAMES.indexOf(wordIn(written).replace("(us)", ""));
  return language < 0 ? undefined : language;
}

const oneOf = (words: readonly string[]): string => `one of ${words.map((word) => `"${word}"`).join(", ")}`;

export const SOUND_KEYS: Keys<Values> = {
  from: textKey("music/boss.ogg"),
  to: withDefault(textKey("audio"), "audio"),
  replace: optional("54996477", "a sound's id with no quotes, or a list of them", readIds),
  language: optional('"japanese"', oneOf(LANGUAGE_NAMES), readLanguage),
  event: optional('"my_cry"', "a name of the letters A to Z, digits and _", (written) =>
    typeof written === "string" && /^\w{1,100}$/.test(written) ? written : undefined,
  ),
  music: withDefault(flagKey, undefined),
  codec: optional('"vorbis"', oneOf(CODECS), (written) => CODECS.find((codec) => codec === wordIn(written))),
  loop: optional(
    "[24000, 140000]",
    "true, false, or the sample where it starts and a later one where it ends",
    readLoop,
  ),
  quality: optional("4", "a number from -1 to 10", (written) => numberIn(written, -1, 10)),
  rate: optional("48000", `a whole number from ${RATES.lowest} to ${RATES.highest}`, (written) =>
    wholeIn(written, RATES.lowest, RATES.highest),
  ),
};

/** What is wrong with how a block's keys go together, and the key to point at. */
export function mismatchIn(
  block: SoundBlock,
  blocks: readonly SoundBlock[],
): [keyof Values, string] | undefined {
  const { replace, event, music, language } = block;
  if (!replace && !event)
    return [
      "from",
      '[[build.sound]] has neither replace nor event; add replace = ID for a sound of the game, or event = "NAME" for a new one',
    ];
  if (replace && event)
    return ["event", "a sound has either replace or event; give each its own [[build.sound]]"];
  if (replace && music !== undefined)
    return [
      "music",
      "music is only for a new sound, since a replacement plays as the original does; remove it",
    ];
  if (event && language !== undefined)
    return ["language", "language is only for a sound with replace; remove it"];
  for (const other of blocks.slice(0, blocks.indexOf(block))) {
    if (event && other.event?.toLowerCase() === event.toLowerCase())
      return ["event", `the event of ${other.from} is called "${other.event}" too; rename one`];
    const shared =
      other.language === language ? other.replace?.find((id) => replace?.includes(id)) : undefined;
    if (shared !== undefined) return ["replace", `${other.from} replaces ${shared} too; remove one of them`];
  }
  return undefined;
}
