// IEEE 754's 16-bit floats, which Node has only from version 24.

export const LARGEST_HALF = 65504;
const SIGN = 0x8000;
const FRACTION = 0x400;

export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** The bits of the nearest one. The value is within `LARGEST_HALF`. */
export function toHalf(value: number): number {
  const size = Math.abs(value);
  let exponent = -14;
  while (size >= 2 ** (exponent + 1)) exponent++;
  const sign = value < 0 || Object.is(value, -0) ? SIGN : 0;
  // The leading 1 carries into the exponent's field, as does rounding up.
  return sign | ((exponent + 14) * FRACTION + roundToEven(size * 2 ** (10 - exponent)));
}

/** An infinity comes out as a number beyond `LARGEST_HALF`, as does NaN. */
export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 0x1f;
  const size = ((bits % FRACTION) + (exponent ? FRACTION : 0)) * 2 ** (Math.max(exponent, 1) - 25);
  return bits & SIGN ? -size : size;
}
