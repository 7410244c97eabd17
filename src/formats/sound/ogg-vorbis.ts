// Ogg Vorbis files, as a source.
import { type ByteSource, readingAhead } from "../../base/bytes.js";
import { FormatError, tryFormat } from "../../base/errors.js";
import { vorbisDecoder } from "./libraries/vorbis-decoder.js";
import { OggReader, type Page } from "./ogg.js";
import { type Chunk, cutShort, lengthOf, sliceOf } from "./sound.js";
import { loopInTags, readTags } from "./tags.js";
import {
  type Identification,
  isIdentification,
  PREFIX_SIZE,
  readIdentification,
} from "./vorbis/identification.js";
import { repackVorbis } from "./vorbis/repack.js";
import type { SourceSound } from "./wem.js";

/** Vorbis orders channels in its own way. By their number. */
const SPEAKERS: Record<number, number[]> = {
  3: [0, 2, 1],
  4: [0, 1, 4, 5],
  5: [0, 2, 1, 4, 5],
  6: [0, 2, 1, 4, 5, 3],
  7: [0, 2, 1, 9, 10, 8, 3],
  8: [0, 2, 1, 9, 10, 4, 5, 3],
};

const LONGEST_BLOCK = 8192;
const OTHER_CODECS = { OpusHead: "Opus", "\x7fFLAC": "FLAC", Speex: "Speex" };

/** A page of sound, with its stream's identification, comments and setup. */
type SoundPage = Page & { headers: [Buffer, Buffer, Buffer] };

/** Of each Vorbis stream in turn, as files that were joined have several. Other streams, such as a video, are passed over. */
function* soundPages(source: ByteSource): Generator<SoundPage> {
  let stream: { serial: number; sequence: number; headers: Buffer[] } | undefined;
  let hasVorbis = false;
  let other = "no sound";
  for (const page of new OggReader().pages(readingAhead(source))) {
    const first = page.isFirst ? page.packets[0] : undefined;
    if (first && !stream && isIdentification(first)) stream = { ...page, headers: [] };
    for (const [magic, name] of Object.entries(OTHER_CODECS))
      if (first?.toString("latin1", 0, magic.length) === magic) other = name;
    if (page.serial !== stream?.serial) continue;
    hasVorbis = true;
    if (page.sequence !== stream.sequence++) throw new FormatError("it is damaged: a page is missing");
    const { headers } = stream;
    headers.push(...page.packets.splice(0, 3 - headers.length));
    if (headers.length === 3) yield { ...page, headers: headers as SoundPage["headers"] };
    if (page.isLast) stream = undefined;
  }
  if (stream) throw cutShort("its last page is missing");
  if (!hasVorbis)
    throw new FormatError(`it is an Ogg file that holds ${other}, and jackin reads only Vorbis`);
}

/** The samples from `start` to `end` of chunks that follow each other. */
function* trimmed(chunks: Chunk[], start: number, end: number): Generator<Chunk> {
  let at = 0;
  for (const chunk of chunks) {
    yield sliceOf(chunk, Math.max(0, start - at), Math.max(0, end - at));
    at += lengthOf(chunk);
  }
}

/** `onSplice` hears where the samples are not just those of one stream's packets, less some at the end. */
function* decodePages(
  source: ByteSource,
  { channels, sampleRate }: Identification,
  onSplice?: () => void,
): Generator<Chunk> {
  let decode: ReturnType<typeof vorbisDecoder> | undefined;
  let position: number | undefined;
  let hasEnded = false;
  for (const page of soundPages(source)) {
    const own = readIdentification(page.headers[0]);
    if (own.channels !== channels || own.sampleRate !== sampleRate)
      throw new FormatError("it joins sounds that differ in their rate or their channels");
    decode ??= vorbisDecoder(page.headers[0], page.headers[2]);
    const chunks = page.packets.filter(({ length }) => length > 0).map(decode);
    const length = chunks.reduce((sum, chunk) => sum + lengthOf(chunk), 0);
    // A position that falls short trims the end on the last page, and the start on the first.
    const start = position === undefined && !page.isLast && length > 0 ? length - page.position : 0;
    const end = page.isLast && page.position >= 0 ? page.position - (position ?? 0) : length;
    if (hasEnded || start > 0 || length - end > LONGEST_BLOCK) onSplice?.();
    yield* trimmed(chunks, start, end);
    if (chunks.length > 0) position = page.position;
    hasEnded = page.isLast;
    if (hasEnded) decode = position = undefined;
  }
}

function* packetsOf(source: ByteSource, headers: Buffer[]): Generator<Buffer> {
  yield* headers;
  for (const page of soundPages(source)) yield* page.packets;
}

export function openOgg(source: ByteSource): SourceSound {
  const [first] = soundPages(source);
  if (!first) throw cutShort("it ends within its headers");
  const identification = readIdentification(first.headers[0]);
  const { channels, sampleRate } = identification;
  const tags = readTags(first.headers[1].subarray(PREFIX_SIZE));
  return {
    channels,
    sampleRate,
    speakers: SPEAKERS[channels],
    ownLoop: () => loopInTags(tags, sampleRate),
    chunks: () => decodePages(source, identification),
    asWwiseVorbis() {
      const stream = tryFormat(() => repackVorbis(packetsOf(source, first.headers)));
      if (!stream) return undefined;
      // Decoding it shows too that no packet is damaged.
      let isSpliced = false;
      let length = 0;
      for (const chunk of decodePages(source, identification, () => (isSpliced = true)))
        length += lengthOf(chunk);
      return isSpliced ? undefined : { stream, length };
    },
  };
}
