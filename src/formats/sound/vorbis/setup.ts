// The setup header, in Vorbis's form and in Wwise's. That one numbers its codebooks, and drops the fields that can have
// only one value.
import { FormatError } from "../../../base/errors.js";
import { BitReader, bitsFor, BitWriter } from "./bits.js";
import { PREFIX_SIZE } from "./identification.js";

export interface Codebook {
  /** As a setup header holds it. */
  bytes: Buffer;
  bits: number;
  /** How many of its entries have a code. */
  used: number;
}

export interface Setup {
  packet: Buffer;
  /** For each mode, whether its blocks are long. */
  modes: boolean[];
}

const PREFIX = Buffer.from("\x05vorbis");
const BOOK_NUMBER_BITS = 10;

/** Moves past the lengths of a book's codes, and counts them. */
function countCodes(reader: BitReader, entries: number): number {
  const isOrdered = reader.read(1);
  if (isOrdered) {
    reader.read(5);
    for (let entry = 0; entry < entries;) entry += reader.read(bitsFor(entries - entry));
    return entries;
  }
  const isSparse = reader.read(1);
  let used = 0;
  for (let entry = 0; entry < entries; entry++) {
    if (isSparse && !reader.read(1)) continue;
    reader.read(5);
    used++;
  }
  return used;
}

function readCodebook(reader: BitReader): Codebook {
  const start = reader.position;
  reader.read(24);
  const dimensions = reader.read(16);
  const entries = reader.read(24);
  const used = countCodes(reader, entries);
  const lookup = reader.read(4);
  if (lookup !== 0) {
    reader.position += 64;
    const valueBits = reader.read(4) + 1;
    const values = lookup === 1 ? Math.floor(entries ** (1 / dimensions) + 1e-9) : entries * dimensions;
    reader.position += 1 + values * valueBits;
  }
  const bits = reader.position - start;
  const writer = new BitWriter();
  writer.copy(new BitReader(reader.bytes, start), bits);
  return { bytes: writer.finish(), bits, used };
}

/** Of a header in Vorbis's form. `rest` is at what follows them. */
export function readCodebooks(packet: Uint8Array): { books: Codebook[]; rest: BitReader } {
  const rest = new BitReader(packet, PREFIX_SIZE * 8);
  return { books: Array.from({ length: rest.read(8) + 1 }, () => readCodebook(rest)), rest };
}

/** Copies all that follows the codebooks, from one form to the other. */
class Translation {
  constructor(
    private readonly reader: BitReader,
    private readonly writer: BitWriter,
    private readonly to: "vorbis" | "wwise",
    private readonly channels: number,
  ) {}

  run(): Setup {
    const timeTransforms = 6 + 16;
    this.implied(timeTransforms, 0);
    this.list(6, () => this.floor());
    this.list(6, () => this.residue());
    this.list(6, () => this.mapping());
    const modes = this.list(6, () => this.mode());
    const framing = 1;
    this.implied(1, framing);
    return { packet: this.writer.finish(), modes };
  }

  private copy(bits: number): number {
    return this.writer.write(bits, this.reader.read(bits));
  }

  private list<Item>(countBits: number, item: () => Item): Item[] {
    return Array.from({ length: this.copy(countBits) + 1 }, item);
  }

  /** A field that only Vorbis's form has. */
  private implied(bits: number, value: number): void {
    if (this.to === "vorbis") this.writer.write(bits, value);
    else if (this.reader.read(bits) !== value)
      throw new FormatError("its Vorbis header is of a kind that Wwise lacks");
  }

  private floor(): void {
    this.implied(16, 1);
    const partitions = Array.from({ length: this.copy(5) }, () => this.copy(4));
    const dimensions = Array.from({ length: Math.max(-1, ...partitions) + 1 }, () => {
      const dimension = this.copy(3) + 1;
      const subclassBits = this.copy(2);
      const books = (subclassBits > 0 ? 1 : 0) + 2 ** subclassBits;
      this.writer.copy(this.reader, books * 8);
      return dimension;
    });
    this.copy(2);
    const rangeBits = this.copy(4);
    for (const partition of partitions) this.writer.copy(this.reader, dimensions[partition]! * rangeBits);
  }

  private residue(): void {
    const [from, to] = this.to === "vorbis" ? [2, 16] : [16, 2];
    this.writer.write(to, this.reader.read(from));
    this.writer.copy(this.reader, 3 * 24);
    const classes = this.copy(6) + 1;
    this.copy(8);
    const cascades = Array.from(
      { length: classes },
      () => this.copy(3) | (this.copy(1) ? this.copy(5) << 3 : 0),
    );
    for (const cascade of cascades) for (let left = cascade; left > 0; left &= left - 1) this.copy(8);
  }

  private mapping(): void {
    this.implied(16, 0);
    const submaps = this.copy(1) ? this.copy(4) + 1 : 1;
    const isCoupled = this.copy(1);
    if (isCoupled) this.list(8, () => this.copy(2 * bitsFor(this.channels - 1)));
    this.copy(2);
    this.writer.copy(this.reader, (submaps > 1 ? this.channels * 4 : 0) + submaps * 24);
  }

  private mode(): boolean {
    const isLong = this.copy(1) === 1;
    const windowAndTransform = 32;
    this.implied(windowAndTransform, 0);
    this.copy(8);
    return isLong;
  }
}

export function setupForWwise(
  packet: Uint8Array,
  channels: number,
  numbersOf: (books: Codebook[]) => number[],
): Setup & { books: Codebook[] } {
  const { books, rest } = readCodebooks(packet);
  const writer = new BitWriter();
  writer.write(8, books.length - 1);
  for (const number of numbersOf(books)) writer.write(BOOK_NUMBER_BITS, number);
  return { ...new Translation(rest, writer, "wwise", channels).run(), books };
}

export function setupForVorbis(
  packet: Uint8Array,
  channels: number,
  bookOf: (number: number) => Codebook,
): Setup {
  const reader = new BitReader(packet);
  const writer = new BitWriter();
  writer.copy(new BitReader(PREFIX), PREFIX_SIZE * 8);
  for (let left = writer.write(8, reader.read(8)) + 1; left > 0; left--) {
    const { bytes, bits } = bookOf(reader.read(BOOK_NUMBER_BITS));
    writer.copy(new BitReader(bytes), bits);
  }
  return new Translation(reader, writer, "vorbis", channels).run();
}
