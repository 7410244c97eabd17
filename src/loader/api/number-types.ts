// The eight kinds of number that Buffers get and set and builders write.
import { integer, number } from "../../lua/parameters.js";
import { Float, type Parameter } from "../../lua/values.js";

export interface NumberType {
  name: string;
  width: 1 | 2 | 4;
  signed: boolean;
  /** Gives the integer that is stored. */
  parameter: Parameter<number>;
  toLua: (stored: number) => number | Float;
}

const Q16_ONE = 0x10000;

function limits(width: number, signed: boolean): [min: number, max: number] {
  const span = 2 ** (width * 8);
  return signed ? [-span / 2, span / 2 - 1] : [0, span - 1];
}

export const wholeNumber = (width: number, signed: boolean): Parameter<number> =>
  integer(...limits(width, signed));

function whole(name: string, width: NumberType["width"], signed: boolean): NumberType {
  return { name, width, signed, parameter: wholeNumber(width, signed), toLua: (stored) => stored };
}

function fixedPoint(name: string, signed: boolean): NumberType {
  const [min, max] = limits(4, signed);
  return {
    name,
    width: 4,
    signed,
    parameter: (stack, index) =>
      Math.min(max, Math.max(min, Math.trunc(number(stack, index) * Q16_ONE) || 0)),
    toLua: (stored) => new Float(stored / Q16_ONE),
  };
}

export const NUMBER_TYPES: readonly NumberType[] = [
  whole("u8", 1, false),
  whole("u16_le", 2, false),
  whole("u32_le", 4, false),
  fixedPoint("uq16_16_le", false),
  whole("i8", 1, true),
  whole("i16_le", 2, true),
  whole("i32_le", 4, true),
  fixedPoint("iq16_16_le", true),
];
