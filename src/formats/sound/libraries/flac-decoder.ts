// libFLAC's decoder, from wasm-audio-decoders.
import { FormatError } from "../../../base/errors.js";
import type { Chunk } from "../sound.js";
import { Library } from "./wasm.js";

const EXPORTS = { memory: "j", start: "k", free: "l", malloc: "m", create: "n", decode: "p" };

/** Gives what decodes a stream, a whole frame at a time. A block of metadata yields no channels. */
export function flacDecoder(): (frame: Uint8Array) => Chunk {
  const library = new Library("flac", EXPORTS);
  const { call } = library;
  const cells = library.cells("channels", "sampleRate", "bits", "length", "output", "size", "error", "state");
  const decoder = call.create(...Object.values(cells));
  return (frame) => {
    // The library frees it.
    const input = library.allocate(frame.length);
    library.bytes(input, frame.length).set(frame);
    call.decode(decoder, input, frame.length);
    if (library.word(cells.error) || library.word(cells.state)) throw new FormatError("its sound is damaged");
    const length = library.word(cells.length);
    if (length === 0) return [];
    const output = library.word(cells.output);
    // It divides by the largest sample, and all else by the smallest.
    const scale = 1 - 2 ** (1 - library.word(cells.bits));
    const chunk = Array.from({ length: library.word(cells.channels) }, (_, channel) => {
      const samples = library.floats(output + channel * length * 4, length).slice();
      for (let index = 0; index < length; index++) samples[index]! *= scale;
      return samples;
    });
    call.free(output);
    library.words(cells.length, 1)[0] = 0;
    return chunk;
  };
}
