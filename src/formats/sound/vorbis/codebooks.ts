// Wwise's decoder has 598 codebooks built in, and a wem names them by number. They are libvorbis's own, so the encoder's
// setup headers yield them, and all that jackin keeps is which numbers each setting's books have.
import { memorySource } from "../../../base/bytes.js";
import { FormatError } from "../../../base/errors.js";
import { encodeOgg } from "../libraries/vorbis-encoder.js";
import { OggReader } from "../ogg.js";
import { newChunk, type Sound, soundOf } from "../sound.js";
import { BOOK_NUMBERS } from "./codebook-numbers.js";
import { type Codebook, readCodebooks } from "./setup.js";

export interface Setting {
  channels: number;
  sampleRate: number;
  quality: number;
}

/** The three headers, then the audio. */
export function* encodePackets(sound: Sound, quality: number): Generator<Buffer> {
  const reader = new OggReader();
  for (const part of encodeOgg(sound, quality))
    for (const page of reader.pages(memorySource(part))) yield* page.packets;
}

export function booksAt({ channels, sampleRate, quality }: Setting): Codebook[] {
  const [, , setup] = encodePackets(soundOf(sampleRate, newChunk(channels, 1)), quality);
  return readCodebooks(setup!).books;
}

function expand(ranges: string): number[] {
  return ranges.split(" ").flatMap((range) => {
    const [first, last = first] = range.split("-").map(Number) as [number, number?];
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

class Row {
  readonly numbers: number[];
  private known: Codebook[] | undefined;

  constructor(
    readonly setting: Setting,
    ranges: string,
  ) {
    this.numbers = expand(ranges);
  }

  /** The first use starts the encoder, which takes some milliseconds. */
  get books(): Codebook[] {
    return (this.known ??= booksAt(this.setting));
  }
}

let allRows: Row[] | undefined;
const rows = (): Row[] =>
  (allRows ??= BOOK_NUMBERS.map(
    ([channels, sampleRate, quality, ranges]) => new Row({ channels, sampleRate, quality }, ranges),
  ));

export function bookOf(number: number): Codebook {
  const row = rows().find(({ numbers }) => numbers.includes(number));
  if (!row)
    throw new FormatError(
      `it uses Wwise's codebook ${number}, which jackin lacks, so it cannot be decoded here`,
    );
  return row.books[row.numbers.indexOf(number)]!;
}

/** `setting` only says where to look first. Some books have two numbers, so the whole list is matched. */
export function numbersOf(books: readonly Codebook[], setting: Setting): number[] {
  const distance = ({ setting: { channels, sampleRate, quality } }: Row): number =>
    100 * Math.abs(channels - setting.channels) +
    20 * Math.abs(Math.log2(sampleRate / setting.sampleRate)) +
    Math.abs(quality - Math.floor(setting.quality));
  const row = rows()
    .filter(({ numbers }) => numbers.length === books.length)
    .sort((a, b) => distance(a) - distance(b))
    .find((candidate) => candidate.books.every(({ bytes }, index) => bytes.equals(books[index]!.bytes)));
  if (!row) throw new FormatError("its Vorbis codebooks are not among those that Wwise has");
  return row.numbers;
}
