// Byte patterns with wildcards, such as "48 8B ?? 05" or "488B4x|7405".
import { asBuffer } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";

/** Undefined stands for any byte, and a `mask` says which bits of its `value` count. */
export type Pattern = (number | undefined | { value: number; mask: number })[];

export interface MarkedPattern {
  pattern: Pattern;
  /** The offset of its "|", or 0. */
  place: number;
}

function byteOf(pair: string): Pattern[number] {
  const value = parseInt(pair.replace(/[?x]/gi, "0"), 16);
  const mask = parseInt(pair.replace(/[0-9a-f]/gi, "f").replace(/[?x]/gi, "0"), 16);
  return mask === 0xff ? value : mask === 0 ? undefined : { value, mask };
}

function bytesOf(text: string): Pattern {
  return text.split(/\s+/).flatMap((word) => {
    if (word === "?") return [undefined];
    if (word.length % 2 === 1 || /[^0-9a-f?x]/i.test(word))
      throw new FormatError(`"${word}" is neither pairs of hex digits nor ??`);
    return (word.match(/../g) ?? []).map(byteOf);
  });
}

/** lua-lib/hooks/pattern.lua reads the same spelling inside the game. */
export function parsePattern(text: string): MarkedPattern {
  const [before = [], after, another] = text.split("|", 3).map(bytesOf);
  if (another) throw new FormatError('the pattern has more than one "|"; keep the one that marks the place');
  const pattern = before.concat(after ?? []);
  if (pattern.length === 0) throw new FormatError('the pattern is empty; write bytes such as "48 8B ?? 05"');
  return { pattern, place: after ? before.length : 0 };
}

export const maskedPattern = (bytes: Uint8Array, masks: Uint8Array): Pattern =>
  Array.from(masks, (mask, at) => (mask === 0xff ? bytes[at]! : { value: bytes[at]!, mask }));

export const bytesAndMaskOf = (pattern: Pattern): { bytes: Uint8Array; mask: Uint8Array } => ({
  bytes: Uint8Array.from(pattern, (byte) => (typeof byte === "object" ? byte.value : (byte ?? 0))),
  mask: Uint8Array.from(pattern, (byte) =>
    typeof byte === "object" ? byte.mask : byte === undefined ? 0 : 0xff,
  ),
});

const fits = (wanted: Pattern[number], byte: number): boolean =>
  typeof wanted === "object" ? (byte & wanted.mask) === wanted.value : (wanted ?? byte) === byte;

function longestLiteral(pattern: Pattern): { offset: number; literal: Buffer } {
  let [offset, length] = [0, 0];
  for (let start = 0, end = 0; end < pattern.length; end++) {
    if (typeof pattern[end] !== "number") start = end + 1;
    else if (end + 1 - start > length) [offset, length] = [start, end + 1 - start];
  }
  return { offset, literal: Buffer.from(pattern.slice(offset, offset + length) as number[]) };
}

/** The offsets of every match from `start` on, overlapping ones included. */
export function* findMatches(bytes: Uint8Array, pattern: Pattern, start = 0): Generator<number, undefined> {
  const { offset, literal } = longestLiteral(pattern);
  const haystack = asBuffer(bytes);
  const last = bytes.length - pattern.length;
  for (let at = start; at <= last; at++) {
    at = haystack.indexOf(literal, at + offset) - offset;
    if (at < 0 || at > last) return;
    if (pattern.every((wanted, index) => fits(wanted, bytes[at + index]!))) yield at;
  }
}
