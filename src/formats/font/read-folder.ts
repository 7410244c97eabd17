// A font from the text files of its folder, as the community's build_font.py takes them.
import { errorOf } from "../../base/diagnostic.js";
import { FormatError } from "../../base/errors.js";
import { count, cut } from "../../base/text/phrases.js";
import type { Picture } from "../picture.js";
import { BITMAP_MASK, type Box, type Font, type Glyph, UNKNOWN_FIELDS, type UnknownFields } from "./fnt.js";
import { LARGEST_HALF } from "./half-float.js";

export const FONT_FILES = { info: "info.json", glyphs: "glyphs.json", table: "table.tbl", bitmaps: "bmp" };

const LARGEST_U16 = 0xffff;
/** How half of a surrogate pair is spelt, low byte first. */
const ESCAPED_UNIT = /^\\x([\da-f]{2})\\x([\da-f]{2})$/;

export interface TextFile {
  name: string;
  text: string;
}

const mistake = (file: string, line: number, message: string): FormatError =>
  new FormatError(errorOf("bad-value", message, { file, line }));

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

function parseJson({ name, text }: TextFile): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    const message = `this is not JSON (${cut((error as Error).message.replace(/\s+/g, " "), 100)}); check its commas and brackets`;
    throw new FormatError(errorOf("syntax", message, { file: name, line: lineAt(text, offset) }));
  }
}

/** An object of a JSON file. */
class Fields {
  constructor(
    private readonly values: unknown,
    readonly mistake: (message: string) => FormatError,
  ) {}

  get(key: string): unknown {
    return (this.values as Record<string, unknown> | null)?.[key];
  }

  whole(key: string): number {
    const value = this.get(key);
    if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= LARGEST_U16)
      return value as number;
    throw this.mistake(`${key} must be a whole number from 0 to ${LARGEST_U16}`);
  }

  measure(key: string): number {
    const value = this.get(key);
    if (typeof value === "number" && Math.abs(value) <= LARGEST_HALF / 2) return value;
    throw this.mistake(`${key} must be a number of pixels, with no quotes`);
  }

  box(prefix: string): Box {
    const [x, y, width, height] = [..."xywh"].map((letter) => this.measure(`${prefix}_${letter}`)) as Box;
    return [x, y, x + width, y + height];
  }
}

function unitOf(character: string): number {
  const [, low, high] = ESCAPED_UNIT.exec(character) ?? [];
  return low ? parseInt(high + low, 16) : character.charCodeAt(0);
}

function readGlyph(fields: Fields, bitmaps: readonly Picture[]): Glyph {
  const index = fields.whole("bmp_idx");
  const bitmap = index <= BITMAP_MASK ? bitmaps[index] : undefined;
  if (!bitmap)
    throw fields.mistake(
      `bmp_idx is ${index}, but ${FONT_FILES.bitmaps} holds ${count(bitmaps.length, "picture")}, counted from 0`,
    );
  return {
    bitmap: index | fields.whole("bmp_flags"),
    draw: fields.box("draw"),
    source: fields.box("bmp").map((edge, at) => edge / (at % 2 ? bitmap.height : bitmap.width)) as Box,
    advance: fields.measure("x_adv"),
  };
}

function readTable({ name, text }: TextFile): number[] {
  const table: number[] = [];
  text.split("\n").forEach((line, at, lines) => {
    if (line.trim() === "") return;
    const [, key, value] = /^\s*(?:0x)?([\da-f]{1,4})\s*=(.*)$/is.exec(line) ?? [];
    // The entry for a line break leaves an empty line behind it.
    const character = value || (lines[at + 1] === "" && at + 2 < lines.length ? "\n" : "");
    if (!key || !character)
      throw mistake(
        name,
        at + 1,
        `expected a hex number, = and a character, as in 1FA=é, not "${cut(line, 40)}"`,
      );
    table[parseInt(key, 16)] = unitOf(character);
  });
  return Array.from(table, (unit: number | undefined) => unit ?? 0);
}

export function fontFromFolder(
  info: TextFile,
  list: TextFile,
  table: TextFile | undefined,
  bitmaps: Picture[],
): Font {
  const header = new Fields(parseJson(info), (message) => mistake(info.name, 1, message));
  const written = parseJson(list);
  if (!Array.isArray(written)) throw mistake(list.name, 1, "this must be a list of glyphs, in [ and ]");
  const units = new Map<number, number>();
  const glyphs = written.map((values: unknown, index) => {
    const fields = new Fields(values, (message) => {
      const start = Array.from(list.text.matchAll(/"(?:\\.|[^"\\])*"|\{/g)).filter(
        ([token]) => token === "{",
      )[index];
      return mistake(list.name, lineAt(list.text, start?.index ?? 0), `glyph ${index}: ${message}`);
    });
    const characters = fields.get("chars");
    if (!Array.isArray(characters) || !characters.every((one) => typeof one === "string" && one !== ""))
      throw fields.mistake('chars must be a list of characters, such as ["é"]');
    // Of two glyphs for one character, the first counts.
    for (const unit of characters.map(unitOf)) if (!units.has(unit)) units.set(unit, index);
    return readGlyph(fields, bitmaps);
  });
  const placeholder =
    (header.get("placeholder_glyph") ?? undefined) === undefined ? 0 : header.whole("placeholder_glyph");
  if (placeholder >= glyphs.length)
    throw header.mistake(
      `placeholder_glyph is ${placeholder}, but ${list.name} holds ${count(glyphs.length, "glyph")}, counted from 0`,
    );
  const unknown = Object.fromEntries(
    Object.keys(UNKNOWN_FIELDS).map((key) => [key, header.whole(key)]),
  ) as UnknownFields;
  return { unknown, glyphs, units, placeholder, bitmaps, table: table && readTable(table) };
}
