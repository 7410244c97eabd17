import { createHash } from "node:crypto";
import { expect } from "chai";
import fc from "fast-check";
import { unzipSync, Zip, ZipDeflate, zipSync } from "fflate";
import { memorySource } from "../../src/base/bytes.js";
import { readZipDirectory } from "../../src/formats/zip-directory.js";
import { readZipEntry, readZipEntryStart, streamZipEntry } from "../../src/formats/zip-entry.js";
import { packEntry, rewriteZip } from "../../src/formats/zip-rewrite.js";
import { bytes, SEEDED, survivesMutation } from "../support/properties.js";

async function rewrite(zip, replacements) {
  const directory = readZipDirectory(memorySource(zip));
  const packed = new Map();
  for (const entry of directory.entries) {
    if (replacements[entry.name]) packed.set(entry, await packEntry(entry, replacements[entry.name]));
  }
  const pieces = rewriteZip(directory, packed);
  return Buffer.concat(
    pieces.map((p) => (p instanceof Uint8Array ? p : zip.subarray(p.offset, p.offset + p.length))),
  );
}

function readAll(zip) {
  const source = memorySource(zip);
  return readZipDirectory(source).entries.map((entry) => [
    entry.name,
    entry.method,
    [...readZipEntry(source, entry)],
  ]);
}

describe("zip", () => {
  it("round-trips, keeping names, order and methods, and fflate agrees", async () => {
    const file = fc.record({
      name: fc.stringMatching(/^f[a-zé]{1,8}$/),
      data: bytes(),
      level: fc.constantFrom(0, 6),
      replacement: fc.option(bytes()),
    });
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(file, { selector: (f) => f.name }), async (files) => {
        const by = (value) => Object.fromEntries(files.map((f) => [f.name, value(f)]));
        const result = await rewrite(
          zipSync(by((f) => [f.data, { level: f.level }])),
          by((f) => f.replacement),
        );
        expect(readAll(result)).to.deep.equal(
          files.map((f) => [f.name, f.level ? 8 : 0, [...(f.replacement ?? f.data)]]),
        );
        expect(unzipSync(new Uint8Array(result))).to.deep.equal(by((f) => f.replacement ?? f.data));
      }),
      SEEDED,
    );
  });

  it("copies untouched entries raw, data descriptors included", async () => {
    const parts = [];
    const writer = new Zip((_, part) => parts.push(part));
    for (const name of ["a", "b"]) {
      const entry = new ZipDeflate(name);
      writer.add(entry);
      entry.push(Buffer.from(name.repeat(99)), true);
    }
    writer.end();
    const zip = Buffer.concat(parts);
    const second = readZipDirectory(memorySource(zip)).entries[1].offset;
    const result = await rewrite(zip, { b: Buffer.from("new") });
    expect(result.subarray(0, second)).to.deep.equal(zip.subarray(0, second));
    expect(Buffer.from(unzipSync(result).b).toString()).to.equal("new");
  });

  it("streams a large entry in pieces, and stops one that outgrows its size", () => {
    const source = memorySource(
      zipSync({ big: [Buffer.alloc(40 * 2 ** 20, "0123456789abcdefg"), { level: 1 }] }),
    );
    const [entry] = readZipDirectory(source).entries;
    const sizes = [];
    streamZipEntry(source, entry, (piece) => sizes.push(piece.length));
    expect(sizes.length).to.be.above(1);
    expect(sizes.reduce((a, b) => a + b)).to.equal(entry.size);
    expect(() => streamZipEntry(source, { ...entry, size: 17 * 2 ** 20 }, () => {})).to.throw(
      "big is damaged",
    );
  });

  it("survives mutation", () => {
    survivesMutation(
      zipSync({ a: Buffer.alloc(99), b: [Buffer.from("stored"), { level: 0 }] }, { mtime: "2020-01-01" }),
      (zip) => {
        readAll(zip);
        rewriteZip(readZipDirectory(memorySource(zip)), new Map());
      },
    );
  });
});

describe("the start of a zip entry", () => {
  const startOf = (zip, length) => {
    const source = memorySource(zip);
    const [entry] = readZipDirectory(source).entries;
    return entry && readZipEntryStart(source, entry, Math.min(length, entry.size));
  };

  it("is that of the whole, however well it packs", () => {
    const noise = Buffer.concat(
      Array.from({ length: 4000 }, (_, at) => createHash("sha256").update(`${at}`).digest()),
    );
    const shapes = fc.tuple(
      fc.nat(noise.length),
      fc.nat(100_000),
      fc.nat(noise.length),
      fc.constantFrom(0, 1),
    );
    const property = fc.property(shapes, ([noisy, zeros, wanted, level]) => {
      const whole = Buffer.concat([noise.subarray(0, noisy), Buffer.alloc(zeros), noise]);
      const start = startOf(zipSync({ rom: whole }, { level }), wanted);
      expect(start.length).to.be.at.least(wanted);
      expect(start.equals(whole.subarray(0, start.length))).to.equal(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 20 });
  });

  it("is refused cleanly where the zip is damaged", () => {
    survivesMutation(zipSync({ rom: Buffer.from("some text, and some more text".repeat(9)) }), (zip) =>
      startOf(zip, 100),
    );
  });
});
