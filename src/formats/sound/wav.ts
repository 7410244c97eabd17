// WAV files: read as editors save them, and written in 16 bits.
import type { ByteSource } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { asEditorsMean, checkWhole, newFormat, type Wave, waveHeader } from "./riff.js";
import { type Chunk, CHUNK_LENGTH, lengthOf, type Loop, newChunk, type Sound, toInt16 } from "./sound.js";
import { speakersOfMask } from "./speakers.js";

const PCM = 1;
const FLOAT = 3;
const A_LAW = 6;
const MU_LAW = 7;
const EXTENSIBLE = 0xfffe;
const EXTENSIBLE_SIZE = 40;

type ReadSample = (view: DataView, at: number) => number;

const withinRange = (sample: number): number => Math.max(-1, Math.min(1, sample || 0));

function fromALaw(byte: number): number {
  const exponent = (byte >> 4) & 7;
  const magnitude = exponent === 0 ? ((byte & 15) << 4) + 8 : (((byte & 15) << 4) + 0x108) << (exponent - 1);
  return byte & 0x80 ? magnitude : -magnitude;
}

function fromMuLaw(byte: number): number {
  const magnitude = ((((byte & 15) << 3) + 0x84) << ((byte >> 4) & 7)) - 0x84;
  return byte & 0x80 ? -magnitude : magnitude;
}

/** By tag, then by a sample's bytes. Fewer bits than those hold are the upper ones, and need no care. */
const READERS: Record<number, Record<number, ReadSample>> = {
  [PCM]: {
    1: (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
    2: (view, at) => view.getInt16(at, true) / 2 ** 15,
    3: (view, at) => (view.getInt16(at + 1, true) * 256 + view.getUint8(at)) / 2 ** 23,
    4: (view, at) => view.getInt32(at, true) / 2 ** 31,
  },
  [FLOAT]: {
    4: (view, at) => withinRange(view.getFloat32(at, true)),
    8: (view, at) => withinRange(view.getFloat64(at, true)),
  },
  [A_LAW]: { 1: (view, at) => fromALaw(view.getUint8(at) ^ 0x55) / 2 ** 15 },
  [MU_LAW]: { 1: (view, at) => fromMuLaw(~view.getUint8(at)) / 2 ** 15 },
};

function readChannel(
  view: DataView,
  first: number,
  stride: number,
  read: ReadSample,
  out: Float32Array,
): void {
  for (let index = 0; index < out.length; index++) out[index] = read(view, first + index * stride);
}

/** Also reads a wem of plain samples. */
export function openWav(source: ByteSource, wave: Wave): Sound {
  const { format, channels, sampleRate, blockSize, bits, data, loop } = wave;
  const isExtensible = wave.tag === EXTENSIBLE && format.length >= EXTENSIBLE_SIZE;
  const tag = isExtensible ? format.readUInt16LE(24) : wave.tag === EXTENSIBLE ? PCM : wave.tag;
  // Some programs give the size of one sample for that of a block, or none.
  const width = Math.max(Math.ceil(bits / 8), Math.floor(blockSize / channels));
  const read = READERS[tag]?.[width];
  if (!READERS[tag])
    throw new FormatError(
      `its samples are compressed, in WAV format 0x${tag.toString(16)}, which jackin cannot read`,
    );
  if (!read) throw new FormatError(`its header gives samples of ${width * 8} bits`);
  checkWhole(source, wave);
  const stride = width * channels;
  const length = Math.floor(data.size / stride);
  return {
    sampleRate,
    channels,
    speakers: isExtensible ? speakersOfMask(format.readUInt32LE(20), channels) : undefined,
    ownLoop: () => asEditorsMean(loop, length),
    *chunks() {
      const reusable = Buffer.allocUnsafe(Math.min(CHUNK_LENGTH, length) * stride);
      for (let done = 0; done < length; done += CHUNK_LENGTH) {
        const chunk = newChunk(channels, Math.min(CHUNK_LENGTH, length - done));
        const bytes = source.read(data.offset + done * stride, lengthOf(chunk) * stride, reusable);
        const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
        chunk.forEach((samples, channel) => readChannel(view, channel * width, stride, read, samples));
        yield chunk;
      }
    },
  };
}

/** As 16-bit samples. */
export function interleave(chunk: Chunk): Buffer {
  const out = new Int16Array(lengthOf(chunk) * chunk.length);
  chunk.forEach((samples, channel) => {
    for (let index = 0; index < samples.length; index++)
      out[index * chunk.length + channel] = toInt16(samples[index]!);
  });
  return Buffer.from(out.buffer);
}

/** The file's bytes, a part at a time. */
export function* writeWav(sound: Sound & { length: number; loop?: Loop | undefined }): Generator<Buffer> {
  const { channels, sampleRate, length, loop } = sound;
  const blockSize = 2 * channels;
  const bytesPerSecond = sampleRate * blockSize;
  const format = newFormat(16, { tag: PCM, channels, sampleRate, blockSize, bits: 16, bytesPerSecond });
  yield waveHeader(format, loop, length * blockSize);
  for (const chunk of sound.chunks()) yield interleave(chunk);
}
