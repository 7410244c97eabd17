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

function packetAt(data: ByteSource, at: number): Buffer {
  const size = at + 2 <= data.size ? data.read(at, 2).readUInt16LE(0) : Infinity;
  if (at + 2 + size > data.size)
    throw new FormatError("it is damaged: a packet runs past the end of its sound");
  return data.read(at + 2, size);
}

function* audioPackets(data: ByteSource, start: number, forms: PacketForms): Generator<Buffer> {
  let before: Buffer | undefined;
  let current: Buffer | undefined;
  for (let at = start; at < data.size;) {
    const after = packetAt(data, at);
    at += 2 + after.length;
    if (after.length === 0) continue;
    if (current) yield forms.toVorbis(current, before, after);
    before = current;
    current = after;
  }
  if (current) yield forms.toVorbis(current, before, undefined);
}

export function unpackVorbis(
  source: ByteSource,
  { format, data: { offset, size }, channels, sampleRate }: Wave,
): { identification: Buffer; setup: Buffer; audio: Iterable<Buffer> } {
  const fields = readFields(format);
  const data = readingAhead(sliceSource(source, offset, size));
  const { packet, modes } = setupForVorbis(packetAt(data, fields.seekTableSize), channels, bookOf);
  const blockExponents: [number, number] = [fields.shortBlockExponent, fields.longBlockExponent];
  return {
    identification: writeIdentification({ channels, sampleRate, blockExponents }),
    setup: packet,
    audio: audioPackets(data, fields.audioOffset, new PacketForms(modes)),
  };
}

export function* decodeVorbis(source: ByteSource, wave: Wave, length: number): Generator<Chunk> {
  const { identification, setup, audio } = unpackVorbis(source, wave);
  const decode = vorbisDecoder(identification, setup);
  let left = length;
  for (const packet of audio) {
    if (left === 0) return;
    const chunk = sliceOf(decode(packet), 0, left);
    left -= lengthOf(chunk);
    yield chunk;
  }
  if (left > 0) throw cutShort(`it holds ${length - left} of its ${length} samples`);
}
