// What a Vorbis wem's `fmt ` chunk holds beyond the usual: each field's offset and size.
import { VORBIS_LENGTH_FIELD } from "../wem-header.js";

const FIELDS = {
  length: [VORBIS_LENGTH_FIELD, 4],
  /** Of the packet that decoding restarts with, and of the end of the loop's last. Both count from the seek table's end. */
  loopStartOffset: [0x1c, 4],
  loopEndOffset: [0x20, 4],
  /** The samples that those packets yield before the loop's start, and after its end. */
  loopStartExtra: [0x24, 2],
  loopEndExtra: [0x26, 2],
  seekTableSize: [0x28, 4],
  /** From the start of the data. */
  audioOffset: [0x2c, 4],
  largestPacket: [0x30, 2],
  lastPacketExtra: [0x32, 2],
  decoderMemory32: [0x34, 4],
  decoderMemory64: [0x38, 4],
  setupHash: [0x3c, 4],
  shortBlockExponent: [0x40, 1],
  longBlockExponent: [0x41, 1],
} as const;

export type VorbisFields = Record<keyof typeof FIELDS, number>;

export function readFields(format: Buffer): VorbisFields {
  const entries = Object.entries(FIELDS).map(([name, [at, size]]) => [name, format.readUIntLE(at, size)]);
  return Object.fromEntries(entries) as VorbisFields;
}

export function writeFields(format: Buffer, fields: VorbisFields): void {
  for (const [name, [at, size]] of Object.entries(FIELDS))
    format.writeUIntLE(fields[name as keyof VorbisFields], at, size);
}
