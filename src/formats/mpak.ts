// A .map lists where each script lies in its .mpak, which holds the scripts end to end.
import { asBuffer, u32s } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";
import { hex } from "../base/text/phrases.js";

/** Scripts by ROM address, in the map's order. */
export type Scripts = Map<number, Uint8Array>;

const HEADER_SIZE = 12;
const ROW_SIZE = 12;

/** The scripts are views into `mpak`, so rows that overlap cost no memory. */
export function unpackMpak(mapBytes: Uint8Array, mpak: Uint8Array): Scripts {
  const map = asBuffer(mapBytes);
  if (map.length < HEADER_SIZE)
    throw new FormatError(`the map has ${map.length} bytes, too few for its header`);
  const rowCount = map.readUInt32LE(0);
  const room = Math.floor((map.length - HEADER_SIZE) / ROW_SIZE);
  if (rowCount > room) throw new FormatError(`the map claims ${rowCount} entries and has room for ${room}`);

  const scripts: Scripts = new Map();
  for (let row = HEADER_SIZE; row < HEADER_SIZE + rowCount * ROW_SIZE; row += ROW_SIZE) {
    const address = map.readUInt32LE(row);
    const size = map.readUInt32LE(row + 8);
    // An empty script reads nothing, so its offset may lie anywhere.
    const offset = size === 0 ? 0 : map.readUInt32LE(row + 4);
    const end = offset + size;
    if (end > mpak.length) {
      throw new FormatError(
        `the map says that ${hex(address, 8)} ends at byte ${end}, and the mpak has ${mpak.length}`,
      );
    }
    scripts.set(address, new Uint8Array(mpak.buffer, mpak.byteOffset + offset, end - offset));
  }
  return scripts;
}

export function packMpak(scripts: Scripts): { map: Uint8Array; mpak: Uint8Array } {
  const rows: number[] = [];
  let [lowest, highest, offset] = [scripts.size ? Infinity : 0, 0, 0];
  for (const [address, script] of scripts) {
    rows.push(address, offset, script.length);
    lowest = Math.min(lowest, address);
    highest = Math.max(highest, address);
    offset += script.length;
  }
  return { map: u32s([scripts.size, lowest, highest, ...rows]), mpak: Buffer.concat([...scripts.values()]) };
}
