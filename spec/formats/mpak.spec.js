import { expect } from "chai";
import fc from "fast-check";
import { u32s } from "../../src/base/bytes.js";
import { packMpak, unpackMpak } from "../../src/formats/mpak.js";
import { bytes, SEEDED, survivesMutation, u32 } from "../support/properties.js";

describe("mpak", () => {
  const packed = packMpak(
    new Map([
      [9, Buffer.from("abc")],
      [5, Buffer.from("de")],
    ]),
  );

  it("writes the count, the address range and a row for each script", () => {
    expect(packed.map).to.deep.equal(u32s([2, 5, 9, 9, 0, 3, 5, 3, 2]));
    expect(String(packed.mpak)).to.equal("abcde");
    expect(packMpak(new Map()).map).to.deep.equal(u32s([0, 0, 0]));
  });

  it("round-trips, in order", () => {
    const rows = fc.uniqueArray(fc.tuple(u32, bytes()), { selector: ([address]) => address });
    fc.assert(
      fc.property(rows, (scripts) => {
        const { map, mpak } = packMpak(new Map(scripts));
        expect([...unpackMpak(map, mpak)]).to.deep.equal(scripts);
      }),
      SEEDED,
    );
  });

  it("survives mutation", () => survivesMutation(packed.map, (map) => unpackMpak(map, packed.mpak)));
});
