// SpeexDSP's resampler.
import { type Chunk, inChunksOf, lengthOf, newChunk, sliceOf, type Sound } from "../sound.js";
import { Library } from "./wasm.js";

const EXPORTS = { memory: "c", start: "d", create: "e", process: "k", skipDelay: "z", malloc: "C" };
/** Of 10. The last with filters of single precision, which are several times as fast. */
const QUALITY = 8;
const PIECE = 4096;

/** Where a sample's moment lies at another rate. */
export const rescale = (position: number, from: number, to: number): number =>
  Math.round((position * to) / from);

/** The result is not delayed, and its length is the `rescale` of the sound's. */
export function resample(sound: Sound, sampleRate: number): Sound {
  const { channels, sampleRate: from } = sound;
  if (from === sampleRate) return sound;
  return {
    channels,
    sampleRate,
    *chunks() {
      const library: Library<keyof typeof EXPORTS> = new Library("resampler", EXPORTS, {
        b: (to, start, count) => new Uint8Array(library.memory.buffer).copyWithin(to, start, start + count),
      });
      const { call } = library;
      const room = rescale(PIECE, from, sampleRate) * 2 + 2;
      const input = library.allocate(PIECE * 4);
      const output = library.allocate(room * 4);
      const cells = library.cells("taken", "given", "error");
      const resampler = call.create(channels, from, sampleRate, QUALITY, cells.error);
      call.skipDelay(resampler);
      const convert = (chunk: Chunk): Chunk =>
        chunk.map((samples, channel) => {
          library.floats(input, samples.length).set(samples);
          library.words(cells.taken, 2).set([samples.length, room]);
          call.process(resampler, channel, input, cells.taken, output, cells.given);
          return library.floats(output, library.word(cells.given)).slice();
        });
      let taken = 0;
      let given = 0;
      for (const chunk of inChunksOf(PIECE, sound)) {
        const converted = convert(chunk);
        taken += lengthOf(chunk);
        given += lengthOf(converted);
        yield converted;
      }
      // Silence pushes out what the filter still holds.
      for (let left = rescale(taken, from, sampleRate) - given; left > 0;) {
        const tail = sliceOf(convert(newChunk(channels, PIECE)), 0, left);
        left -= lengthOf(tail);
        yield tail;
      }
    },
  };
}
