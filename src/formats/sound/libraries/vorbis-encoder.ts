// libvorbis's encoder, from wasm-media-encoders.
import { inChunksOf, lengthOf, type Sound } from "../sound.js";
import { Library } from "./wasm.js";

const EXPORTS = {
  memory: "memory",
  start: "_initialize",
  malloc: "malloc",
  create: "enc_init",
  input: "enc_get_pcm",
  encode: "enc_encode",
  flush: "enc_flush",
  output: "enc_get_out_buf",
};

/** libvorbis guesses at what came before the sound from the first piece, so the result depends on this. */
const PIECE = 1024;

/** An Ogg file, in parts that are whole pages. `quality` is as oggenc's. */
export function* encodeOgg(sound: Sound, quality: number): Generator<Buffer> {
  const library = new Library("vorbisEncoder", EXPORTS, { emscripten_notify_memory_growth: () => {} });
  const { call } = library;
  const settings = library.cells("channels", "sampleRate", "quality", "serial");
  library.words(settings.channels, 2).set([sound.channels, sound.sampleRate]);
  library.floats(settings.quality, 1)[0] = quality;
  const encoder = call.create(settings.channels);
  if (encoder === 0) throw new Error(`libvorbis refuses quality ${quality} at ${sound.sampleRate} Hz`);
  const pages = (size: number): Buffer => {
    if (size < 0) throw new Error(`libvorbis failed with error ${size}`);
    return Buffer.from(library.bytes(call.output(encoder), size));
  };
  for (const chunk of inChunksOf(PIECE, sound)) {
    const inputs = call.input(encoder, lengthOf(chunk));
    chunk.forEach((samples, channel) =>
      library.floats(library.word(inputs + channel * 4), samples.length).set(samples),
    );
    const size = call.encode(encoder, lengthOf(chunk));
    if (size !== 0) yield pages(size);
  }
  yield pages(call.flush(encoder));
}
