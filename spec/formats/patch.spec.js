import { expect } from "chai";
import fc from "fast-check";
import { FormatError } from "../../src/base/errors.js";
import { applyPatch } from "../../src/formats/patch.js";
import { findMatches } from "../../src/formats/pattern.js";
import { bps, ips, number, sealed, ups } from "../support/patches.js";
import { bytes, SEEDED, survivesMutation } from "../support/properties.js";

function allocate(size) {
  if (size > 2 ** 20) throw new FormatError("too large");
  return new Uint8Array(size);
}
const apply = (source, patch, allocator = allocate) =>
  Buffer.from(applyPatch(Buffer.from(source), patch, allocator));

describe("patches", () => {
  const [source, target] = [Buffer.from("hello world"), Buffer.from("jello, world!")];

  for (const [name, make] of Object.entries({ ips, ups, bps })) {
    it(`round-trip as ${name}`, () => {
      fc.assert(
        fc.property(
          bytes(300),
          bytes(300),
          (from, to) => void expect(apply(from, make(from, to))).to.deep.equal(Buffer.from(to)),
        ),
        SEEDED,
      );
    });
    it(`survive mutation as ${name}`, () =>
      survivesMutation(make(source, target), (patch) => apply(source, patch)));
  }

  for (const [name, make] of Object.entries({ UPS1: ups, BPS1: bps })) {
    it(`survive mutation behind a valid ${name} checksum`, () => {
      survivesMutation(make(source, target).subarray(4, -12), (body) =>
        apply(source, sealed(name, [...body], source, target)),
      );
    });
    it(`name the cause of a ${name} mismatch`, () => {
      const patch = make(source, target);
      expect(() => apply("hello World", patch)).to.throw("use the file that the patch was made for");
      expect(() => apply(target, patch)).to.throw("already patched");
      expect(() => apply(source, patch.subarray(0, -1))).to.throw("its own checksum");
      expect(() => apply(source, sealed(name, [...patch.subarray(4, -12)], source, source))).to.throw(
        "the result's checksum",
      );
    });
  }

  it("read IPS runs, and an offset that spells EOF", () => {
    expect(String(apply("abcd", Buffer.from("PATCH\0\0\x01\0\0\0\x05zEOF", "latin1")))).to.equal("azzzzz");
    const patched = apply("", Buffer.from("PATCHEOF\0\x01!EOF", "latin1"), (size) => new Uint8Array(size));
    expect([patched.length, patched.at(-1)]).to.deep.equal([0x454f47, 33]);
  });

  it("read BPS copies, backward and overlapping", () => {
    const body = [...number(6), ...number(9), ...number(2), 1, 2, ...[6, 8, 6, 13, 19, 4].flatMap(number)];
    expect(
      String(apply("abcdef", sealed("BPS1", body, Buffer.from("abcdef"), Buffer.from("efabababa")))),
    ).to.equal("efabababa");
  });
});

describe("patterns", () => {
  it("match where a plain loop does", () => {
    const bit = fc.nat(1);
    fc.assert(
      fc.property(
        fc.array(bit, { maxLength: 30 }),
        fc.array(fc.option(bit, { nil: undefined }), { minLength: 1, maxLength: 5 }),
        fc.nat(4),
        (data, pattern, start) => {
          const expected = [...data.keys()].filter(
            (at) =>
              at >= start &&
              at + pattern.length <= data.length &&
              pattern.every((byte, i) => (byte ?? data[at + i]) === data[at + i]),
          );
          expect([...findMatches(Uint8Array.from(data), pattern, start)]).to.deep.equal(expected);
        },
      ),
      { ...SEEDED, numRuns: 2000 },
    );
  });
});
