// libvorbis's decoder, from wasm-audio-decoders.
import { FormatError } from "../../../base/errors.js";
import type { Chunk } from "../sound.js";
import { Library } from "./wasm.js";

const EXPORTS = { memory: "l", start: "m", create: "n", malloc: "o", header: "p", prepare: "q", decode: "r" };
const { cos, atan, sin, pow, log, exp } = Math;
const IMPORTS = { a: cos, b: atan, c: sin, g: pow, h: log, i: exp };
const MAX_PACKET = 2 ** 18;
const MAX_ERRORS = 256;

/** Gives what decodes a stream's audio packets, one after another. The first yields no samples. */
export function vorbisDecoder(identification: Uint8Array, setup: Uint8Array): (packet: Uint8Array) => Chunk {
  const library = new Library("vorbisDecoder", EXPORTS, IMPORTS);
  const { call } = library;
  const input = library.allocate(MAX_PACKET);
  const errors = library.allocate(MAX_ERRORS * 4);
  const cells = library.cells("size", "output", "channels", "sampleRate", "length", "errorCount");
  const { size, output, channels, sampleRate, length, errorCount } = cells;
  const decoder = call.create(
    input,
    size,
    output,
    channels,
    sampleRate,
    length,
    errors,
    errorCount,
    MAX_ERRORS,
  );
  const send = (packet: Uint8Array, what: string, take: () => void): void => {
    if (packet.length > MAX_PACKET) throw new FormatError(`its Vorbis ${what} is damaged`);
    library.bytes(input, packet.length).set(packet);
    library.words(size, 1)[0] = packet.length;
    take();
    if (library.word(errorCount) > 0) throw new FormatError(`its Vorbis ${what} is damaged`);
  };
  send(identification, "header", () => call.header(decoder, 1));
  send(setup, "header", () => call.header(decoder, 0));
  send(setup, "header", () => call.prepare(decoder));
  return (packet) => {
    send(packet, "sound", () => call.decode(decoder));
    const count = library.word(length);
    return Array.from({ length: library.word(channels) }, (_, channel) =>
      count === 0
        ? new Float32Array()
        : library.floats(library.word(library.word(output) + channel * 4), count).slice(),
    );
  };
}
