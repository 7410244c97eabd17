// Decodes and encodes wems. The host has no use for this; see wem-header.ts.
import { type ByteSource, totalLength } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { decodeAdpcm } from "./adpcm/decode.js";
import { encodeAdpcm } from "./adpcm/encode.js";
import { resample, rescale } from "./libraries/resampler.js";
import {
  type Chunk,
  CHUNK_LENGTH,
  inChunksOf,
  lengthOf,
  type Loop,
  type LoopMarks,
  type Sound,
} from "./sound.js";
import { waveHeader } from "./riff.js";
import { atMostStereo } from "./speakers.js";
import { encodePackets } from "./vorbis/codebooks.js";
import { layOutVorbis } from "./vorbis/layout.js";
import { repackVorbis } from "./vorbis/repack.js";
import type { WwiseStream } from "./vorbis/stream.js";
import { decodeVorbis, streamIn } from "./vorbis/unpack.js";
import { interleave, openWav } from "./wav.js";
import { type Codec, newWemFormat, readWem, type WemInfo } from "./wem-header.js";

/** That of the one real Vorbis wem that is public. */
export const USUAL_QUALITY = 4;
/** Wwise mixes at the highest. A source within these keeps its rate, and so its samples' numbers. */
export const RATES = { lowest: 8000, highest: 48000 };

export interface EncodeOptions {
  codec: Codec;
  /** In the sound's own samples. `true` is all of it, and `false` none. By default, the sound's own. */
  loop?: LoopMarks | boolean | undefined;
  /** For Vorbis, from -1 to 10 as oggenc's. */
  quality?: number | undefined;
  sampleRate?: number | undefined;
}

/** A sound that may be Vorbis already. */
export interface SourceSound extends Sound {
  /** Undefined where a wem cannot hold its packets as they are. */
  asWwiseVorbis?(): { stream: WwiseStream; length: number } | undefined;
}

/** Nothing is decoded until its chunks are asked for. Each is valid until the next is. */
export function decodeWem(source: ByteSource): WemInfo & SourceSound {
  const { wave, ...info } = readWem(source);
  const { codec, length } = info;
  if (codec === "other")
    throw new FormatError(
      `its codec, 0x${wave.tag.toString(16)}, is not one that the game uses or jackin decodes`,
    );
  const chunks = {
    vorbis: () =>
      inChunksOf(CHUNK_LENGTH, { ...info, chunks: () => decodeVorbis(streamIn(source, wave), length) }),
    adpcm: () => decodeAdpcm(source, wave),
    pcm: () => openWav(source, wave).chunks(),
  }[codec];
  return {
    ...info,
    chunks,
    ownLoop: () => info.loop,
    asWwiseVorbis: () => (codec === "vorbis" ? { stream: streamIn(source, wave), length } : undefined),
  };
}

/** A loop that does not fit its sound. Its remedy is not that of a damaged file. */
export class LoopError extends FormatError {}

function loopWithin(length: number, { start, end = length }: LoopMarks, whose: string): Loop {
  if (start >= length || end > length) {
    const [verb, position] = start >= length ? ["starts", start] : ["ends", end];
    throw new LoopError(`${whose} ${verb} at sample ${position}, past the end of its ${length} samples`);
  }
  if (start >= end)
    throw new LoopError(`${whose} starts at sample ${start}, which is not before its end at ${end}`);
  return { start, end };
}

function encodePcm(sound: Sound, findLoop: () => Loop | undefined): Buffer {
  const { channels, sampleRate } = sound;
  const data = Array.from(sound.chunks(), interleave);
  const blockSize = 2 * channels;
  const format = newWemFormat("pcm", {
    channels,
    sampleRate,
    blockSize,
    bits: 16,
    bytesPerSecond: sampleRate * blockSize,
  });
  return Buffer.concat([waveHeader(format, findLoop(), totalLength(data), 4), ...data]);
}

/** Mixes more than two channels down to stereo. Vorbis stays as it is, with no loss, unless the options forbid that. */
export function encodeWem(sound: SourceSound, options: EncodeOptions): Buffer {
  const { codec, loop: wanted, quality = USUAL_QUALITY } = options;
  const sampleRate = options.sampleRate ?? Math.max(RATES.lowest, Math.min(RATES.highest, sound.sampleRate));
  const marks = wanted === true ? { start: 0 } : (wanted ?? sound.ownLoop?.());
  const moved = (position: number): number => rescale(position, sound.sampleRate, sampleRate);
  const extentOf = (sourceLength: number): { length: number; loop: Loop | undefined } => {
    const length = moved(sourceLength);
    if (length === 0) throw new FormatError("it holds no sound");
    if (!marks) return { length, loop: undefined };
    const loop = loopWithin(sourceLength, marks, wanted ? "the loop" : "the loop that it marks");
    const start = Math.min(moved(loop.start), length - 1);
    return { length, loop: { start, end: Math.max(start + 1, moved(loop.end)) } };
  };

  const mayKeep = codec === "vorbis" && options.quality === undefined && sampleRate === sound.sampleRate;
  const kept = mayKeep && sound.channels <= 2 && sound.asWwiseVorbis?.();
  if (kept) return layOutVorbis(kept.stream, () => extentOf(kept.length));

  // An MP3 does not say how long it is.
  let sourceLength = 0;
  function* counted(): Generator<Chunk> {
    for (const chunk of sound.chunks()) {
      sourceLength += lengthOf(chunk);
      yield chunk;
    }
  }
  const prepared = resample(atMostStereo({ ...sound, chunks: counted }), sampleRate);
  if (codec === "vorbis")
    return layOutVorbis(repackVorbis(encodePackets(prepared, quality), quality), () =>
      extentOf(sourceLength),
    );
  return (codec === "adpcm" ? encodeAdpcm : encodePcm)(prepared, () => extentOf(sourceLength).loop);
}
