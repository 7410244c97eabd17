// Finds the scale and the nibbles that come closest to a block's samples.
import { clamp, MAGNITUDES, NEXT_SCALES, SAMPLES, SCALES, STEPS } from "./block.js";

export interface Fit {
  scale: number;
  /** Valid until the next fit of its kind. */
  nibbles: Uint8Array;
  /** The sum of the squares. */
  error: number;
}

/** The nearest magnitude's rank, by a distance in the third scale's units. The last stands for all beyond. */
const NEAREST_RANKS = Uint8Array.from({ length: 49 }, (_, distance) =>
  MAGNITUDES.findIndex((magnitude, rank) => 2 * distance < magnitude + (MAGNITUDES[rank + 1] ?? Infinity)),
);

/** Fills `nibbles` and gives the squared error, or gives up once that reaches `limit`. */
function tryScale(samples: Int32Array, firstScale: number, nibbles: Uint8Array, limit: number): number {
  let older = samples[0]!;
  let last = samples[1]!;
  let scale = firstScale;
  let error = 0;
  for (let index = 2; index < SAMPLES && error < limit; index++) {
    const predicted = 2 * last - older;
    const wanted = samples[index]! - predicted;
    const isDown = wanted >> 31;
    const rank = NEAREST_RANKS[Math.min(NEAREST_RANKS.length - 1, (Math.abs(wanted) << 2) >> scale)]!;
    const nibble = (8 + rank) ^ (isDown & 15);
    older = last;
    last = clamp(predicted + STEPS[scale * 16 + nibble]!);
    scale = NEXT_SCALES[scale * 16 + nibble]!;
    nibbles[index - 2] = nibble;
    error += (samples[index]! - last) * (samples[index]! - last);
  }
  return error;
}

const trials = [new Uint8Array(SAMPLES - 2), new Uint8Array(SAMPLES - 2)] as const;

/** Takes the nearest step at each sample, from each scale in turn. The likeliest come first, so that the others give up early. */
export function quickFit(samples: Int32Array): Fit {
  let steepest = 0;
  for (let index = 2; index < 5; index++)
    steepest = Math.max(steepest, Math.abs(samples[index]! - 2 * samples[index - 1]! + samples[index - 2]!));
  const likely = Math.min(SCALES - 1, 32 - Math.clz32(steepest >> 4));
  const best: Fit = { scale: 0, nibbles: trials[0], error: Infinity };
  let spare: Uint8Array = trials[1];
  for (let turn = 0; turn < SCALES; turn++) {
    const scale = (likely + turn) % SCALES;
    const error = tryScale(samples, scale, spare, best.error);
    if (error >= best.error) continue;
    const { nibbles } = best;
    best.scale = scale;
    best.error = error;
    best.nibbles = spare;
    spare = nibbles;
  }
  return best;
}

/** For each scale, the best way so far that ends on it. */
class Ways {
  readonly older = new Int32Array(SCALES);
  readonly last = new Int32Array(SCALES);
  readonly error = new Float64Array(SCALES);
  /** The error, and a share of how far the next sample is off its line. */
  readonly outlook = new Float64Array(SCALES);
}

const FORESIGHT = 0.05;
const ways = [new Ways(), new Ways()] as const;
/** By sample and by the scale after it: the scale before it * 16 + its nibble. */
const choices = new Uint8Array(SAMPLES * SCALES);
const found = new Uint8Array(SAMPLES - 2);

/**
 * A scale can only grow fourfold with each sample, so the nearest steps miss a sudden edge, such as a square wave's, and
 * then ring. This also finds the ways that raise the scale beforehand. It takes some twenty times as long.
 */
export function carefulFit(samples: Int32Array): Fit {
  let [now, next] = ways;
  now.older.fill(samples[0]!);
  now.last.fill(samples[1]!);
  now.error.fill(0);
  for (let index = 2; index < SAMPLES; index++) {
    next.error.fill(Infinity);
    next.outlook.fill(Infinity);
    const wanted = samples[index]!;
    const foresight = index + 1 < SAMPLES ? FORESIGHT : 0;
    const following = samples[Math.min(index + 1, SAMPLES - 1)]!;
    for (let scale = 0; scale < SCALES; scale++) {
      const before = now.error[scale]!;
      if (before === Infinity) continue;
      const last = now.last[scale]!;
      const predicted = 2 * last - now.older[scale]!;
      for (let entry = scale * 16; entry < scale * 16 + 16; entry++) {
        const sample = clamp(predicted + STEPS[entry]!);
        const error = before + (wanted - sample) * (wanted - sample);
        const drift = following - (2 * sample - last);
        const outlook = error + foresight * drift * drift;
        const after = NEXT_SCALES[entry]!;
        if (outlook >= next.outlook[after]!) continue;
        next.outlook[after] = outlook;
        next.error[after] = error;
        next.older[after] = last;
        next.last[after] = sample;
        choices[index * SCALES + after] = entry;
      }
    }
    [now, next] = [next, now];
  }
  const error = Math.min(...now.error);
  let scale = now.error.indexOf(error);
  for (let index = SAMPLES - 1; index >= 2; index--) {
    const entry = choices[index * SCALES + scale]!;
    found[index - 2] = entry & 15;
    scale = entry >> 4;
  }
  return { scale, nibbles: found, error };
}
