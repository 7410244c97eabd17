// Reads a .fnt as the game is taken to, with no code of jackin's.
const half = (bits) =>
  bits & 0x7fff ? (bits >> 15 ? -1 : 1) * (1 + (bits & 0x3ff) / 1024) * 2 ** (((bits >> 10) & 31) - 15) : 0;

/** What a script's two-byte code shows: its box, its advance, and its pixels as rows of RRGGBBAA. */
export function glyphOnScreen(font, code) {
  const [u16, u32] = [(at) => font.readUInt16LE(at), (at) => font.readUInt32LE(at)];
  const glyphs = 2064 + u16(6) * 2;
  const list = Math.ceil((glyphs + u16(8) * 20) / 4) * 4;
  const bitmapAt = (index) => [0, 4, 8].map((field) => u32(list + 4 + index * 12 + field));
  const last = bitmapAt(u32(list) - 1);
  const table = last[2] + last[0] * last[1] * 4;
  if (code - 0x6400 >= u32(table)) return undefined;
  const unit = u16(table + 4 + (code - 0x6400) * 2);
  const [start, , first, count] = [0, 2, 4, 6].map((field) => u16(16 + (unit >> 8) * 8 + field));
  const step = (unit & 0xff) - first;
  if (step < 0 || step >= count) return undefined;
  const glyph = glyphs + u16(2064 + (start + step) * 2) * 20;
  const measures = Array.from({ length: 9 }, (_, at) => half(u16(glyph + 2 + at * 2)));
  const [width, height, pixels] = bitmapAt(u16(glyph) & 0xfff);
  const [left, top, right, bottom] = measures.slice(4, 8).map((edge, at) => edge * (at % 2 ? height : width));
  const rows = Array.from({ length: bottom - top }, (_, y) =>
    font
      .toString("hex", pixels + ((top + y) * width + left) * 4, pixels + ((top + y) * width + right) * 4)
      .replace(/(..)(..)(..)(..)/g, "$3$2$1$4"),
  );
  return { draw: measures.slice(0, 4), advance: measures[8], rows };
}

export const rowsOf = (width, height, colourAt) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => colourAt(x, y)).join(""));
