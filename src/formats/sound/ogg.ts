// The Ogg container: pages, and the packets that run across them.
import type { ByteSource } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { Crc } from "./crc.js";
import { cutShort } from "./sound.js";

export interface Page {
  serial: number;
  sequence: number;
  isFirst: boolean;
  isLast: boolean;
  /** How many samples the stream has yielded once this page's packets are decoded. */
  position: number;
  /** Those that end on this page. */
  packets: Buffer[];
}

const HEADER_SIZE = 27;
const CHECKSUM_AT = 22;
const FIRST = 2;
const LAST = 4;
const FULL_SEGMENT = 255;
const crc = new Crc(32, 0x04c11db7);

/** Reads a file, or its parts in order where each is whole pages. */
export class OggReader {
  /** By stream. */
  private readonly unfinished = new Map<number, Buffer[]>();
  private isBetweenStreams = false;

  *pages(source: ByteSource): Generator<Page> {
    for (let at = 0; at < source.size;) {
      const take = (size: number): Buffer => {
        if (at + size > source.size) throw cutShort("it ends within a page");
        return source.read(at, size);
      };
      if (!"OggS".startsWith(take(Math.min(4, source.size - at)).toString("latin1"))) {
        // Some programs add an ID3 tag at the end.
        if (this.isBetweenStreams) return;
        throw new FormatError(`it is damaged at byte ${at}, where a page should start`);
      }
      const bodyAt = HEADER_SIZE + take(HEADER_SIZE)[HEADER_SIZE - 1]!;
      const segments = take(bodyAt).subarray(HEADER_SIZE);
      const bytes = take(segments.reduce((sum, size) => sum + size, bodyAt));
      const head = crc.of(new Uint8Array(4), crc.of(bytes.subarray(0, CHECKSUM_AT)));
      if (crc.of(bytes.subarray(CHECKSUM_AT + 4), head) !== bytes.readInt32LE(CHECKSUM_AT))
        throw new FormatError(`it is damaged: the page at byte ${at} does not match its checksum`);
      const serial = bytes.readUInt32LE(14);
      this.isBetweenStreams = (bytes[5]! & LAST) !== 0;
      yield {
        serial,
        sequence: bytes.readUInt32LE(18),
        isFirst: (bytes[5]! & FIRST) !== 0,
        isLast: this.isBetweenStreams,
        position: Number(bytes.readBigInt64LE(6)),
        packets: this.packetsIn(serial, segments, bytes.subarray(bodyAt)),
      };
      at += bytes.length;
    }
  }

  private packetsIn(serial: number, segments: Buffer, body: Buffer): Buffer[] {
    const packets: Buffer[] = [];
    const parts = this.unfinished.get(serial) ?? [];
    let start = 0;
    let end = 0;
    for (const size of segments) {
      end += size;
      if (size === FULL_SEGMENT) continue;
      const last = body.subarray(start, end);
      packets.push(parts.length === 0 ? last : Buffer.concat([...parts.splice(0), last]));
      start = end;
    }
    if (end > start) parts.push(body.subarray(start));
    this.unfinished.set(serial, parts);
    return packets;
  }
}
