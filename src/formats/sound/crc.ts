// The checksums of Ogg and FLAC, which go from the highest bit down and start from 0, as zlib's does not.

export class Crc {
  private readonly table: Int32Array;

  /** The sum is kept in the upper `bits` of a 32-bit integer. */
  constructor(bits: number, polynomial: number) {
    this.table = Int32Array.from({ length: 256 }, (_, byte) => {
      let sum = byte << 24;
      for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? polynomial << (32 - bits) : 0);
      return sum;
    });
  }

  of(bytes: Uint8Array, sum = 0): number {
    const { table } = this;
    for (let at = 0; at < bytes.length; at++) sum = (sum << 8) ^ table[(sum >>> 24) ^ bytes[at]!]!;
    return sum;
  }
}
