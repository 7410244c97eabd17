// A msg script: a table of u16 offsets, whose first value is also the table's size, then the entries.
import { FormatError } from "../errors.js";
import { totalLength } from "./bytes.js";

const MAX_OFFSET = 0xffff;

/** Where each entry starts, then where the last one ends. */
export function msgBoundaries(bytes: Uint8Array): number[] {
  if (bytes.length < 2)
    throw new FormatError(`a msg script needs at least 2 bytes, and this has ${bytes.length}`);
  const first = bytes[0]! | (bytes[1]! << 8);
  // chaudloader starts right after the table even where the first offset is odd or zero.
  const tableSize = Math.max(2, first & ~1);
  if (tableSize > bytes.length) {
    throw new FormatError(
      `the msg offset table claims ${tableSize} bytes, and the script has ${bytes.length}`,
    );
  }
  const boundaries = [tableSize];
  for (let at = 2, previous = tableSize; at < tableSize; at += 2) {
    const offset = (bytes[at]! | (bytes[at + 1]! << 8)) - first + tableSize;
    if (offset < previous) throw new FormatError(`msg offset ${at / 2 + 1} is lower than the one before it`);
    if (offset > bytes.length) {
      throw new FormatError(
        `msg offset ${at / 2 + 1} (${offset}) lies past the end of the script (${bytes.length} bytes)`,
      );
    }
    boundaries.push((previous = offset));
  }
  boundaries.push(bytes.length);
  return boundaries;
}

/** The entries are views into `bytes`. */
export function unpackMsg(bytes: Uint8Array): Uint8Array[] {
  const boundaries = msgBoundaries(bytes);
  return boundaries.slice(1).map((end, index) => bytes.subarray(boundaries[index], end));
}

export function packMsg(entries: readonly Uint8Array[]): Uint8Array {
  const size = entries.length * 2 + totalLength(entries);
  const lastOffset = size - (entries.at(-1)?.length ?? 0);
  if (lastOffset > MAX_OFFSET) {
    throw new FormatError(
      `entry ${entries.length} would start at offset ${lastOffset}, and a msg script ends at ${MAX_OFFSET}; shorten the text`,
    );
  }
  const bytes = new Uint8Array(size);
  let offset = entries.length * 2;
  entries.forEach((entry, index) => {
    bytes[index * 2] = offset;
    bytes[index * 2 + 1] = offset >> 8;
    bytes.set(entry, offset);
    offset += entry.length;
  });
  return bytes;
}
