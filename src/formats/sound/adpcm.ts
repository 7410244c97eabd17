// Platinum ADPCM, which Wwise has used since 2019. A block holds two samples as they are and the index of a scale.
// Each further sample continues the line through the last two, plus a step that its nibble picks from that scale.
import { type ByteSource, totalLength } from "../../base/bytes.js";
import { type Wave, waveHeader } from "./riff.js";
import {
  type Chunk,
  CHUNK_LENGTH,
  inChunksOf,
  lengthOf,
  type Loop,
  newChunk,
  type Sound,
  toInt16,
} from "./sound.js";
import { ADPCM_BLOCK, newWemFormat } from "./wem-header.js";

const { bytes: BYTES, samples: SAMPLES } = ADPCM_BLOCK;
const NIBBLES_AT = 5;
const SCALES = 12;
const DATA_ALIGNMENT = 16;

/** Of the third scale; each scale is twice the one before. Nibbles 8 to 15 step up by these, and 7 to 0 down. */
const MAGNITUDES = [2, 6, 10, 14, 20, 28, 40, 56];
const SCALE_CHANGES = [-1, 0, 0, 0, 1, 1, 2, 2];

/** By scale * 16 + nibble. */
const tableOf = (entry: (scale: number, rank: number, sign: number) => number): Int32Array =>
  Int32Array.from({ length: SCALES * 16 }, (_, at) =>
    at & 8 ? entry(at >> 4, at & 7, 1) : entry(at >> 4, 7 - (at & 7), -1),
  );
const STEPS = tableOf((scale, rank, sign) => sign * ((MAGNITUDES[rank]! << scale) >> 2));
const NEXT_SCALES = tableOf((scale, rank) => Math.max(0, Math.min(SCALES - 1, scale + SCALE_CHANGES[rank]!)));

/** The nearest magnitude's rank, by a distance in the third scale's units. The last stands for all beyond. */
const NEAREST_RANKS = Uint8Array.from({ length: 49 }, (_, distance) =>
  MAGNITUDES.findIndex((magnitude, rank) => 2 * distance < magnitude + (MAGNITUDES[rank + 1] ?? Infinity)),
);

const clamp = (sample: number): number => (sample > 32767 ? 32767 : sample < -32768 ? -32768 : sample);

function decodeBlock(bytes: Buffer, at: number, out: Float32Array, start: number): void {
  let older = bytes.readInt16LE(at);
  let last = bytes.readInt16LE(at + 2);
  let scale = Math.min(bytes[at + 4]!, SCALES - 1);
  out[start] = older / 32768;
  out[start + 1] = last / 32768;
  for (let index = 0; index < SAMPLES - 2; index++) {
    const entry = scale * 16 + ((bytes[at + NIBBLES_AT + (index >> 1)]! >> ((index & 1) * 4)) & 15);
    const sample = clamp(2 * last - older + STEPS[entry]!);
    out[start + 2 + index] = sample / 32768;
    scale = NEXT_SCALES[entry]!;
    older = last;
    last = sample;
  }
}

export function* decodeAdpcm(source: ByteSource, { data, channels, blockSize }: Wave): Generator<Chunk> {
  const blocks = Math.floor(data.size / blockSize);
  for (let first = 0; first < blocks; first += CHUNK_LENGTH / SAMPLES) {
    const count = Math.min(CHUNK_LENGTH / SAMPLES, blocks - first);
    const bytes = source.read(data.offset + first * blockSize, count * blockSize);
    const chunk = newChunk(channels, count * SAMPLES);
    for (let block = 0; block < count * channels; block++)
      decodeBlock(bytes, block * BYTES, chunk[block % channels]!, Math.floor(block / channels) * SAMPLES);
    yield chunk;
  }
}

/** Fills `nibbles` and gives the squared error, or gives up once that reaches `limit`. */
function tryScale(samples: Int32Array, firstScale: number, nibbles: Uint8Array, limit: number): number {
  let older = samples[0]!;
  let last = samples[1]!;
  let scale = firstScale;
  let error = 0;
  for (let index = 2; index < SAMPLES && error < limit; index++) {
    const predicted = 2 * last - older;
    const wanted = samples[index]! - predicted;
    const isDown = wanted >> 31;
    const rank = NEAREST_RANKS[Math.min(NEAREST_RANKS.length - 1, (Math.abs(wanted) << 2) >> scale)]!;
    const nibble = (8 + rank) ^ (isDown & 15);
    older = last;
    last = clamp(predicted + STEPS[scale * 16 + nibble]!);
    scale = NEXT_SCALES[scale * 16 + nibble]!;
    nibbles[index - 2] = nibble;
    error += (samples[index]! - last) * (samples[index]! - last);
  }
  return error;
}

/** Around the scale that suits the block's first steps. A scale adapts within a few samples, so those further off gain nothing. */
const SCALES_TO_TRY = [0, 1, -1, 2];
const trials = [new Uint8Array(SAMPLES - 2), new Uint8Array(SAMPLES - 2)] as const;

function encodeBlock(samples: Int32Array, out: Buffer, at: number): void {
  let steepest = 0;
  for (let index = 2; index < 5; index++)
    steepest = Math.max(steepest, Math.abs(samples[index]! - 2 * samples[index - 1]! + samples[index - 2]!));
  const likely = Math.min(SCALES - 1, 32 - Math.clz32(steepest >> 3));
  let [best, spare] = trials;
  let least = Infinity;
  for (const change of SCALES_TO_TRY) {
    const scale = likely + change;
    const error = scale < 0 || scale >= SCALES ? Infinity : tryScale(samples, scale, spare, least);
    if (error >= least) continue;
    least = error;
    out[at + 4] = scale;
    [best, spare] = [spare, best];
  }
  out.writeInt16LE(samples[0]!, at);
  out.writeInt16LE(samples[1]!, at + 2);
  for (let pair = 0; pair < BYTES - NIBBLES_AT; pair++)
    out[at + NIBBLES_AT + pair] = best[pair * 2]! | (best[pair * 2 + 1]! << 4);
}

function encodeChunk(chunk: Chunk): Buffer {
  const length = lengthOf(chunk);
  const out = Buffer.alloc(Math.ceil(length / SAMPLES) * chunk.length * BYTES);
  const samples = new Int32Array(SAMPLES);
  for (let start = 0, at = 0; start < length; start += SAMPLES) {
    for (const channel of chunk) {
      const count = Math.min(SAMPLES, length - start);
      for (let index = 0; index < count; index++) samples[index] = toInt16(channel[start + index]!);
      samples.fill(0, count);
      encodeBlock(samples, out, at);
      at += BYTES;
    }
  }
  return out;
}

/** Silence fills the last block. `findLoop` is called once the sound has been read. */
export function encodeAdpcm(sound: Sound, findLoop: () => Loop | undefined): Buffer {
  const { channels, sampleRate } = sound;
  const data = Array.from(inChunksOf(CHUNK_LENGTH, sound), encodeChunk);
  const blockSize = BYTES * channels;
  const bytesPerSecond = (sampleRate * blockSize) / SAMPLES;
  const format = newWemFormat("adpcm", { channels, sampleRate, blockSize, bits: 4, bytesPerSecond });
  return Buffer.concat([waveHeader(format, findLoop(), totalLength(data), DATA_ALIGNMENT), ...data]);
}
