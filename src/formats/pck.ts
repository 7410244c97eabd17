// A Wwise file package: a header that lists the sounds, then the sounds.
import { alignUp, type ByteSource, readClaimed, u32s } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";

/** Language names by id. */
export const LANGUAGES = ["sfx", "japanese", "chinese", "english(us)"] as const;

export interface PckSound {
  id: number;
  language: number;
  size: number;
}

const MAGIC = "AKPK";
const VERSION = 1;
const FIXED_SIZE = 28;
const ROW_SIZE = 20;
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

/** Lists the streamed sounds, reading the header alone. `beforeRows` may refuse their number. */
export function readPckSounds(
  source: ByteSource,
  beforeRows?: (count: number) => void,
): (PckSound & { offset: number })[] {
  const fixed = readClaimed(source, 0, FIXED_SIZE, "the pck header");
  if (fixed.toString("latin1", 0, 4) !== MAGIC) throw new FormatError(`it does not start with ${MAGIC}`);
  const streams = FIXED_SIZE + fixed.readUInt32LE(12) + fixed.readUInt32LE(16);
  const rowCount = readClaimed(source, streams, 4, "the sound table").readUInt32LE(0);
  // Wwise includes the count in the section's size; chaudloader and the community's scripts leave it out.
  if (rowCount * ROW_SIZE > fixed.readUInt32LE(20))
    throw new FormatError("the sound table outgrows its section");
  if (streams + rowCount * ROW_SIZE <= source.size) beforeRows?.(rowCount);
  const rows = readClaimed(source, streams + 4, rowCount * ROW_SIZE, "the sound table");

  return Array.from({ length: rowCount }, (_, row) => {
    const field = (index: number): number => rows.readUInt32LE(row * ROW_SIZE + index * 4);
    const sound = { id: field(0), size: field(2), offset: field(1) * field(3), language: field(4) };
    if (sound.offset + sound.size > source.size)
      throw new FormatError(`sound ${sound.id} runs past the end of the file`);
    return sound;
  });
}
