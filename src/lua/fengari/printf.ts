// C's printf for one number. fengari's own rounds and spells floats as JS does.

/** `value × 10^power`, exactly, rounded half to even. */
function scaled(value: number, power: number): bigint {
  let denominator = 10n ** BigInt(Math.max(0, -power));
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  const numerator = BigInt(value) * 10n ** BigInt(Math.max(0, power));
  const whole = numerator / denominator;
  return whole + BigInt(2n * (numerator % denominator) + (whole % 2n) > denominator);
}

function withPoint(digits: bigint, decimals: number, alternate: boolean): string {
  const text = String(digits).padStart(decimals + 1, "0");
  const point = text.length - decimals;
  return text.slice(0, point) + (decimals > 0 || alternate ? "." : "") + text.slice(point);
}

function floatText(value: number, letter: string, precision: number, alternate: boolean): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : "inf";
  const fixed = (decimals: number): string => withPoint(scaled(value, decimals), decimals, alternate);
  if (letter === "f") return fixed(precision);
  const decimals = letter === "g" ? Math.max(0, precision - 1) : precision;
  const exponent = Number(value.toExponential(decimals).split("e")[1]);
  const suffix = `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  const text =
    letter === "g" && exponent >= -4 && exponent <= decimals
      ? fixed(decimals - exponent)
      : withPoint(scaled(value, decimals - exponent), decimals, alternate) + suffix;
  return letter === "g" && !alternate && text.includes(".") ? text.replace(/\.?0*(e.*)?$/, "$1") : text;
}

/** `specification` is such as `%08X` or `%.14g`. */
export function printf(specification: string, value: number): string {
  const [, flags = "", width, precision, conversion = ""] = /^%([-+ #0]*)(\d*)(?:\.(\d*))?(.)$/.exec(
    specification,
  )!;
  const letter = conversion.toLowerCase();
  const isFloat = "efg".includes(letter);
  const alternate = flags.includes("#");
  const radix = { x: 16, o: 8, u: 10 }[letter];

  let prefix =
    value < 0 || Object.is(value, -0) ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  if (radix) prefix = alternate && value !== 0 ? ({ x: "0x", o: "0" }[letter] ?? "") : "";
  const digits = isFloat
    ? floatText(Math.abs(value), letter, Number(precision ?? 6), alternate)
    : (value === 0
        ? ""
        : BigInt.asUintN(64, BigInt(radix ? value : Math.abs(value))).toString(radix)
      ).padStart(Number(precision ?? 1), "0");

  const padsWithZeros = flags.includes("0") && (isFloat ? Number.isFinite(value) : precision === undefined);
  const text = flags.includes("-")
    ? (prefix + digits).padEnd(Number(width))
    : (prefix + digits.padStart(padsWithZeros ? Number(width) - prefix.length : 0, "0")).padStart(
        Number(width),
      );
  return letter === conversion ? text : text.toUpperCase();
}

/** As Lua's `tostring` shows a float. */
export function displayFloat(value: number): string {
  return printf("%.14g", value).replace(/^-?\d+$/, "$&.0");
}
