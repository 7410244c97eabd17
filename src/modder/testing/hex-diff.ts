import { count, hex } from "../../base/text/phrases.js";

const ROW = 16;
const LABEL_WIDTH = "expected  ".length + "00000000  ".length;

function row(label: string, bytes: Uint8Array, start: number): string {
  const shown = Array.from(bytes.subarray(start, start + ROW));
  const digits = shown.map((byte) => hex(byte, 2).slice(2)).join(" ");
  const letters = shown.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "."));
  return `${label.padEnd(10)}${hex(start, 8).slice(2)}  ${digits.padEnd(ROW * 3)} |${letters.join("")}|`;
}

/** The rows of both around their first difference, or undefined where they are the same. */
export function hexDiff(expected: Uint8Array, actual: Uint8Array): string | undefined {
  if (Buffer.compare(expected, actual) === 0) return undefined;
  let first = 0;
  while (expected[first] === actual[first]) first++;
  const start = first - (first % ROW);
  const marks = Array.from({ length: ROW }, (_, at) =>
    expected[start + at] === actual[start + at] ? "  " : "^^",
  );
  const lengths =
    expected.length === actual.length
      ? `both have ${count(actual.length, "byte")}`
      : `expected ${count(expected.length, "byte")}, got ${count(actual.length, "byte")}`;
  return [
    `first difference at offset ${hex(first)} (${first}); ${lengths}`,
    ...(start > 0 ? [row("both", actual, start - ROW)] : []),
    row("expected", expected, start),
    row("actual", actual, start),
    " ".repeat(LABEL_WIDTH) + marks.join(" ").trimEnd(),
  ].join("\n");
}
