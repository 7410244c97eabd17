// Sheets and borders, written with no code of jackin's. A colour is RRGGBBAA in hex.
import { join } from "node:path";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { MANIFEST } from "./workspace.js";

const upTo = (length) => Array.from({ length }, (_, at) => at);
const bgra = (colour) => colour.replace(/(..)(..)(..)/, "$3$2$1");
const pixels = (width, rows, colourAt, digits = 8) =>
  Buffer.from(
    rows.flatMap((y) => upTo(width).map((x) => bgra(colourAt(x, y)).slice(0, digits))).join(""),
    "hex",
  );

/** Every pixel differs from the others. */
export const gradient = (x, y) => Buffer.of(x * 5, y * 7, x + y, 255).toString("hex");

/** Its pixels start at an odd byte. Both sides must be multiples of 4. */
export function pak(width, height, colourAt) {
  const header = Buffer.concat([
    Buffer.of(21, 0, 0, 0, width / 4, height / 4, 4, 0),
    Buffer.from("not understood").subarray(1),
  ]);
  return Buffer.concat([header, pixels(width, upTo(height), colourAt)]);
}

export function tga(width, height, colourAt, { bits = 32, fromTop = false, id = "", footer = "" } = {}) {
  const flags = (fromTop ? 0x20 : 0) | (bits - 24);
  const header = Buffer.of(id.length, 0, 2, ...Array(9).fill(0), width, 0, height, 0, bits, flags);
  const rows = fromTop ? upTo(height) : upTo(height).reverse();
  return Buffer.concat([
    header,
    Buffer.from(id),
    pixels(width, rows, colourAt, bits / 4),
    Buffer.from(footer),
  ]);
}

/** Writes a mod with no Lua into the workspace's game, and gives its folder. */
export function declaredMod(workspace, name, blocks, files) {
  const folder = join(workspace.exe, "mods", name);
  writeFiles(folder, { "info.toml": MANIFEST.replace("A mod", name) + blocks, ...files });
  return folder;
}
