// The first header of a Vorbis stream.
import { FormatError } from "../../../base/errors.js";
import { checkLayout } from "../sound.js";

export interface Identification {
  channels: number;
  sampleRate: number;
  /** The powers of two that are the sizes of a short block and of a long one. */
  blockExponents: [number, number];
}

/** Each header starts with its type and "vorbis". */
export const PREFIX_SIZE = 7;
const PREFIX = "\x01vorbis";
const SIZE = 30;

export const isIdentification = (packet: Buffer): boolean =>
  packet.toString("latin1", 0, PREFIX_SIZE) === PREFIX;

export function readIdentification(packet: Buffer): Identification {
  if (packet.length < SIZE) throw new FormatError("its Vorbis header is damaged");
  const channels = packet[11]!;
  const sampleRate = packet.readUInt32LE(12);
  checkLayout(channels, sampleRate);
  return { channels, sampleRate, blockExponents: [packet[28]! & 15, packet[28]! >> 4] };
}

export function writeIdentification({ channels, sampleRate, blockExponents }: Identification): Buffer {
  const packet = Buffer.alloc(SIZE);
  packet.write(PREFIX, "latin1");
  packet[11] = channels;
  packet.writeUInt32LE(sampleRate, 12);
  packet[28] = blockExponents[0] | (blockExponents[1] << 4);
  packet[29] = 1;
  return packet;
}
