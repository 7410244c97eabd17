// Warns of a mod's sounds that the game will not play. Only headers are read, and no mod fails for what they show.
import type { ByteSource } from "../../base/bytes.js";
import { type Diagnostic, type Warn, warningOf } from "../../base/diagnostic.js";
import { bestEffort, FormatError, tryFormat } from "../../base/errors.js";
import { count } from "../../base/text/phrases.js";
import { streamsIn, withHeadKept } from "../../formats/sound/contents.js";
import { CODECS, readWem, type WemCodec } from "../../formats/sound/wem-header.js";
import type { GameSounds } from "../../game/sounds.js";
import type { Audio } from "./audio-journal.js";
import { soundText } from "./target-text.js";

const MOST_OF_A_KIND = 10;
const CODEC_NAMES: Record<WemCodec, string> = {
  vorbis: "Vorbis",
  adpcm: "ADPCM",
  pcm: "PCM",
  other: "in another codec",
};

export const CONVERT_SOUND = "convert it with [[build.sound]] in info.toml, or with Wwise";

interface ModSound {
  id: number;
  language: number;
  /** From the mod's folder. */
  file: string;
  /** The file's name, or the sound's place in that file. */
  label: string;
  open: () => ByteSource;
}

/** A mod may have thousands of sounds, all wrong in one way. */
export function warnOfSome(warnings: readonly Diagnostic[], warn: Warn): void {
  warnings.slice(0, MOST_OF_A_KIND).forEach((warning) => warn(warning));
  const rest = warnings.slice(MOST_OF_A_KIND);
  if (rest.length > 0)
    warn(warningOf(rest[0]!.code, `the same goes for ${count(rest.length, "more sound")}`));
}

function* soundsOf(audio: Audio, open: (file: string) => ByteSource): Generator<ModSound> {
  for (const { id, language, file } of audio.sounds.values())
    yield { id, language, file: file.name, label: file.name, open: () => withHeadKept(open(file.name)) };
  for (const { kind, file } of audio.files) {
    for (const { id, language, source } of (kind === "pack" && tryFormat(() => streamsIn(open(file.name)))) ||
      [])
      yield { id, language, file: file.name, label: `sound ${id} in ${file.name}`, open: () => source };
  }
}

function codecOrWarning({ file, label, open }: ModSound): WemCodec | Diagnostic {
  try {
    return readWem(open()).codec;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return warningOf("bad-format", `${label} will not play: ${error.message}`, {
      file,
      remedy: CONVERT_SOUND,
    });
  }
}

/** The codec is undefined where the game lacks the sound. A pack that cannot be read is tried only once. */
function codecsOf(originals: GameSounds): (sound: ModSound) => WemCodec | undefined {
  let isReadable = true;
  return ({ id, language }) => {
    let codec: WemCodec | undefined;
    isReadable &&= bestEffort(() => {
      const original = originals.streams.get(id)?.find((sound) => sound.language === language);
      codec = original && tryFormat(() => readWem(original.source).codec);
    });
    return codec;
  };
}

function wrongCodec(sound: ModSound, codec: WemCodec, wanted: WemCodec, whose: string): Diagnostic {
  const { id, language, file, label } = sound;
  const message = `${label} is ${CODEC_NAMES[codec]}, and ${whose} ${CODEC_NAMES[wanted]}, so it is unlikely to play`;
  const isBuildable = CODECS.some((known) => known === wanted);
  const remedy = isBuildable ? `build it with codec = "${wanted}"` : "convert it to that codec with Wwise";
  return warningOf("wrong-codec", message, { file, remedy, values: { id, language, found: codec, wanted } });
}

/** `audio` is one mod's. A file that cannot be opened any more is left for whoever serves it to report. */
export function checkSounds(
  audio: Audio,
  open: (file: string) => ByteSource,
  originals: GameSounds,
  warn: Warn,
): void {
  const named = new Map(
    audio.files.flatMap(
      ({ file, sources }) => sources?.map(({ id, codec }) => [id, { codec, file }] as const) ?? [],
    ),
  );
  const results = new Map<string, WemCodec | Diagnostic>();
  const originalCodec = codecsOf(originals);
  const mismatches: Diagnostic[] = [];
  bestEffort(() => {
    for (const sound of soundsOf(audio, open)) {
      if (!results.has(sound.label)) results.set(sound.label, codecOrWarning(sound));
      const codec = results.get(sound.label)!;
      if (typeof codec !== "string") continue;
      const bank = named.get(sound.id);
      const wanted = bank?.codec ?? originalCodec(sound) ?? codec;
      const whose = bank ? `${bank.file.name} takes it to be` : `the game's ${soundText(sound)} is`;
      if (wanted !== codec) mismatches.push(wrongCodec(sound, codec, wanted, whose));
    }
  });
  warnOfSome(
    [...results.values()].filter((result) => typeof result !== "string"),
    warn,
  );
  warnOfSome(mismatches, warn);
}
