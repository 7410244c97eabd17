// One version of a file as its differences from another. It suits the two ways in which mods edit: in place, and
// by making one part longer or shorter.
import { asBuffer } from "../base/bytes.js";

const BLOCK = 4096;

/** A stretch of the new version, and where the base has it. Without `from`, it is the next of the new bytes. */
export type DeltaStep = [length: number, from?: number];

export function makeDelta(base: Uint8Array, bytes: Uint8Array): { steps: DeltaStep[]; fresh: Uint8Array[] } {
  const [old, shift] = [asBuffer(base), base.length - bytes.length];
  const steps: DeltaStep[] = [];
  const fresh: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += BLOCK) {
    const length = Math.min(BLOCK, bytes.length - start);
    const from = [start, start + shift].find(
      (at) =>
        at >= 0 &&
        at + length <= old.length &&
        old.compare(bytes, start, start + length, at, at + length) === 0,
    );
    if (from === undefined) fresh.push(bytes.subarray(start, start + length));
    const last = steps.at(-1);
    if (last && from === (last[1] === undefined ? undefined : last[1] + last[0])) last[0] += length;
    else steps.push(from === undefined ? [length] : [length, from]);
  }
  return { steps, fresh };
}

export function applyDelta(base: Uint8Array, steps: readonly DeltaStep[], fresh: Uint8Array): Uint8Array {
  let used = 0;
  return Buffer.concat(
    steps.map(([length, from]) =>
      from === undefined ? fresh.subarray(used, (used += length)) : base.subarray(from, from + length),
    ),
  );
}
