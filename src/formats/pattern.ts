// Byte patterns with wildcards, such as "48 8B ?? 05".
import { asBuffer } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";

/** Undefined stands for any byte. */
export type Pattern = (number | undefined)[];

export function parsePattern(text: string): Pattern {
  const pattern = text.split(/\s+/).flatMap((word) => {
    if (word === "?") return [undefined];
    if (!/^([0-9a-f]{2}|\?\?|xx)*$/i.test(word))
      throw new FormatError(`"${word}" is neither pairs of hex digits nor ??`);
    return (word.match(/../g) ?? []).map((pair) => (/[?x]/i.test(pair) ? undefined : parseInt(pair, 16)));
  });
  if (pattern.length === 0) throw new FormatError('the pattern is empty; write bytes such as "48 8B ?? 05"');
  return pattern;
}

function longestLiteral(pattern: Pattern): { offset: number; literal: Buffer } {
  let [offset, length] = [0, 0];
  for (let start = 0, end = 0; end < pattern.length; end++) {
    if (pattern[end] === undefined) start = end + 1;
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
    if (pattern.every((byte, index) => byte === undefined || byte === bytes[at + index])) yield at;
  }
}
