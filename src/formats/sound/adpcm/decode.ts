import type { ByteSource } from "../../../base/bytes.js";
import type { Wave } from "../riff.js";
import { type Chunk, CHUNK_LENGTH, newChunk } from "../sound.js";
import { BYTES, clamp, NEXT_SCALES, NIBBLES_AT, SAMPLES, SCALES, STEPS } from "./block.js";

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
