// A sound as it flows from a decoder to an encoder: a chunk at a time, so that its length costs no memory.
import { FormatError } from "../../base/errors.js";

/** In samples. The end is excluded. */
export interface Loop {
  start: number;
  end: number;
}

/** With no end, it runs to the sound's. */
export interface LoopMarks {
  start: number;
  end?: number;
}

/** One array for each channel, of values from -1 to 1. */
export type Chunk = Float32Array[];

export interface Sound {
  sampleRate: number;
  channels: number;
  /** Each channel's bit in a WAV's channel mask, where the file gives them or has an order of its own. */
  speakers?: number[];
  /** The loop that the file marks. Throws where its marks make no sense. */
  ownLoop?(): LoopMarks | undefined;
  /** Throws where the file turns out to be cut or damaged. */
  chunks(): Iterable<Chunk>;
}

/** How many samples a decoder gives at once, where it can choose. */
export const CHUNK_LENGTH = 16384;

export function soundOf(sampleRate: number, samples: Chunk): Sound {
  return { sampleRate, channels: samples.length, chunks: () => [samples] };
}

export const lengthOf = (chunk: Chunk): number => chunk[0]!.length;

export const newChunk = (channels: number, length: number): Chunk =>
  Array.from({ length: channels }, () => new Float32Array(length));

export const sliceOf = (chunk: Chunk, start: number, end?: number): Chunk =>
  chunk.map((samples) => samples.subarray(start, end));

export function toInt16(sample: number): number {
  return Math.max(-32768, Math.min(32767, Math.floor(sample * 32768 + 0.5)));
}

/** The same samples in chunks of `length`, but for the last. Each is valid until the next is asked for. */
export function* inChunksOf(length: number, sound: Sound): Generator<Chunk> {
  const out = newChunk(sound.channels, length);
  let filled = 0;
  for (const chunk of sound.chunks()) {
    for (let taken = 0; taken < lengthOf(chunk);) {
      const count = Math.min(length - filled, lengthOf(chunk) - taken);
      chunk.forEach((samples, channel) => out[channel]!.set(samples.subarray(taken, taken + count), filled));
      taken += count;
      filled = (filled + count) % length;
      if (filled === 0) yield out;
    }
  }
  if (filled > 0) yield sliceOf(out, 0, filled);
}

export function cutShort(detail: string): FormatError {
  return new FormatError(`it is cut short: ${detail}`);
}

export function checkLayout(channels: number, sampleRate: number): void {
  if (channels < 1 || channels > 64) throw new FormatError(`its header gives ${channels} channels`);
  if (sampleRate < 1000 || sampleRate > 1_000_000)
    throw new FormatError(`its header gives ${sampleRate} samples a second`);
}
