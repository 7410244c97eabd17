import { asBuffer } from "../../base/bytes.js";

/** Sorted, disjoint, half-open ranges, flat for memory's sake: start, end, start, end… */
export type Ranges = number[];

/** `start` must not lie before the last range's start. */
export function append(ranges: Ranges, start: number, end: number): void {
  if (start >= end) return;
  const last = ranges.length - 1;
  if (last > 0 && start <= ranges[last]!) ranges[last] = Math.max(ranges[last]!, end);
  else ranges.push(start, end);
}

export function pairs(ranges: Ranges): [start: number, end: number][] {
  return Array.from({ length: ranges.length / 2 }, (_, index) => [
    ranges[index * 2]!,
    ranges[index * 2 + 1]!,
  ]);
}

export function fromPairs(unsorted: [start: number, end: number][]): Ranges {
  const ranges: Ranges = [];
  for (const [start, end] of unsorted.sort((a, b) => a[0] - b[0])) append(ranges, start, end);
  return ranges;
}

export function coverage(ranges: Ranges): number {
  return ranges.reduce((sum, edge, index) => sum + (index % 2 ? edge : -edge), 0);
}

/** The parts of `ranges` that lie inside `other`, and those that lie outside it. */
export function partition(ranges: Ranges, other: Ranges): { inside: Ranges; outside: Ranges } {
  const inside: Ranges = [];
  const outside: Ranges = [];
  let cursor = 0;
  for (let index = 0; index < ranges.length; index += 2) {
    const end = ranges[index + 1]!;
    for (let start = ranges[index]!; start < end;) {
      while (cursor < other.length && other[cursor]! <= start) cursor++;
      const stop = Math.min(end, other[cursor] ?? Infinity);
      append(cursor % 2 ? inside : outside, start, stop);
      start = stop;
    }
  }
  return { inside, outside };
}

const BLOCK = 4096;
/** Past this many edges whole blocks count as different, which bounds the memory that a diff takes. */
export const MOST_EXACT_EDGES = 2 ** 22;

/** Where two versions of a file differ. Bytes that only one of them has count as different. */
export function differences(before: Uint8Array, after: Uint8Array, exactEdges = MOST_EXACT_EDGES): Ranges {
  const ranges: Ranges = [];
  const shared = Math.min(before.length, after.length);
  const comparable = asBuffer(before);
  const [was, now] = [before, after].map(
    (bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  ) as [DataView, DataView];
  for (let block = 0; block < shared; block += BLOCK) {
    const end = Math.min(block + BLOCK, shared);
    if (comparable.compare(after, block, end, block, end) === 0) continue;
    if (ranges.length > exactEdges) {
      append(ranges, block, end);
      continue;
    }
    for (let at = block; at < end; at++) {
      while (at + 4 < end && was.getInt32(at) === now.getInt32(at)) at += 4;
      const start = at;
      while (at < end && before[at] !== after[at]) at++;
      append(ranges, start, at);
    }
  }
  append(ranges, shared, Math.max(before.length, after.length));
  return ranges;
}
