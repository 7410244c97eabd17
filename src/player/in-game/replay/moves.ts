// Finds the addresses in a launch's steps, by comparing them with rehearsals in which everything lay elsewhere.
import { asBuffer } from "../../../base/bytes.js";
import type { ProcessStep } from "../../../protocol/replay.js";
import { type Request, sameBytes } from "./steps.js";

/** Windows places an exe and an allocation at a multiple of this. */
const GRANULE = 2 ** 16;
const POINTER_SIZE = 8;
const ALL_ADDRESS_BITS = 2 ** 47 - GRANULE;
const LOW_ADDRESS = 0x2d4b_0000;

export interface Base {
  address: number;
  size: number;
}

export interface Rehearsed {
  /** How far each base was moved. */
  shifts: number[];
  /** One for each step, and of the same shape. */
  requests: Request[];
}

/**
 * The shifts of each rehearsal. In the first, every bit of each address is flipped, and the allocations are far from the
 * code. In the second they lie right behind it, and it lies within 32 bits. So a mod that asks which is the case shows it.
 * The one address that a mod can know beforehand is `preferredCode`, so code that lies elsewhere is tried there too.
 */
export function layoutsOf(bases: readonly Base[], movesCode: boolean, preferredCode?: number): number[][] {
  const starts = bases.map(({ address }) => address - (address % GRANULE));
  const flipped = starts.map((start, index) => (index > 0 || movesCode ? ALL_ADDRESS_BITS - 2 * start : 0));
  let next = movesCode ? LOW_ADDRESS : starts[0]!;
  const packed = bases.map(({ size }, index) => {
    const shift = next - starts[index]!;
    next += (Math.ceil(size / GRANULE) + 2) * GRANULE;
    return shift;
  });
  const preferred = bases.map(({ address }, index) =>
    index === 0 ? (preferredCode ?? address) - address : 0,
  );
  return movesCode && preferred[0] !== 0 ? [flipped, packed, preferred] : [flipped, packed];
}

/** The base that has moved by these distances, one for each rehearsal. */
function baseMovedBy(distances: readonly number[], rehearsals: readonly Rehearsed[]): number | undefined {
  const base = rehearsals[0]!.shifts.findIndex((_, base) =>
    rehearsals.every(({ shifts }, index) => shifts[base] === distances[index]),
  );
  return base < 0 ? undefined : base;
}

function pointersIn(
  bytes: Buffer,
  others: readonly Buffer[],
  rehearsals: readonly Rehearsed[],
): ProcessStep["pointers"] | undefined {
  const pointers: ProcessStep["pointers"] = [];
  if (others.every((other) => sameBytes(other, bytes))) return pointers;
  for (let at = 0, free = 0; at < bytes.length; at++) {
    if (others.every((other) => other[at] === bytes[at])) continue;
    // An address keeps its two lowest bytes, and flipping changes its third.
    const offset = at - 2;
    if (offset < free || offset + POINTER_SIZE > bytes.length) return undefined;
    const distances = others.map((other) =>
      Number(other.readBigInt64LE(offset) - bytes.readBigInt64LE(offset)),
    );
    const base = baseMovedBy(distances, rehearsals);
    if (base === undefined) return undefined;
    pointers.push({ offset, base });
    free = offset + POINTER_SIZE;
    at = free - 1;
  }
  return pointers;
}

/** The step with its bases, unless it differs in anything but whole addresses that moved with one. */
export function withBases(
  step: ProcessStep,
  index: number,
  rehearsals: readonly Rehearsed[],
): ProcessStep | undefined {
  const others = rehearsals.map(({ requests }) => requests[index]!);
  const distances = others.map(({ address }) => address - step.address);
  const stays = distances.every((distance) => distance === 0);
  const addressBase = stays ? undefined : baseMovedBy(distances, rehearsals);
  const pointers = pointersIn(
    asBuffer(step.bytes),
    others.map(({ bytes }) => asBuffer(bytes)),
    rehearsals,
  );
  return pointers && (stays || addressBase !== undefined) ? { ...step, addressBase, pointers } : undefined;
}
