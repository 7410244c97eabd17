import { deflateSync } from "node:zlib";
import { expect } from "chai";
import fc from "fast-check";
import { FormatError } from "../../src/base/errors.js";
import { crop, indexedPicture, paste, swapRedAndBlue } from "../../src/formats/picture.js";
import { readChunks, writeChunks } from "../../src/formats/png-chunks.js";
import { readPng, writePng } from "../../src/formats/png.js";
import { pngOfSamples } from "../support/png-forms.js";
import { bytes, SEEDED, survivesMutation } from "../support/properties.js";

const SIZE = { width: 11, height: 9 };
const hexOf = ({ rgba }) => Buffer.from(rgba).toString("hex");
const pixelsOf = (colourAt) =>
  Buffer.from(
    Array.from({ length: SIZE.width * SIZE.height }, (_, at) =>
      colourAt(at % SIZE.width, Math.floor(at / SIZE.width)),
    ).flat(),
  ).toString("hex");
const noise = (x, y, channel = 0) => (((x * 73 + y * 151 + channel * 31) ** 2) >> 3) & 0xff;
const RGBA = { ...SIZE, depth: 8, colourType: 6 };
const colourful = pngOfSamples(RGBA, (x, y) => [0, 1, 2, 3].map((channel) => noise(x, y, channel)));

describe("PNG", () => {
  for (const isInterlaced of [false, true]) {
    const how = isInterlaced ? "interlaced" : "in rows";

    it(`reads colour and grey at 8 and 16 bits, with and without alpha, ${how}`, () => {
      const kinds = { 0: [0, 0, 0], 2: [0, 1, 2], 4: [0, 0, 0, 1], 6: [0, 1, 2, 3] };
      for (const [type, channels] of Object.entries(kinds)) {
        const expected = pixelsOf((x, y) => [...channels.map((c) => noise(x, y, c)), 255].slice(0, 4));
        // Editors widen 8 bits in both of these ways.
        for (const scale of [1, 256, 257]) {
          const header = { ...SIZE, colourType: Number(type), depth: scale === 1 ? 8 : 16, isInterlaced };
          const file = pngOfSamples(header, (x, y) =>
            [...new Set(channels)].map((c) => noise(x, y, c) * scale),
          );
          expect(hexOf(readPng(file)), `type ${type}, scaled by ${scale}`).to.equal(expected);
        }
      }
    });

    it(`reads grey and palettes at every depth, with their clear colours, ${how}`, () => {
      for (const depth of [1, 2, 4, 8]) {
        const top = 2 ** depth - 1;
        const at = (x, y) => noise(x, y) & top;
        const header = { ...SIZE, depth, isInterlaced };
        const grey = pngOfSamples({ ...header, colourType: 0 }, at, { tRNS: [0, at(1, 0)] });
        expect(hexOf(readPng(grey))).to.equal(
          pixelsOf((x, y) => [...Array(3).fill((at(x, y) * 255) / top), at(x, y) === at(1, 0) ? 0 : 255]),
        );
        const PLTE = Array.from({ length: top + 1 }, (_, index) => [index, 7, 255 - index]).flat();
        const picture = readPng(pngOfSamples({ ...header, colourType: 3 }, at, { PLTE, tRNS: [40] }));
        expect(hexOf(picture)).to.equal(
          pixelsOf((x, y) => [at(x, y), 7, 255 - at(x, y), at(x, y) ? 255 : 40]),
        );
        expect(Buffer.from(picture.indexed.indices).toString("hex")).to.equal(pixelsOf(at));
      }
    });
  }

  it("reads rows that repeat, and swaps channels among blank space", () => {
    const striped = (x) => [x, 1, 2, 3];
    expect(hexOf(readPng(pngOfSamples(RGBA, striped)))).to.equal(pixelsOf(striped));
    const pixels = new Uint8Array(4 * 4096 * 2).fill(7, 4 * 4096 - 2, 4 * 4096 - 1);
    const swapped = swapRedAndBlue(pixels, new Uint8Array(pixels.length).fill(1));
    expect([swapped.indexOf(7), swapped.filter(Boolean).length]).to.deep.equal([4 * 4096 - 4, 1]);
  });

  it("keeps the colour of a pixel that tRNS makes clear", () => {
    const header = { width: 2, height: 1, depth: 8, colourType: 2 };
    const file = pngOfSamples(header, (x) => [255, x, 255], { tRNS: [0, 255, 0, 0, 0, 255] });
    expect(hexOf(readPng(file))).to.equal("ff00ff00ff01ffff");
  });

  it("is not swayed by gamma, profiles, a suggested palette, private chunks or bytes after the end", () => {
    const extras = { gAMA: [0, 0, 1, 0], iCCP: [1, 2], PLTE: [1, 2, 3], prVt: [9], CgBX: [] };
    for (const depth of [8, 16]) {
      const file = pngOfSamples({ ...RGBA, depth }, () => Array(4).fill(depth === 8 ? 0x40 : 0x4040), extras);
      expect(hexOf(readPng(Buffer.concat([file, Buffer.from("tail")])))).to.match(/^(40){396}$/);
    }
  });

  it("reads back what it writes, palette and all", () => {
    const picture = readPng(colourful);
    expect(readPng(writePng(picture))).to.deep.equal(picture);
    const twins = Uint8Array.of(1, 2, 3, 0, 9, 9, 9, 255, 9, 9, 9, 255);
    const indexed = indexedPicture({ width: 3, height: 1 }, twins, Uint8Array.of(2, 0, 1));
    expect(readPng(writePng(indexed))).to.deep.equal(indexed);
  });

  it("refuses a huge size, and data that is far more or less than the size needs, without allocating it", () => {
    const claim = (size, rows, isInterlaced) => () =>
      readPng(writeChunks({ header: { ...RGBA, ...size, isInterlaced }, compressed: deflateSync(rows) }));
    const huge = { width: 60000, height: 60000 };
    expect(claim(huge, Buffer.alloc(9))).to.throw(FormatError, "too large, at 60000x60000");
    expect(claim({ width: 8000, height: 8000 }, Buffer.alloc(9))).to.throw(FormatError, "less data");
    for (const isInterlaced of [false, true])
      expect(claim(SIZE, Buffer.alloc(2 ** 22), isInterlaced)).to.throw("more data than its size of 11x9");
  });

  it("names what a misnamed file is, and a colour that its palette lacks", () => {
    expect(() => readPng(Buffer.from("ffd8ffe000104a464946", "hex"))).to.throw(
      "it is a JPEG file, not a PNG",
    );
    const stray = pngOfSamples({ ...SIZE, depth: 8, colourType: 3 }, () => 5, { PLTE: [0, 0, 0] });
    expect(() => readPng(stray)).to.throw("a pixel has colour 5, but its palette has only 1");
  });

  it("survives damage, also behind good checksums", () => {
    survivesMutation(colourful, readPng);
    const small = fc.integer({ min: 1, max: 2 });
    const header = fc.record({
      width: small,
      height: small,
      depth: fc.constantFrom(1, 3, 8, 16),
      colourType: fc.nat(6),
      isInterlaced: fc.boolean(),
    });
    const compressed = fc.uint8Array({ max: 5, maxLength: 18 }).map((rows) => deflateSync(rows));
    const chunks = fc.record({ header, compressed, palette: bytes(6), transparency: bytes(6) });
    const property = fc.property(chunks, (parts) => {
      const file = writeChunks(parts);
      try {
        expect(readPng(file).rgba).to.have.length(readChunks(file).header.width * parts.header.height * 4);
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });

  it("crops and pastes across a picture's edges", () => {
    const picture = { width: 2, height: 1, rgba: Uint8Array.of(1, 1, 1, 1, 2, 2, 2, 2) };
    expect(hexOf(crop(picture, { x: 1, y: 0, width: 2, height: 1 }))).to.equal("0202020200000000");
    paste(picture, crop(picture, { x: 0, y: 0, width: 2, height: 2 }), -1, 0);
    expect(hexOf(picture)).to.equal("0202020202020202");
  });
});
