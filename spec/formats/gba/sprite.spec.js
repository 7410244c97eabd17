import { expect } from "chai";
import fc from "fast-check";
import { JackinError } from "../../../src/base/errors.js";
import { compress } from "../../../src/formats/gba/lz77.js";
import { sheetToSprite } from "../../../src/formats/gba/sheet-to-sprite.js";
import { packSprite, unpackSprite } from "../../../src/formats/gba/sprite-archive.js";
import { readDescription } from "../../../src/formats/gba/sprite-description-reader.js";
import { descriptionText } from "../../../src/formats/gba/sprite-description.js";
import { spriteToSheet } from "../../../src/formats/gba/sprite-to-sheet.js";
import { noise, playSprite, spriteArchive } from "../../support/gba.js";
import { SEEDED, survivesMutation } from "../../support/properties.js";

const RAINBOW = Array.from({ length: 16 }, (_, slot) => slot * 0x7c1);
/** Slots that differ under the other palette are alike under this one, as in a silhouette. */
const SILHOUETTE = Array(16).fill(0x0842);
const STILL = "[[animation]]\nframes = [{ cell = 0 }]\n";

function takeOut(archive) {
  const { sheet, description } = spriteToSheet(unpackSprite(archive));
  return { sheet, text: descriptionText(description) };
}

/** Only the colours go back in, as from an editor that saves RGBA. */
function putIn({ sheet: { width, height, rgba }, text }, options) {
  const sheet = { width, height, rgba };
  const description = readDescription("a.toml", Buffer.from(text), sheet, expect.fail);
  return packSprite(sheetToSprite(sheet, description, options));
}

function drawn(width, height, colourAt) {
  const pixels = Array.from({ length: width * height }, (_, at) =>
    colourAt(at % width, Math.floor(at / width)),
  );
  return { width, height, rgba: Buffer.from(pixels.map((pixel) => pixel || "00000000").join(""), "hex") };
}

const speckles = noise(2 ** 16);
const speckled = (x, y) => (speckles[y * 256 + x] & 1 ? "ff0000ff" : "0000ffff");
const objectsOf = (archive) => unpackSprite(archive).animations[0].items[0].poses[0];

const MUGSHOT = spriteArchive(
  [RAINBOW, SILHOUETTE],
  [
    [
      {
        tiles: noise(18 * 32).map((byte) => byte | 0x11),
        lists: [
          [[0, -16, -16, 2, 0]],
          [
            [0, -16, -16, 2, 0],
            [16, -8, -4, 0, 1],
          ],
        ],
        steps: [
          [[0, 6, 0x80]],
          [
            [0, 40, 0],
            [1, 5, 0xc0],
          ],
        ],
      },
    ],
  ],
);

describe("a sprite archive", () => {
  it("goes out and back in with the same frames, whatever its objects", () => {
    const place = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -128, max: 127 }));
    const object = fc
      .tuple(fc.nat(20), place, place, fc.nat(2), fc.nat(3), fc.nat(2), fc.nat(2))
      .map(([tile, x, y, size, flips, shape, palette]) => [
        tile,
        x,
        y,
        size | (flips << 6),
        shape | (palette << 4),
      ]);
    const frame = fc
      .record({
        tiles: fc.nat(99).map((seed) => noise(36 * 32, seed)),
        lists: fc.array(fc.array(object, { maxLength: 4 }), { minLength: 1, maxLength: 3 }),
        delay: fc.nat(255),
        flags: fc.constantFrom(0, 1, 0x40),
      })
      .map((one) => ({
        ...one,
        steps: [
          [[0, 1, 0x80]],
          [
            [one.lists.length - 1, 9, 0],
            [0, 2, 0xc0],
          ],
        ].slice(0, one.lists.length),
      }));
    const sequences = (item) => fc.array(item, { minLength: 1, maxLength: 2 });
    const property = fc.property(sequences(sequences(frame)), (animations) => {
      const archive = spriteArchive([RAINBOW, SILHOUETTE, RAINBOW.toReversed()], animations);
      expect(playSprite(putIn(takeOut(archive)))).to.deep.equal(playSprite(archive));
    });
    fc.assert(property, { ...SEEDED, numRuns: 15 });
  });

  it("goes back in where it fits only as it was cut, with tiles that objects share", () => {
    const lists = [[0, 1, 2, 3, 4].map((at) => [at * 3, at * 50 - 128, at * 30 - 100, 3 | (at << 6), 0])];
    const archive = spriteArchive([RAINBOW], [[{ tiles: noise(80 * 32), lists }]]);
    const back = putIn(takeOut(archive));
    expect(playSprite(back)).to.deep.equal(playSprite(archive));
    expect(back[0]).to.equal(76);
  });

  it("keeps the palettes that no frame uses, and draws a blink as a patch", () => {
    const back = putIn(takeOut(MUGSHOT));
    expect(unpackSprite(back).paletteSets).to.deep.equal(unpackSprite(MUGSHOT).paletteSets);
    expect(unpackSprite(back).paletteSets[0]).to.have.length(2);
    expect(back[0]).to.equal(18);
  });

  it("keeps a shadow whole under the body, as the first object", () => {
    const tiles = Buffer.concat([Buffer.alloc(4 * 32, 0x11), noise(16 * 32)]);
    const lists = [
      [
        [0, -16, -4, 1, 1],
        [4, -12, -30, 2, 0],
      ],
    ];
    const out = takeOut(spriteArchive([[0, 0x0842, ...RAINBOW.slice(2)]], [[{ tiles, lists }]]));
    expect(out.text).to.include("{ cell = 0, shadow = 1, delay = 1 }");
    const back = putIn(out);
    expect(objectsOf(back)[0]).to.include({ tile: 0, x: -16, y: -4, width: 32, height: 8 });
    expect(unpackSprite(back).animations[0].items[0].tiles.subarray(0, 128)).to.deep.equal(
      tiles.subarray(0, 128),
    );
  });

  it("is read compressed too, with or without the four bytes that the games put first", () => {
    for (const start of [[], [0, 0x40, 2, 0]])
      expect(takeOut(compress(Buffer.concat([Buffer.from(start), MUGSHOT])))).to.deep.equal(takeOut(MUGSHOT));
  });

  it("is made of a wholly new picture, with its middle as the origin", () => {
    const isInside = (x, y) => Math.hypot(x - 50, y - 35) < 34;
    const sheet = drawn(100, 70, (x, y) => isInside(x, y) && speckled(x, y));
    const [[{ lists }]] = playSprite(putIn({ sheet, text: STILL }));
    const shown = drawn(
      100,
      70,
      (x, y) => ({ 31: "ff0000ff", 31744: "0000ffff" })[lists[0][[x - 50, y - 35]]?.split(" ")[2]],
    );
    expect(shown.rgba.equals(sheet.rgba)).to.equal(true);
    expect(Object.keys(lists[0])).to.have.length(
      sheet.rgba.filter((byte, at) => at % 4 === 3 && byte).length,
    );
  });

  it("gives a clear picture one clear object", () => {
    expect(objectsOf(putIn({ sheet: drawn(8, 8, () => false), text: STILL }))).to.have.length(1);
  });

  for (const [what, sheet, text, message] of [
    ["too many tiles", drawn(128, 128, speckled), STILL, "frame 0 of animation 0 (cell 0) needs 256 tiles"],
    [
      "a pixel out of reach",
      drawn(8, 8, speckled),
      `origin = [130, 0]\n${STILL}`,
      "reaches from -130,0 to -123,7",
    ],
    [
      "too many colours",
      drawn(16, 1, (x) => `${x.toString(16)}00000ff`),
      STILL,
      "palette 0, of cell 0, needs 16 colours",
    ],
    [
      "a sheet of the wrong size",
      drawn(20, 8, speckled),
      `cell = [8, 8]\n${STILL}`,
      /a.toml:1: the sheet is 20x8, .* cells of 8x8/,
    ],
    ["a cell that it lacks", drawn(8, 8, speckled), STILL.replace("0", "1"), "a.toml:2: there is no cell 1"],
    [
      "a misspelt key",
      drawn(8, 8, speckled),
      STILL.replace("0", "0, dealy = 2"),
      'a.toml:2: unknown key "dealy" (did you mean "delay"?)',
    ],
    [
      "a long delay",
      drawn(8, 8, speckled),
      STILL.replace("0", "0, delay = 256"),
      "delay must be a whole number from 0 to 255",
    ],
    ["256 animations", drawn(8, 8, speckled), STILL.repeat(256), "animation must be a list of 1 to 255"],
  ])
    it(`is refused for ${what}`, () => expect(() => putIn({ sheet, text })).to.throw(JackinError, message));

  it("survives damage", () => {
    const small = spriteArchive([RAINBOW], [[{ tiles: noise(32), lists: [[[0, 0, 0, 0, 0]], []] }]]);
    survivesMutation(small, takeOut);
  });

  it("survives a damaged description", () => {
    const { sheet, text } = takeOut(MUGSHOT);
    const values = ["-1", "0", "7", "300", "1.5", '"x"', "[]", "[[]]", "{}", "true", "[0, 0]"];
    const spots = [...text.matchAll(/\b\d+\b|\[\d+, \d+\]|\{[^{}]*\}|true|"#.*"/g)];
    const property = fc.property(fc.constantFrom(...spots), fc.constantFrom(...values), (spot, value) => {
      try {
        playSprite(
          putIn({ sheet, text: text.slice(0, spot.index) + value + text.slice(spot.index + spot[0].length) }),
        );
      } catch (error) {
        if (!(error instanceof JackinError)) throw error;
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 100 });
  });
});
