import { expect } from "chai";
import fc from "fast-check";
import { memorySource, u32s } from "../../src/base/bytes.js";
import { layOutPck, readPckSounds } from "../../src/formats/pck.js";
import { bytes, SEEDED, survivesMutation, u32 } from "../support/properties.js";

function build(sounds) {
  const { header, order } = layOutPck(sounds.map((sound) => ({ ...sound, size: sound.data.length })));
  return Buffer.concat([header, ...order.map((sound) => sound.data)]);
}

describe("pck", () => {
  const pck = build([
    { id: 0x80000000, language: 0, data: Buffer.from("hi") },
    { id: 7, language: 3, data: Buffer.from("x") },
  ]);

  it("lays out the header as Wwise does, with ids in unsigned order", () => {
    const expected = [
      Buffer.from("AKPK"),
      u32s([176, 1, 0x68, 4, 44, 4]),
      u32s([4, 36, 2, 52, 3, 76, 1, 94, 0]),
      Buffer.from("chinese\0english(us)\0japanese\0sfx\0\0", "utf16le"),
      u32s([0, 2, 7, 1, 1, 184, 3, 0x80000000, 1, 2, 185, 0, 0]),
      Buffer.from("xhi"),
    ];
    expect(pck.toString("hex")).to.equal(Buffer.concat(expected).toString("hex"));
  });

  it("round-trips", () => {
    const sound = fc.record({ id: u32, language: fc.nat(3), data: bytes() });
    fc.assert(
      fc.property(fc.uniqueArray(sound, { selector: (s) => `${s.id} ${s.language}` }), (sounds) => {
        const file = build(sounds);
        const read = readPckSounds(memorySource(file)).map(({ id, language, offset, size }) => ({
          id,
          language,
          data: new Uint8Array(file.subarray(offset, offset + size)),
        }));
        expect(read).to.deep.equal(
          sounds.map((s) => ({ ...s })).sort((a, b) => a.id - b.id || a.language - b.language),
        );
      }),
      SEEDED,
    );
  });

  it("refuses more than 4 GiB", () => {
    expect(() => layOutPck([{ id: 1, language: 0, size: 2 ** 32 }])).to.throw("4 GiB");
  });

  it("survives mutation", () => survivesMutation(pck, (file) => readPckSounds(memorySource(file))));
});
