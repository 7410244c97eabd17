import { expect } from "chai";
import fc from "fast-check";
import { applyDelta, makeDelta } from "../../src/formats/delta.js";
import { SEEDED } from "../support/properties.js";

describe("a delta", () => {
  it("gives back any edit, and holds little of one that only shifts the rest", () => {
    const base = Buffer.from(Array.from({ length: 40_000 }, (_, index) => (index * index) % 251));
    const edit = fc.tuple(fc.nat(base.length), fc.nat(9000), fc.uint8Array({ maxLength: 300 }));
    const property = fc.property(edit, ([at, removed, added]) => {
      const edited = Buffer.concat([base.subarray(0, at), added, base.subarray(at + removed)]);
      const { steps, fresh } = makeDelta(base, edited);
      expect(
        edited.equals(applyDelta(base, JSON.parse(JSON.stringify(steps)), Buffer.concat(fresh))),
      ).to.equal(true);
      expect(fresh.length).to.be.at.most(2);
    });
    fc.assert(property, SEEDED);
  });
});
