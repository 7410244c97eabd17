// Wems, banks and packs, as awkward as Wwise's own.
import { u32s } from "../../src/base/bytes.js";
import { writeBank } from "../../src/formats/sound/bank-writer.js";
import { soundOf } from "../../src/formats/sound/sound.js";
import { encodeWem } from "../../src/formats/sound/wem.js";

/** A ramp that a test can tell again: sample `n` is `4 * n`. */
export const ramp = (length) => soundOf(32000, [Float32Array.from({ length }, (_, at) => (4 * at) / 32768)]);
export const wemOf = (length, codec = "adpcm", loop = undefined) => encodeWem(ramp(length), { codec, loop });

/** Each sound is `[id, codec, wem]`. One with no wem is streamed. */
export const bankOf = (name, ...sounds) =>
  writeBank(
    name,
    sounds.map(([wemId, codec, wem]) => ({
      event: `play_${wemId}`,
      wemId,
      codec,
      wem,
      loops: false,
      isMusic: false,
    })),
  );

const BLOCK = 16;
const padded = (bytes) => Buffer.concat([bytes], Math.ceil(bytes.length / BLOCK) * BLOCK);

/** Streams and banks are `[id, bytes, language]`. It counts in blocks, and has its own names for languages. */
export function packOf(streams, banks = [], languages = ["sfx", "japanese", "chinese", "english(us)"]) {
  const names = languages.map((name) => Buffer.from(`${name}\0`, "utf16le"));
  const offsetOf = (id) => 4 + names.length * 8 + Buffer.concat(names.slice(0, id)).length;
  const map = padded(
    Buffer.concat([u32s([names.length, ...names.flatMap((_, id) => [offsetOf(id), id])]), ...names]),
  );
  const sizes = [map.length, 4 + banks.length * 20, 4 + streams.length * 20, 4];
  const headerSize = sizes.reduce((sum, size) => sum + size, 28);
  let block = Math.ceil(headerSize / BLOCK);
  const table = (rows) =>
    u32s([
      rows.length,
      ...rows.flatMap(([id, { length }, language = 0]) => {
        const start = block;
        block += Math.ceil(length / BLOCK);
        return [id, BLOCK, length, start, language];
      }),
    ]);
  const header = [
    Buffer.from("AKPK"),
    u32s([headerSize - 8, 1, ...sizes]),
    map,
    table(banks),
    table(streams),
    u32s([0]),
  ];
  return Buffer.concat(
    [Buffer.concat(header), ...[...banks, ...streams].map(([, bytes]) => bytes)].map(padded),
  );
}
