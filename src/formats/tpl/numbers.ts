// Numbers as TPL and the plugins write them.

/** The first form that fits decides the radix. Some marks follow any one character, as in `0x1F` and `&h1F`. */
const FORMS: [radix: number, form: RegExp][] = [
  [16, /^(?:[X$#]|.[Xx])(.*)/],
  [16, /^hex(.*)|(.*)hex$/i],
  [8, /^oct(.*)|(.*)oct$/i],
  [8, /^(?:O|.[Oo])(.*)|(.*)[Oo]$/],
  [2, /^bin(.*)|(.*)bin$/i],
  [16, /^.h(.*)|(.*)h$/i],
  [10, /^dec(.*)|(.*)dec$/i],
  [10, /^(?:D|.[Dd])(.*)|(.*)[Dd]$/],
  [2, /^(?:B|.[Bb])(.*)|(.*)[Bb]$/],
  [10, /(.*)/],
];
const DIGITS: Record<number, RegExp> = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^\d+$/, 16: /^[\da-f]+$/i };
const LONGEST = 80;

function parseDecimal(word: string): number | undefined {
  let value = 0;
  for (let at = 0; at < word.length; at++) {
    const digit = word.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

function parseMarked(word: string): number | undefined {
  const unsigned = word.replace(/^[+-]/, "");
  const [radix, form] = FORMS.find(([, form]) => form.test(unsigned))!;
  const [, afterMark, beforeMark] = form.exec(unsigned)!;
  const digits = afterMark ?? beforeMark!;
  if (!DIGITS[radix]!.test(digits)) return undefined;
  if (word[0] !== "-") return parseInt(digits, radix);
  return radix === 10 ? 0 - Number(digits) : undefined;
}

export function parseNumber(word: string): number | undefined {
  if (word === "" || word.length > LONGEST) return undefined;
  return parseDecimal(word) ?? parseMarked(word);
}

/** The value of a hexadecimal digit's character code, or NaN. */
export function hexDigit(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : NaN;
}

/** Pairs of hexadecimal digits, which spaces and dashes may separate. */
export function parseHexBytes(text: string): number[] | undefined {
  const digits = text.replace(/[\s-]/g, "");
  const bytes: number[] = [];
  for (let at = 0; at < digits.length; at += 2) {
    const byte = hexDigit(digits.charCodeAt(at)) * 16 + hexDigit(digits.charCodeAt(at + 1));
    if (Number.isNaN(byte)) return undefined;
    bytes.push(byte);
  }
  return bytes;
}
