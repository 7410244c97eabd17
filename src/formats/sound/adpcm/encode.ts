import { totalLength } from "../../../base/bytes.js";
import { waveHeader } from "../riff.js";
import { type Chunk, CHUNK_LENGTH, inChunksOf, lengthOf, type Loop, type Sound, toInt16 } from "../sound.js";
import { newWemFormat } from "../wem-header.js";
import { BYTES, NIBBLES_AT, SAMPLES } from "./block.js";
import { carefulFit, type Fit, quickFit } from "./fit.js";

const DATA_ALIGNMENT = 16;
/** A quick fit will do where its error is 25 dB below the block. */
const GOOD_ENOUGH = 10 ** -2.5;
/** Careful fits are rationed, so that minutes of noise do not take long: enough for an effect, and then a few more. */
const CAREFUL_FITS = { atFirst: 4096, perBlock: 1 / 32 };

function fitter(): (samples: Int32Array) => Fit {
  let ration = CAREFUL_FITS.atFirst;
  return (samples) => {
    ration += CAREFUL_FITS.perBlock;
    const quick = quickFit(samples);
    let energy = 0;
    for (let index = 0; index < SAMPLES; index++) energy += samples[index]! * samples[index]!;
    if (ration < 1 || quick.error <= energy * GOOD_ENOUGH) return quick;
    ration--;
    const careful = carefulFit(samples);
    return careful.error < quick.error ? careful : quick;
  };
}

function writeBlock(samples: Int32Array, { scale, nibbles }: Fit, out: Buffer, at: number): void {
  out.writeInt16LE(samples[0]!, at);
  out.writeInt16LE(samples[1]!, at + 2);
  out[at + 4] = scale;
  for (let pair = 0; pair < BYTES - NIBBLES_AT; pair++)
    out[at + NIBBLES_AT + pair] = nibbles[pair * 2]! | (nibbles[pair * 2 + 1]! << 4);
}

function encodeChunk(chunk: Chunk, fit: (samples: Int32Array) => Fit): Buffer {
  const length = lengthOf(chunk);
  const out = Buffer.alloc(Math.ceil(length / SAMPLES) * chunk.length * BYTES);
  const samples = new Int32Array(SAMPLES);
  for (let start = 0, at = 0; start < length; start += SAMPLES) {
    for (const channel of chunk) {
      const count = Math.min(SAMPLES, length - start);
      for (let index = 0; index < count; index++) samples[index] = toInt16(channel[start + index]!);
      samples.fill(0, count);
      writeBlock(samples, fit(samples), out, at);
      at += BYTES;
    }
  }
  return out;
}

/** Silence fills the last block. `findLoop` is called once the sound has been read. */
export function encodeAdpcm(sound: Sound, findLoop: () => Loop | undefined): Buffer {
  const { channels, sampleRate } = sound;
  const fit = fitter();
  const data = Array.from(inChunksOf(CHUNK_LENGTH, sound), (chunk) => encodeChunk(chunk, fit));
  const blockSize = BYTES * channels;
  const bytesPerSecond = (sampleRate * blockSize) / SAMPLES;
  const format = newWemFormat("adpcm", { channels, sampleRate, blockSize, bits: 4, bytesPerSecond });
  return Buffer.concat([waveHeader(format, findLoop(), totalLength(data), DATA_ALIGNMENT), ...data]);
}
