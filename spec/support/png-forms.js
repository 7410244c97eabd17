// Writes a PNG in any of the format's forms, with no code of jackin's.
import { deflateSync } from "node:zlib";
import { chunk, u32 } from "./png.js";

/** The pass of each pixel in a block of 8 x 8. */
const ADAM7 = "16462646 77777777 56565656 77777777 36463646 77777777 56565656 77777777".split(" ");
const upTo = (length) => Array.from({ length }, (_, at) => at);

function packed(samples, depth) {
  const bits = samples.map((sample) => sample.toString(2).padStart(depth, "0")).join("");
  return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
}

function filtered(row, above, step, filter) {
  return row.map((byte, at) => {
    const [a, b, c] = [row[at - step] ?? 0, above[at] ?? 0, above[at - step] ?? 0];
    const nearest = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q))[0];
    return (byte - [0, a, b, (a + b) >> 1, nearest][filter]) & 0xff;
  });
}

/** The rows take each filter in turn, and their data is split over two chunks. `extras` are more chunks, by name. */
export function pngOfSamples({ width, height, depth, colourType, isInterlaced }, samplesAt, extras = {}) {
  const step = Math.ceil(([samplesAt(0, 0)].flat().length * depth) / 8);
  const data = (isInterlaced ? [..."1234567"] : [undefined]).flatMap((pass) => {
    const rows = upTo(height)
      .map((y) => upTo(width).flatMap((x) => (!pass || ADAM7[y % 8][x % 8] === pass ? samplesAt(x, y) : [])))
      .filter((samples) => samples.length > 0)
      .map((samples) => packed(samples, depth));
    return rows.flatMap((row, y) => [(y + 4) % 5, ...filtered(row, rows[y - 1] ?? [], step, (y + 4) % 5)]);
  });
  const compressed = deflateSync(Buffer.from(data));
  const fields = Buffer.of(depth, colourType, 0, 0, isInterlaced ? 1 : 0);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([u32(width), u32(height), fields])),
    ...Object.entries(extras).map(([name, bytes]) => chunk(name, Buffer.from(bytes))),
    chunk("IDAT", compressed.subarray(0, 5)),
    chunk("IDAT", compressed.subarray(5)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
