// MP3 files, as a source. The frames are found here, so that tags are passed over and a cut is noticed.
import { type ByteSource, readingAhead } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { decodeMp3 } from "./libraries/mp3-decoder.js";
import { cutShort, type Sound } from "./sound.js";

/** By the header's version: MPEG 2.5, none, 2 and 1. */
const RATES = [[11025, 12000, 8000], [], [22050, 24000, 16000], [44100, 48000, 32000]];
const MPEG_1 = 3;
const LAYER_3 = 1;
const MONO = 3;
const KILOBITS = {
  mpeg1: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  mpeg2: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
/** Some programs leave padding between their tag and the sound. */
const FARTHEST_START = 2 ** 16;

interface Frame {
  at: number;
  size: number;
  sampleRate: number;
  channels: number;
}

function frameAt(file: ByteSource, at: number): Frame | undefined {
  if (at + 4 > file.size) return undefined;
  const header = file.read(at, 4).readUInt32BE(0);
  if (header >>> 21 !== 0x7ff || ((header >> 17) & 3) !== LAYER_3) return undefined;
  const version = (header >> 19) & 3;
  const sampleRate = RATES[version]![(header >> 10) & 3];
  const kilobits = KILOBITS[version === MPEG_1 ? "mpeg1" : "mpeg2"][(header >> 12) & 15];
  if (!sampleRate || !kilobits) return undefined;
  const size =
    Math.floor(((version === MPEG_1 ? 144_000 : 72_000) * kilobits) / sampleRate) + ((header >> 9) & 1);
  return { at, size, sampleRate, channels: ((header >> 6) & 3) === MONO ? 1 : 2 };
}

/** Any bytes may look like one header, so it takes three frames in a row, or as many as reach the file's end. */
function findFrame(file: ByteSource, from: number, until = file.size): Frame | undefined {
  for (let at = from; at < until; at++) {
    const first = frameAt(file, at);
    let last = first;
    for (let count = 1; last && count < 3 && last.at + last.size !== file.size; count++) {
      last = frameAt(file, last.at + last.size);
      if (last?.sampleRate !== first!.sampleRate) last = undefined;
    }
    if (last) return first;
  }
  return undefined;
}

/** How many frames follow the first, where that is an encoder's summary. */
function promisedFrames(first: Buffer): number {
  const at = /Xing|Info/.exec(first.toString("latin1", 0, 42))?.index;
  return at !== undefined && at + 12 <= first.length && first[at + 7]! & 1 ? first.readUInt32BE(at + 8) : 0;
}

function* framesFrom(file: ByteSource, first: Frame): Generator<Buffer> {
  let count = 0;
  let promised = 0;
  for (let frame: Frame | undefined = first; frame; count++) {
    if (frame.at + frame.size > file.size) throw cutShort("its last frame is not whole");
    if (frame.sampleRate !== first.sampleRate)
      throw new FormatError("it joins sounds that differ in their rate");
    const bytes = file.read(frame.at, frame.size);
    if (count === 0) promised = promisedFrames(bytes);
    yield bytes;
    frame = frameAt(file, frame.at + frame.size) ?? findFrame(file, frame.at + frame.size);
  }
  // Encoders differ in whether the summary counts itself.
  if (count < promised) throw cutShort(`it holds ${count - 1} of its ${promised} frames`);
}

/** Undefined where it holds no frames. */
export function openMp3(source: ByteSource): Sound | undefined {
  const file = readingAhead(source);
  const first = findFrame(file, 0, Math.min(FARTHEST_START, file.size));
  if (!first) return undefined;
  const { sampleRate, channels } = first;
  return {
    sampleRate,
    channels,
    *chunks() {
      for (const chunk of decodeMp3(framesFrom(file, first))) yield chunk.slice(0, channels);
    },
  };
}
