// Turns a Vorbis wem back into a Vorbis stream, and decodes that.
import { type ByteSource, readingAhead, sliceSource } from "../../../base/bytes.js";
import { FormatError } from "../../../base/errors.js";
import { vorbisDecoder } from "../libraries/vorbis-decoder.js";
import type { Wave } from "../riff.js";
import { type Chunk, cutShort, lengthOf, sliceOf } from "../sound.js";
import { bookOf } from "./codebooks.js";
import { readFields } from "./fields.js";
import { writeIdentification } from "./identification.js";
import { PacketForms } from "./packets.js";
import { setupForVorbis } from "./setup.js";
import type { WwiseStream } from "./stream.js";

function packetAt(data: ByteSource, at: number): Buffer {
  const size = at + 2 <= data.size ? data.read(at, 2).readUInt16LE(0) : Infinity;
  if (at + 2 + size > data.size)
    throw new FormatError("it is damaged: a packet runs past the end of its sound");
  return data.read(at + 2, size);
}

function* packetsFrom(data: ByteSource, start: number): Generator<Buffer> {
  for (let at = start; at < data.size;) {
    const packet = packetAt(data, at);
    at += 2 + packet.length;
    if (packet.length > 0) yield packet;
  }
}

/** Needs none of its codebooks. */
export function streamIn(
  source: ByteSource,
  { format, data: { offset, size }, channels, sampleRate }: Wave,
): WwiseStream {
  const fields = readFields(format);
  const { shortBlockExponent: short, longBlockExponent: long } = fields;
  if (short < 6 || short > long || long > 13) throw new FormatError("its Vorbis header is damaged");
  const data = readingAhead(sliceSource(source, offset, size));
  const packet = packetAt(data, fields.seekTableSize);
  const { modes } = setupForVorbis(packet, channels, () => ({ bytes: Buffer.alloc(0), bits: 0, used: 0 }));
  return {
    channels,
    sampleRate,
    blockExponents: [short, long],
    setup: { packet, modes },
    decoderMemory: [fields.decoderMemory32, fields.decoderMemory64],
    packets: packetsFrom(data, fields.audioOffset),
  };
}

/** As `repackVorbis` takes them, but with no comments. */
export function* unpackVorbis(stream: WwiseStream): Generator<Buffer> {
  yield writeIdentification(stream);
  yield Buffer.alloc(0);
  yield setupForVorbis(stream.setup.packet, stream.channels, bookOf).packet;
  const forms = new PacketForms(stream.setup.modes);
  let before: Buffer | undefined;
  let current: Buffer | undefined;
  for (const after of stream.packets) {
    if (current) yield forms.toVorbis(current, before, after);
    before = current;
    current = after;
  }
  if (current) yield forms.toVorbis(current, before, undefined);
}

export function* decodeVorbis(stream: WwiseStream, length: number): Generator<Chunk> {
  const packets = unpackVorbis(stream);
  const [identification, , setup] = [0, 1, 2].map(() => packets.next().value as Buffer);
  const decode = vorbisDecoder(identification!, setup!);
  let left = length;
  for (const packet of packets) {
    if (left === 0) return;
    const chunk = sliceOf(decode(packet), 0, left);
    left -= lengthOf(chunk);
    yield chunk;
  }
  if (left > 0) throw cutShort(`it holds ${length - left} of its ${length} samples`);
}
