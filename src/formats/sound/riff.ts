// The container of WAVs and wems, and the chunks that they share.
import { type ByteSource, readClaimed, u32s } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { checkLayout, cutShort, type Loop } from "./sound.js";

export interface Wave {
  /** The `fmt ` chunk. */
  format: Buffer;
  tag: number;
  channels: number;
  sampleRate: number;
  blockSize: number;
  bits: number;
  /** As the file claims it; see `checkWhole`. */
  data: { offset: number; size: number };
  loop: Loop | undefined;
}

const HEADER_SIZE = 12;
const MAX_CHUNKS = 10_000;
const LARGEST_READ = 256;
const SMPL_SIZE = 60;
/** A program that writes to a pipe cannot go back, and leaves a size of 0 or of at least this. */
const STREAMED_SIZE = 0x7f00_0000;

const isId = (bytes: Buffer): boolean => /^[ -~]{4}/.test(bytes.toString("latin1", 0, 4));

/** The first loop of a `smpl` chunk. */
export function loopIn(smpl: Buffer): Loop | undefined {
  if (smpl.length < SMPL_SIZE - 8 || smpl.readUInt32LE(0x1c) === 0) return undefined;
  return { start: smpl.readUInt32LE(0x2c), end: smpl.readUInt32LE(0x30) + 1 };
}

/** Some editors write a loop of zeros for none, and some the first sample after the loop where its last belongs. */
export function asEditorsMean(loop: Loop | undefined, length: number): Loop | undefined {
  if (loop?.start === 0 && loop.end === 1) return undefined;
  return loop?.end === length + 1 ? { start: loop.start, end: length } : loop;
}

/** Reads no samples. The RIFF's own size is ignored, since tools that splice in a loop leave it stale. */
export function readWave(source: ByteSource): Wave {
  const peek = (at: number): Buffer => (at + 8 <= source.size ? source.read(at, 8) : Buffer.alloc(0));
  const small = new Map<string, Buffer>();
  let data: Wave["data"] | undefined;
  let header = peek(HEADER_SIZE);
  for (let at = HEADER_SIZE, count = 0; isId(header) && count < MAX_CHUNKS; count++) {
    const id = header.toString("latin1", 0, 4);
    const offset = at + 8;
    const rest = source.size - offset;
    let size = header.readUInt32LE(4);
    if (id === "data" && !data) {
      const ds64 = small.get("ds64");
      if (size === 0xffff_ffff && ds64 && ds64.length >= 16) size = Number(ds64.readBigUInt64LE(8));
      const next = size === 0 ? peek(offset) : undefined;
      const isEmpty = next && isId(next) && next.readUInt32LE(4) <= rest;
      if (next ? !isEmpty : size >= STREAMED_SIZE && size > rest) size = rest;
      data = { offset, size };
    } else if (["fmt ", "smpl", "ds64"].includes(id) && !small.has(id)) {
      if (size > rest) throw cutShort(`it ends within its ${id.trim()} chunk`);
      small.set(id, readClaimed(source, offset, Math.min(size, LARGEST_READ), id));
    }
    at = offset + size;
    header = peek(at);
    // An odd chunk is to be followed by a byte of padding, which some programs leave out.
    if (size % 2 === 1 && !isId(header)) header = peek(++at);
  }
  const format = small.get("fmt ");
  if (!format || !data) throw cutShort(`it has no ${format ? "data" : "fmt"} chunk`);
  if (format.length < 16) throw new FormatError(`its fmt chunk has only ${format.length} bytes`);
  const channels = format.readUInt16LE(2);
  const sampleRate = format.readUInt32LE(4);
  checkLayout(channels, sampleRate);
  const smpl = small.get("smpl");
  return {
    format,
    tag: format.readUInt16LE(0),
    channels,
    sampleRate,
    blockSize: format.readUInt16LE(12),
    bits: format.readUInt16LE(14),
    data,
    loop: smpl && loopIn(smpl),
  };
}

export function checkWhole(source: ByteSource, { data }: Wave): void {
  const present = source.size - data.offset;
  if (present < data.size) throw cutShort(`it holds ${present} of its ${data.size} bytes of sound`);
}

type Format = Pick<Wave, "tag" | "channels" | "sampleRate" | "blockSize" | "bits"> & {
  bytesPerSecond: number;
};

/** A `fmt ` chunk's body of `size` bytes, with what every codec has filled in. */
export function newFormat(size: number, fields: Format): Buffer {
  const format = Buffer.alloc(size);
  format.writeUInt16LE(fields.tag, 0);
  format.writeUInt16LE(fields.channels, 2);
  format.writeUInt32LE(fields.sampleRate, 4);
  format.writeUInt32LE(Math.floor(fields.bytesPerSecond), 8);
  format.writeUInt16LE(fields.blockSize, 12);
  format.writeUInt16LE(fields.bits, 14);
  if (size > 16) format.writeUInt16LE(size - 18, 16);
  return format;
}

const chunkOf = (id: string, body: Buffer, size = body.length): Buffer =>
  Buffer.concat([Buffer.from(id), u32s([size]), body]);

/** All that comes before the `dataSize` bytes of sound, which start at a multiple of `alignment`. */
export function waveHeader(format: Buffer, loop: Loop | undefined, dataSize: number, alignment = 1): Buffer {
  const chunks = [chunkOf("fmt ", format)];
  if (loop) {
    const nanosecondsPerSample = Math.round(1e9 / format.readUInt32LE(4));
    const middleC = 60;
    const sampler = [0, 0, nanosecondsPerSample, middleC, 0, 0, 0, 1, 0];
    chunks.push(chunkOf("smpl", u32s([...sampler, 0, 0, loop.start, loop.end - 1, 0, 0])));
  }
  const start = chunks.reduce((sum, { length }) => sum + length, HEADER_SIZE + 8);
  if (start % alignment !== 0) chunks.push(chunkOf("JUNK", Buffer.alloc(-(start + 8) & (alignment - 1))));
  if (dataSize >= STREAMED_SIZE) throw new FormatError("it is too long: its sound would take over 2 GB");
  const body = Buffer.concat([Buffer.from("WAVE"), ...chunks, chunkOf("data", Buffer.alloc(0), dataSize)]);
  return chunkOf("RIFF", body, body.length + dataSize);
}
