// Vorbis packs its fields from the lowest bit of each byte up.
import { FormatError } from "../../../base/errors.js";

/** How many bits it takes to write numbers up to this one. */
export const bitsFor = (largest: number): number => 32 - Math.clz32(largest);

export class BitReader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  /** At most 32. */
  read(count: number): number {
    let value = 0;
    for (let done = 0; done < count;) {
      const byte = this.bytes[this.position >> 3];
      if (byte === undefined) throw new FormatError("its Vorbis header is damaged");
      const taken = Math.min(count - done, 8 - (this.position & 7));
      value |= ((byte >> (this.position & 7)) & ((1 << taken) - 1)) << done;
      this.position += taken;
      done += taken;
    }
    return value >>> 0;
  }
}

export class BitWriter {
  private readonly done: number[] = [];
  private position = 0;

  /** Gives the value back. */
  write(count: number, value: number): number {
    for (let written = 0; written < count;) {
      const used = this.position & 7;
      const taken = Math.min(count - written, 8 - used);
      if (used === 0) this.done.push(0);
      this.done[this.position >> 3]! |= ((value >>> written) & ((1 << taken) - 1)) << used;
      this.position += taken;
      written += taken;
    }
    return value;
  }

  copy(from: BitReader, count: number): void {
    for (let left = count; left > 0; left -= 24)
      this.write(Math.min(24, left), from.read(Math.min(24, left)));
  }

  finish(): Buffer {
    return Buffer.from(this.done);
  }
}
