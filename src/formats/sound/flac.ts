// FLAC files, as a source. The library takes whole frames, and a frame does not give its size.
import { type ByteSource, readingAhead } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { Crc } from "./crc.js";
import { flacDecoder } from "./libraries/flac-decoder.js";
import { asEditorsMean, loopIn } from "./riff.js";
import { checkLayout, cutShort, lengthOf, type Loop, type Sound } from "./sound.js";
import { speakersOfMask } from "./speakers.js";
import { loopInTags, readTags, type Tags } from "./tags.js";

const BLOCKS = { streamInfo: 0, application: 2, comments: 4 };
const LAST_BLOCK = 0x80;
const STREAM_INFO_SIZE = 34;
const LONGEST_HEADER = 16;
const headerCrc = new Crc(8, 0x07);
const frameCrc = new Crc(16, 0x8005);

function readMetadata(source: ByteSource): { info: Buffer; tags: Tags; smpl?: Loop; framesAt: number } {
  const found: Partial<ReturnType<typeof readMetadata>> = {};
  let at = 4;
  for (let isLast = false; !isLast;) {
    const header = at + 4 <= source.size ? source.read(at, 4) : undefined;
    const size = header?.readUIntBE(1, 3) ?? 0;
    if (!header || at + 4 + size > source.size) throw cutShort("it ends within its headers");
    const type = header[0]! & ~LAST_BLOCK;
    isLast = type !== header[0];
    const body = Object.values(BLOCKS).includes(type) ? source.read(at + 4, size) : Buffer.alloc(0);
    if (type === BLOCKS.streamInfo && size === STREAM_INFO_SIZE) found.info ??= body;
    if (type === BLOCKS.comments) found.tags ??= readTags(body);
    // The chunks of the WAV that it was made from, where those were kept.
    if (type === BLOCKS.application && body.toString("latin1", 0, 8) === "riffsmpl")
      found.smpl ??= loopIn(body.subarray(12));
    at += 4 + size;
  }
  if (!found.info) throw new FormatError("it has no STREAMINFO block");
  return { ...found, info: found.info, tags: found.tags ?? new Map<string, string>(), framesAt: at };
}

function isFrameHeader(bytes: Buffer): boolean {
  if (bytes.length < 6 || bytes.readUInt16BE(0) >> 1 !== 0x7ffc) return false;
  const numberSize = Math.max(1, Math.clz32(~(bytes[4]! << 24)));
  const lengthSize = { 6: 1, 7: 2 }[bytes[2]! >> 4] ?? 0;
  const rateSize = { 12: 1, 13: 2, 14: 2 }[bytes[2]! & 15] ?? 0;
  return headerCrc.of(bytes.subarray(0, 4 + numberSize + lengthSize + rateSize + 1)) === 0;
}

/** Where a header like the first may start another frame. */
function* laterHeaders(bytes: Buffer): Generator<number> {
  for (let at = bytes.indexOf(0xff, 2); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const isAlike = bytes[at + 1] === bytes[1] && ((bytes[at + 2]! ^ bytes[2]!) & 15) === 0;
    if (isAlike && isFrameHeader(bytes.subarray(at, at + LONGEST_HEADER))) yield at;
  }
}

/** A frame ends where its checksum is right and a header follows. Undefined where none does. */
function sizeOfFrame(bytes: Buffer): number | undefined {
  for (const at of laterHeaders(bytes)) if (frameCrc.of(bytes.subarray(0, at)) === 0) return at;
  return undefined;
}

/** Tags of other formats may follow the last frame. */
function sizeOfLastFrame(bytes: Buffer): number | undefined {
  const ends = [
    bytes.length,
    ...["APETAGEX", "ID3", "TAG"].flatMap((tag) => [bytes.indexOf(tag), bytes.lastIndexOf(tag)]),
  ];
  return ends.find((end) => end > 0 && frameCrc.of(bytes.subarray(0, end)) === 0);
}

export function openFlac(source: ByteSource): Sound {
  const { info, tags, smpl, framesAt } = readMetadata(source);
  const sampleRate = info.readUIntBE(10, 3) >> 4;
  const channels = ((info[12]! >> 1) & 7) + 1;
  const length = info.readUIntBE(13, 5) % 2 ** 36;
  checkLayout(channels, sampleRate);
  // No frame is larger than its samples as they are.
  const largestFrame = info.readUInt16BE(2) * channels * 5 + 1024;
  return {
    sampleRate,
    channels,
    speakers: speakersOfMask(Number(tags.get("WAVEFORMATEXTENSIBLECHANNELMASK")), channels),
    ownLoop: () => loopInTags(tags, sampleRate) ?? asEditorsMean(smpl, length),
    *chunks() {
      const decode = flacDecoder();
      decode(Buffer.concat([Buffer.from("fLaC"), Buffer.of(LAST_BLOCK, 0, 0, STREAM_INFO_SIZE), info]));
      const file = readingAhead(source, Math.max(2 ** 20, 2 * largestFrame));
      let done = 0;
      for (let at = framesAt, isLast = at === file.size; !isLast;) {
        const bytes = file.read(at, Math.min(largestFrame, file.size - at));
        let size = sizeOfFrame(bytes);
        isLast = size === undefined;
        size ??= sizeOfLastFrame(bytes);
        if (size === undefined && at + bytes.length === file.size && laterHeaders(bytes).next().done)
          throw cutShort("its last frame is not whole");
        const chunk = size === undefined ? [] : decode(bytes.subarray(0, size));
        if (chunk.length !== channels) throw new FormatError(`it is damaged in the frame at byte ${at}`);
        at += size!;
        done += lengthOf(chunk);
        yield chunk;
      }
      if (done < length) throw cutShort(`it holds ${done} of its ${length} samples`);
    },
  };
}
