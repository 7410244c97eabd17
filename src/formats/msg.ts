// A msg script: a table of u16 offsets, whose first value is also the table's size, then the entries.
import { FormatError } from "../base/errors.js";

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

/** A script with its offset table written, and room for the entries after it. */
function layOut(lengths: readonly number[]): Uint8Array {
  const size = lengths.reduce((sum, length) => sum + length, lengths.length * 2);
  const lastOffset = size - (lengths.at(-1) ?? 0);
  if (lastOffset > MAX_OFFSET) {
    throw new FormatError(
      `entry ${lengths.length} would start at offset ${lastOffset}, and a msg script ends at ${MAX_OFFSET}; shorten the text`,
    );
  }
  const bytes = new Uint8Array(size);
  for (let index = 0, offset = lengths.length * 2; index < lengths.length; offset += lengths[index++]!) {
    bytes[index * 2] = offset;
    bytes[index * 2 + 1] = offset >> 8;
  }
  return bytes;
}

export function packMsg(entries: readonly Uint8Array[]): Uint8Array {
  const bytes = layOut(entries.map((entry) => entry.length));
  let offset = entries.length * 2;
  for (const entry of entries) {
    bytes.set(entry, offset);
    offset += entry.length;
  }
  return bytes;
}

export interface ParsedMsg {
  bytes: Uint8Array;
  boundaries: number[];
}

export function parseMsg(bytes: Uint8Array): ParsedMsg {
  return { bytes, boundaries: msgBoundaries(bytes) };
}

const lengthOf = ({ boundaries }: ParsedMsg, index: number): number =>
  index + 1 < boundaries.length ? boundaries[index + 1]! - boundaries[index]! : 0;

/** Takes each entry of `patch` that is non-empty or lies past the end of `old`. */
export function mergeMsg(old: ParsedMsg, patch: ParsedMsg): Uint8Array {
  const lengths: number[] = [];
  const entryCount = Math.max(old.boundaries.length, patch.boundaries.length) - 1;
  for (let index = 0; index < entryCount; index++)
    lengths.push(lengthOf(patch, index) || lengthOf(old, index));
  const merged = layOut(lengths);
  const sourceOf = (index: number): ParsedMsg => (lengthOf(patch, index) > 0 ? patch : old);
  // Neighbours from one script are copied together, since a copy's cost is mostly its start.
  for (let index = 0, offset = entryCount * 2; index < entryCount;) {
    const source = sourceOf(index);
    const start = source.boundaries[index] ?? 0;
    let length = 0;
    while (index < entryCount && sourceOf(index) === source) length += lengths[index++]!;
    merged.set(new Uint8Array(source.bytes.buffer, source.bytes.byteOffset + start, length), offset);
    offset += length;
  }
  return merged;
}
