// What a wem says of itself. This needs no codec, so a launch can afford it.
import type { ByteSource } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { kindOfSound } from "./kind.js";
import { checkWhole, newFormat, readWave, type Wave } from "./riff.js";
import type { Loop } from "./sound.js";

/** Those that jackin encodes. */
export const CODECS = ["vorbis", "adpcm", "pcm"] as const;
export type Codec = (typeof CODECS)[number];
/** "other" is one that the game is not known to use, such as Opus. */
export type WemCodec = Codec | "other";

export interface WemInfo {
  codec: WemCodec;
  channels: number;
  sampleRate: number;
  /** In samples; 0 for an "other" codec. */
  length: number;
  loop: Loop | undefined;
}

export const TAGS = { vorbis: 0xffff, adpcm: 0x8311, pcm: 0xfffe };
export const FORMAT_SIZES = { vorbis: 66, adpcm: 24, pcm: 24 };
export const ADPCM_BLOCK = { bytes: 36, samples: 64 };
export const VORBIS_LENGTH_FIELD = 0x18;

/** Wwise's IMA, XMA2, WMA, AAC, Opus, DSP, HEVAG and ATRAC9. */
const OTHER_TAGS = [0x166, 0x161, 0x162, 0xaac0, 0x3039, 0x3040, 0x3041, 0xfff0, 0xfffb, 0xfffc];
const IMA_TAG = 2;

/** Undefined for a plain WAV. */
export function codecOfWave({ tag, format }: Wave): WemCodec | undefined {
  const codec = CODECS.find((name) => TAGS[name] === tag);
  if (codec && format.length === FORMAT_SIZES[codec]) return codec;
  if (codec) return codec === "pcm" ? undefined : "other";
  return OTHER_TAGS.includes(tag) || (tag === IMA_TAG && format.length === 24) ? "other" : undefined;
}

function lengthIn({ format, channels, blockSize, data }: Wave, codec: WemCodec): number {
  if (codec === "other") return 0;
  if (codec === "vorbis") return format.readUInt32LE(VORBIS_LENGTH_FIELD);
  const block = codec === "adpcm" ? ADPCM_BLOCK : { bytes: 2, samples: 1 };
  if (blockSize !== block.bytes * channels)
    throw new FormatError(`its blocks have ${blockSize} bytes in place of ${block.bytes * channels}`);
  return Math.floor(data.size / blockSize) * block.samples;
}

/** Reads only headers. A bank may hold just the start of a streamed wem, which `mayBeCut` allows. */
export function readWem(source: ByteSource, { mayBeCut = false } = {}): WemInfo & { wave: Wave } {
  const { kind, name, body } = kindOfSound(source);
  if (kind !== "wav" || body.size !== source.size)
    throw new FormatError(
      name ? `it is ${name}, not a wem` : `it is ${source.size === 0 ? "empty, and so " : ""}not a wem`,
    );
  const wave = readWave(source);
  const codec = codecOfWave(wave);
  if (!codec) throw new FormatError("it is a WAV file, not a wem");
  if (!mayBeCut) checkWhole(source, wave);
  const { channels, sampleRate, loop } = wave;
  return { codec, channels, sampleRate, length: lengthIn(wave, codec), loop, wave };
}

const STANDARD_LAYOUT = 0x100;
/** By the number of channels. */
const SPEAKER_MASKS = [0, 0x4, 0x3];

/** The `fmt ` chunk of a wem in mono or stereo, less what is the codec's own. */
export function newWemFormat(codec: Codec, fields: Omit<Parameters<typeof newFormat>[1], "tag">): Buffer {
  const format = newFormat(FORMAT_SIZES[codec], { ...fields, tag: TAGS[codec] });
  format.writeUInt32LE(fields.channels | STANDARD_LAYOUT | (SPEAKER_MASKS[fields.channels]! << 12), 0x14);
  return format;
}
