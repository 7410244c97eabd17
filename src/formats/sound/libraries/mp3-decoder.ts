// libmpg123, from wasm-audio-decoders.
import { FormatError } from "../../../base/errors.js";
import type { Chunk } from "../sound.js";
import { Library } from "./wasm.js";

const EXPORTS = { memory: "k", start: "l", malloc: "m", create: "p", feed: "q", read: "r" };
const NEEDS_MORE = -10;
const NEW_FORMAT = -11;
const GAPLESS = 1;
const MAX_FRAME = 4096;
const OUTPUT_FLOATS = 2 ** 14;

/** Decodes to two channels, less the delay and the padding that a LAME tag in the first frame gives. */
export function* decodeMp3(frames: Iterable<Uint8Array>): Generator<Chunk> {
  const library: Library<keyof typeof EXPORTS> = new Library("mpg123", EXPORTS, {
    // Its complaints to the standard error stream are dropped.
    f(_, pieces, count, written) {
      const lengths = library.words(pieces, count * 2).filter((_, index) => index % 2 === 1);
      library.words(written, 1)[0] = lengths.reduce((sum, length) => sum + length, 0);
      return 0;
    },
  });
  const { call } = library;
  const input = library.allocate(MAX_FRAME);
  const output = library.allocate(OUTPUT_FLOATS * 4);
  const cells = library.cells("decoder", "length", "sampleRate", "error");
  call.create(cells.decoder, GAPLESS);
  const decoder = library.word(cells.decoder);
  for (const frame of frames) {
    library.bytes(input, frame.length).set(frame);
    let status = call.feed(decoder, input, frame.length);
    while (status !== NEEDS_MORE) {
      if (status !== 0 && status !== NEW_FORMAT) throw new FormatError("its sound is damaged");
      library.words(cells.length, 1)[0] = 0;
      status = call.read(decoder, output, OUTPUT_FLOATS, cells.length, cells.sampleRate, cells.error);
      const length = library.word(cells.length);
      if (length > 0)
        yield [0, 1].map((channel) => library.floats(output + channel * length * 4, length).slice());
    }
  }
}
