// Platinum ADPCM, which Wwise has used since 2019. A block holds two samples as they are and the index of a scale.
// Each further sample continues the line through the last two, plus a step that its nibble picks from that scale.
import { ADPCM_BLOCK } from "../wem-header.js";

export const BYTES = ADPCM_BLOCK.bytes;
export const SAMPLES = ADPCM_BLOCK.samples;
export const NIBBLES_AT = 5;
export const SCALES = 12;

/** Of the third scale; each scale is twice the one before. Nibbles 8 to 15 step up by these, and 7 to 0 down. */
export const MAGNITUDES = [2, 6, 10, 14, 20, 28, 40, 56];
const SCALE_CHANGES = [-1, 0, 0, 0, 1, 1, 2, 2];

/** By scale * 16 + nibble. */
const tableOf = (entry: (scale: number, rank: number, sign: number) => number): Int32Array =>
  Int32Array.from({ length: SCALES * 16 }, (_, at) =>
    at & 8 ? entry(at >> 4, at & 7, 1) : entry(at >> 4, 7 - (at & 7), -1),
  );
export const STEPS = tableOf((scale, rank, sign) => sign * ((MAGNITUDES[rank]! << scale) >> 2));
export const NEXT_SCALES = tableOf((scale, rank) =>
  Math.max(0, Math.min(SCALES - 1, scale + SCALE_CHANGES[rank]!)),
);

export const clamp = (sample: number): number => (sample > 32767 ? 32767 : sample < -32768 ? -32768 : sample);
