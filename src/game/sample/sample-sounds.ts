// Made-up sounds: those of the sample game's pack, and sources for mods that replace them.
import { memorySource } from "../../base/bytes.js";
import { LANGUAGES, layOutPck, type PckSound } from "../../formats/pck.js";
import { type Loop, type Sound, soundOf } from "../../formats/sound/sound.js";
import { writeWav } from "../../formats/sound/wav.js";
import { encodeWem } from "../../formats/sound/wem.js";
import type { Codec } from "../../formats/sound/wem-header.js";
import type { Profile } from "../installation.js";
import { GameSounds, type SoundFile } from "../sounds.js";

export const SAMPLE_SOUNDS = { menu: 1001, music: 2001, voice: 3001 };

const SAMPLE_RATE = 48_000;
const FADE_IN = 96;

export interface Tune {
  /** In semitones above the A of 440 Hz. */
  notes: number[];
  /** In samples. */
  noteLength: number;
  channels: 1 | 2;
  /** The note that its loop returns to. */
  loopsFrom?: number;
}

function play({
  notes,
  noteLength,
  channels,
  loopsFrom,
}: Tune): Sound & { length: number; loop: Loop | undefined } {
  const length = notes.length * noteLength;
  const channel = (octave: number): Float32Array => {
    const samples = new Float32Array(length);
    notes.forEach((note, index) => {
      const step = (2 * Math.PI * 440 * 2 ** (note / 12 + octave)) / SAMPLE_RATE;
      // Each note starts and ends in silence, so that neither the next nor the loop clicks.
      for (let at = 0; at < noteLength; at++)
        samples[index * noteLength + at] =
          0.4 * Math.min(1, at / FADE_IN) * (1 - at / noteLength) * Math.sin(at * step);
    });
    return samples;
  };
  const loop = loopsFrom === undefined ? undefined : { start: loopsFrom * noteLength, end: length };
  return {
    ...soundOf(SAMPLE_RATE, [0, -1].slice(0, channels).map(channel)),
    length,
    loop,
    ownLoop: () => loop,
  };
}

export const tuneAsWav = (tune: Tune): Buffer => Buffer.concat([...writeWav(play(tune))]);

/** What the sample mod and the template replace the game's with. */
export const NEW_TUNES = {
  menu: { notes: [7, 12, 19], noteLength: 3200, channels: 1 },
  music: { notes: [-5, -2, 0, 3, 7, 10, 7, 3], noteLength: 12_000, channels: 2, loopsFrom: 2 },
} satisfies Record<string, Tune>;

function encodePack(): Buffer {
  const sound = (
    id: number,
    language: (typeof LANGUAGES)[number],
    codec: Codec,
    tune: Tune,
  ): PckSound & { wem: Buffer } => {
    const wem = encodeWem(play(tune), { codec });
    return { id, language: LANGUAGES.indexOf(language), size: wem.length, wem };
  };
  const { menu, music, voice } = SAMPLE_SOUNDS;
  // The Vorbis encoder is WebAssembly, which some builds of Node lack.
  const musicCodec = typeof WebAssembly === "undefined" ? "adpcm" : "vorbis";
  const { header, order } = layOutPck([
    sound(menu, "sfx", "adpcm", { notes: [12, 15], noteLength: 2400, channels: 1 }),
    sound(music, "sfx", musicCodec, { notes: [3, 7, 10, 7], noteLength: 12_000, channels: 2, loopsFrom: 1 }),
    sound(voice, "japanese", "adpcm", { notes: [0, 5], noteLength: 3200, channels: 1 }),
    sound(voice, "english(us)", "adpcm", { notes: [5, 0], noteLength: 3200, channels: 1 }),
  ]);
  return Buffer.concat([header, ...order.map(({ wem }) => wem)]);
}

let pack: Buffer | undefined;

export const samplePack = (): Buffer => (pack ??= encodePack());

/** For a test's game, which gets its pack only if something asks for a sound. */
export function sampleSounds(volume: Profile): GameSounds {
  const packs = (): SoundFile[] => [{ name: `${volume}.pck`, source: memorySource(samplePack()) }];
  return new GameSounds({ packs, banks: () => [] }, true);
}
