import { deflateSync } from "node:zlib";
import { crc32 } from "../../src/base/crc32.js";

export const u32 = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");

export function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), data]);
  return Buffer.concat([u32(data.length), body, u32(crc32(body))]);
}

/** A PNG file whose pixels are `colourAt(x, y)`, each as RRGGBBAA in hex. */
export function png(width, height, colourAt) {
  const rowAt = (y) => `00${Array.from({ length: width }, (_, x) => colourAt(x, y)).join("")}`;
  const rows = Buffer.from(Array.from({ length: height }, (_, y) => rowAt(y)).join(""), "hex");
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([u32(width), u32(height), Buffer.of(8, 6, 0, 0, 0)])),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
