// The sample game's sheet, border and font. Their names and formats are the real ones; what they show is made up.
import { type Box, type Glyph, writeFont } from "../../formats/font/fnt.js";
import { blankPicture, type Picture, swapRedAndBlue, wordsOf } from "../../formats/picture.js";
import type { Files } from "./game-files.js";

/** Each is 3 dots wide and 5 high: one octal digit to a row. */
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ?";
const SHAPES = `25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 57755 65555
25552 65644 25573 65655 34216 72222 55557 55552 55775 55255 55222 71247 61202`.split(/\s/);
const CELL = 8;
const WHITE = 0xffffffff;
/** As the real sheets may, it keeps a colour where it is clear. */
const CLEAR = 0x00ffffff;

/** A colour is 0xAABBGGRR. */
function drawn(width: number, height: number, colourAt: (x: number, y: number) => number): Picture {
  const picture = blankPicture(width, height);
  wordsOf(picture.rgba).forEach(
    (_, at, pixels) => (pixels[at] = colourAt(at % width, Math.floor(at / width))),
  );
  return picture;
}

/** Eight to a row. */
const alphabet = (): Picture =>
  drawn(8 * CELL, 4 * CELL, (x, y) => {
    const row = Number(SHAPES[Math.floor(y / CELL) * 8 + Math.floor(x / CELL)]?.[(y % CELL) - 2] ?? 0);
    return ((row << 3) >> (CELL - 1 - (x % CELL))) & 1 ? WHITE : CLEAR;
  });

function sheet(): Buffer {
  const header = Buffer.from("........a sample sheet\0\0");
  header.writeUInt32LE(header.length);
  header.set([2, 1, 4 * CELL, 0], 4);
  return Buffer.concat([header, swapRedAndBlue(alphabet().rgba)]);
}

function font(): Buffer {
  const glyphs = Array.from(LETTERS, (_, at): Glyph => {
    const [column, row] = [at % 8, at >> 3];
    const source: Box = [column / 8, row / 4, (column + 1) / 8, (row + 1) / 4];
    return { bitmap: 0, draw: [0, 0, CELL, CELL], source, advance: CELL };
  });
  const table = Array.from(LETTERS.slice(0, -1), (letter) => letter.charCodeAt(0));
  return writeFont({
    unknown: { unk04: 0x8001, unk0A: CELL, unk0C: CELL, unk0E: 0 },
    glyphs,
    units: new Map(Array.from(LETTERS, (letter, at) => [letter.charCodeAt(0), at])),
    placeholder: glyphs.length - 1,
    bitmaps: [alphabet()],
    table,
  });
}

/** 64 by 36, from the bottom up, with a frame around the game's screen. */
function border(): Buffer {
  const header = Buffer.alloc(18);
  header.set([2], 2);
  header.set([64, 0, 36, 0, 32, 8], 12);
  const isScreen = (x: number, y: number): boolean => Math.abs(x - 31.5) < 24 && Math.abs(y - 17.5) < 16;
  const { rgba } = drawn(64, 36, (x, y) => (isScreen(x, y) ? 0xff000000 : 0xff602000 + y * 0x040400));
  return Buffer.concat([header, swapRedAndBlue(rgba)]);
}

/** Battle Network 4 to 6 have a font of their own; the earlier ones only a sheet. */
export function samplePictures(stem: string): Files {
  if (stem < "exe4") return { [`${stem}/data/ui/font_eng_00.pak`]: sheet() };
  return { [`${stem}/data/ui/subfont_eng_00.pak`]: sheet(), [`${stem}/data/font/eng_mojiFont.fnt`]: font() };
}

/** What `exe.dat` holds. */
export const sampleBorders = (): Files => ({ "exe/data/bg/01.tga": border() });
