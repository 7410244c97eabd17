// A Wwise file package: a header that lists the sounds, then the sounds.
import { alignUp, type ByteSource, readClaimed, u32s } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";

/** Language names by id. */
export const LANGUAGES = ["sfx", "japanese", "chinese", "english(us)"] as const;

export const languageName = (id: number): string => LANGUAGES[id] ?? `language ${id}`;

export interface PckSound {
  id: number;
  language: number;
  size: number;
}

const MAGIC = "AKPK";
const VERSION = 1;
const FIXED_SIZE = 28;
const ROW_SIZE = 20;
const LARGEST_LANGUAGE_MAP = 2 ** 16;
const LONGEST_LANGUAGE = 64;
const EMPTY_SECTION = u32s([0]);

function languageMap(): Buffer {
  const rows: number[] = [LANGUAGES.length];
  let names = "";
  for (const name of [...LANGUAGES].sort()) {
    rows.push(4 + LANGUAGES.length * 8 + names.length * 2, LANGUAGES.indexOf(name));
    names += `${name}\0`;
  }
  const parts = [u32s(rows), Buffer.from(names, "utf16le")];
  return Buffer.concat(parts, alignUp(rows.length * 4 + names.length * 2, 4));
}

/** The header, and the order in which the sounds' bytes must follow it. */
export function layOutPck<Sound extends PckSound>(
  sounds: readonly Sound[],
): { header: Buffer; order: Sound[] } {
  const order = [...sounds].sort((a, b) => a.id - b.id || a.language - b.language);
  const languages = languageMap();
  const sectionSizes = [
    languages.length,
    EMPTY_SECTION.length,
    4 + order.length * ROW_SIZE,
    EMPTY_SECTION.length,
  ];
  const headerSize = sectionSizes.reduce((sum, size) => sum + size, FIXED_SIZE);

  const streams = [order.length];
  let start = headerSize;
  for (const { id, size, language } of order) {
    if (start + size > 0xffffffff) throw new FormatError("the sounds exceed the 4 GiB that a pck can hold");
    streams.push(id, 1, size, start, language);
    start += size;
  }
  const fixed = u32s([headerSize - 8, VERSION, ...sectionSizes]);
  return {
    header: Buffer.concat([
      Buffer.from(MAGIC),
      fixed,
      languages,
      EMPTY_SECTION,
      u32s(streams),
      EMPTY_SECTION,
    ]),
    order,
  };
}

export interface PckRow extends PckSound {
  offset: number;
}

function readFixed(source: ByteSource): { languages: number; banks: number; streams: number } {
  const fixed = readClaimed(source, 0, FIXED_SIZE, "the pck header");
  if (fixed.toString("latin1", 0, 4) !== MAGIC) throw new FormatError(`it does not start with ${MAGIC}`);
  return {
    languages: fixed.readUInt32LE(12),
    banks: fixed.readUInt32LE(16),
    streams: fixed.readUInt32LE(20),
  };
}

function readTable(
  source: ByteSource,
  noun: "sound" | "bank",
  start: number,
  size: number,
  beforeRows?: (count: number) => void,
): PckRow[] {
  const rowCount = readClaimed(source, start, 4, `the ${noun} table`).readUInt32LE(0);
  // Wwise includes the count in the section's size; chaudloader and the community's scripts leave it out.
  if (rowCount * ROW_SIZE > size) throw new FormatError(`the ${noun} table outgrows its section`);
  if (start + rowCount * ROW_SIZE <= source.size) beforeRows?.(rowCount);
  const rows = readClaimed(source, start + 4, rowCount * ROW_SIZE, `the ${noun} table`);

  return Array.from({ length: rowCount }, (_, row) => {
    const field = (index: number): number => rows.readUInt32LE(row * ROW_SIZE + index * 4);
    const found = { id: field(0), size: field(2), offset: field(1) * field(3), language: field(4) };
    if (found.offset + found.size > source.size)
      throw new FormatError(`${noun} ${found.id} runs past the end of the file`);
    return found;
  });
}

/** Lists the streamed sounds, reading the header alone. `beforeRows` may refuse their number. */
export function readPckSounds(source: ByteSource, beforeRows?: (count: number) => void): PckRow[] {
  const { languages, banks, streams } = readFixed(source);
  return readTable(source, "sound", FIXED_SIZE + languages + banks, streams, beforeRows);
}

/** Lists the banks that the pack holds. */
export function readPckBanks(source: ByteSource): PckRow[] {
  const { languages, banks } = readFixed(source);
  return readTable(source, "bank", FIXED_SIZE + languages, banks);
}

/** The names that the pack gives its languages, by id. */
export function readPckLanguages(source: ByteSource): Map<number, string> {
  const { languages } = readFixed(source);
  const map = readClaimed(source, FIXED_SIZE, Math.min(languages, LARGEST_LANGUAGE_MAP), "the language map");
  const count = map.length < 4 ? 0 : map.readUInt32LE(0);
  if (count > 0 && 4 + count * 8 > map.length) throw new FormatError("the language map outgrows its section");
  return new Map(
    Array.from({ length: count }, (_, row): [number, string] => {
      const text = map.subarray(map.readUInt32LE(4 + row * 8)).toString("utf16le", 0, LONGEST_LANGUAGE * 2);
      return [map.readUInt32LE(8 + row * 8), text.split("\0")[0]!];
    }),
  );
}
