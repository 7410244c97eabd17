// The LZ77 of the GBA's BIOS: 0x10, a 24-bit size, and groups of a flag byte and eight literals or copies.
import { alignUp } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { count, hex } from "../../base/text/phrases.js";

const TAG = 0x10;
const HEADER_SIZE = 4;
const SHORTEST = 3;
const LONGEST = 18;
const FARTHEST = 4096;
/** The BIOS writes to video memory two bytes at a time, so the byte just before may not be there yet. */
const NEAREST = 2;
/** All of the GBA's work RAM. */
const LARGEST = 0x40000;

/** `bytes` may run on after the data, as a ROM does. `packedSize` is how many of them it takes. */
export function decompress(bytes: Uint8Array): { data: Uint8Array; packedSize: number } {
  let at = 0;
  const next = (): number => {
    if (at >= bytes.length) throw new FormatError("its LZ77 data is cut short");
    return bytes[at++]!;
  };
  const tag = next();
  if (tag !== TAG) throw new FormatError(`it starts with ${hex(tag, 2)}, and LZ77 data starts with 0x10`);
  const size = next() | (next() << 8) | (next() << 16);
  if (size > LARGEST)
    throw new FormatError(`its LZ77 data claims ${count(size, "byte")}, more than a GBA's memory holds`);

  const data = new Uint8Array(size);
  for (let done = 0, flags = 0, bit = 0; done < size; bit >>= 1) {
    if (bit === 0) [flags, bit] = [next(), 0x80];
    if ((flags & bit) === 0) {
      data[done++] = next();
      continue;
    }
    const copy = (next() << 8) | next();
    const distance = (copy & 0xfff) + 1;
    if (distance > done) throw new FormatError("its LZ77 data copies from before its own start");
    const end = Math.min(size, done + (copy >> 12) + SHORTEST);
    for (; done < end; done++) data[done] = data[done - distance]!;
  }
  return { data, packedSize: at };
}

function longestCopies(data: Uint8Array): { lengths: Uint8Array; distances: Uint16Array } {
  const lengths = new Uint8Array(data.length);
  const distances = new Uint16Array(data.length);
  const latest = new Map<number, number>();
  const earlier = new Int32Array(data.length);
  for (let at = 0; at + SHORTEST <= data.length; at++) {
    const start = data[at]! | (data[at + 1]! << 8) | (data[at + 2]! << 16);
    earlier[at] = latest.get(start) ?? -1;
    latest.set(start, at);
    const most = Math.min(LONGEST, data.length - at);
    for (let from = earlier[at]!; from >= 0 && at - from <= FARTHEST; from = earlier[from]!) {
      if (at - from < NEAREST) continue;
      let length = SHORTEST;
      while (length < most && data[from + length] === data[at + length]) length++;
      if (length > lengths[at]!) [lengths[at], distances[at]] = [length, at - from];
      if (length === most) break;
    }
  }
  return { lengths, distances };
}

/** Chooses the copies that give the fewest bytes, since edited art should fit where the game's own lay. */
export function compress(data: Uint8Array): Uint8Array {
  if (data.length > LARGEST)
    throw new FormatError(`it has ${count(data.length, "byte")}, more than a GBA's memory holds`);
  const { lengths, distances } = longestCopies(data);
  const bitsFrom = new Uint32Array(data.length + 1);
  for (let at = data.length - 1; at >= 0; at--) {
    const longest = lengths[at]!;
    [bitsFrom[at], lengths[at]] = [9 + bitsFrom[at + 1]!, 1];
    for (let length = SHORTEST; length <= longest; length++) {
      const bits = 17 + bitsFrom[at + length]!;
      if (bits <= bitsFrom[at]!) [bitsFrom[at], lengths[at]] = [bits, length];
    }
  }

  const packed = Buffer.alloc(alignUp(HEADER_SIZE + Math.ceil(bitsFrom[0]! / 8), 4));
  let end = packed.writeUInt32LE(TAG + data.length * 0x100);
  for (let at = 0, flagsAt = 0, bit = 0; at < data.length; at += lengths[at]!, bit >>= 1) {
    if (bit === 0) [flagsAt, bit] = [end++, 0x80];
    if (lengths[at] === 1) {
      packed[end++] = data[at]!;
      continue;
    }
    packed[flagsAt]! |= bit;
    end = packed.writeUInt16BE(((lengths[at]! - SHORTEST) << 12) | (distances[at]! - 1), end);
  }
  return packed;
}
