import { expect } from "chai";
import fc from "fast-check";
import { compress, decompress } from "../../../src/formats/gba/lz77.js";
import { biosUnpack, noise } from "../../support/gba.js";
import { SEEDED, survivesMutation } from "../../support/properties.js";

const runs = fc
  .array(fc.tuple(fc.nat(3), fc.nat(40)), { maxLength: 30 })
  .map((pairs) => Buffer.concat(pairs.map(([byte, length]) => Buffer.alloc(length, byte))));

describe("LZ77", () => {
  it("unpacks a copy that overlaps itself, and tells where the data ends", () => {
    const { data, packedSize } = decompress(Buffer.from("10090000206162400177777777", "hex"));
    expect(String(Buffer.from(data))).to.equal("ababababa");
    expect(packedSize).to.equal(9);
  });

  it("packs so that the BIOS can unpack into video memory", () => {
    const property = fc.property(runs, (data) => {
      const packed = compress(data);
      expect(packed.length % 4).to.equal(0);
      expect(biosUnpack(packed).equals(data)).to.equal(true);
      expect(data.equals(decompress(packed).data)).to.equal(true);
    });
    fc.assert(property, SEEDED);
  });

  it("copies from as far as 4,096 bytes back, and no farther", () => {
    const twice = (length) => Buffer.concat([noise(length), noise(length)]);
    expect(compress(twice(4096)).length).to.be.below(5200);
    expect(biosUnpack(compress(twice(4097))).equals(twice(4097))).to.equal(true);
  });

  it("refuses a huge size, and survives damage", () => {
    expect(() => decompress(Buffer.from("10ffffff00", "hex"))).to.throw("claims 16,777,215 bytes");
    survivesMutation(compress(Buffer.from("abcabcabc abcabc".repeat(9))), decompress);
  });
});
