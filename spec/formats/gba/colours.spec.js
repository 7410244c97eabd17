import { expect } from "chai";
import { matchPalette, packArt, unpackArt } from "../../../src/formats/gba/art.js";
import { fitColours, pictureOf } from "../../../src/formats/gba/colours.js";
import { GREYS, packPalette, unpackPalette } from "../../../src/formats/gba/palette.js";
import { packTiles, unpackTiles } from "../../../src/formats/gba/tiles.js";
import { noise, slotAt } from "../../support/gba.js";
import { survivesMutation } from "../../support/properties.js";

/** One row of pixels, each as RRGGBBAA. */
const row = (...pixels) => ({ width: pixels.length, height: 1, rgba: Buffer.from(pixels.join(""), "hex") });
const reds = (length) => Array.from({ length }, (_, at) => `${(at * 8 + 16).toString(16)}0000ff`);

function fit(picture, options = {}) {
  const { palette, bitmaps } = fitColours(picture, [{ ...picture, x: 0, y: 0 }], options);
  return { palette, slots: [...bitmaps[0].indexes] };
}

describe("GBA tiles and colours", () => {
  it("has tiles run across and then down, with the left pixel in the low nibble", () => {
    const tiles = noise(6 * 32);
    const bitmap = unpackTiles(tiles, { width: 24, height: 16 });
    bitmap.indexes.forEach((slot, at) =>
      expect(slot).to.equal(slotAt(tiles, 24, at % 24, Math.floor(at / 24))),
    );
    expect(packTiles(bitmap)).to.deep.equal(tiles);
  });

  it("has red in a colour's low bits, and white stay white", () => {
    const bytes = Buffer.concat([Buffer.from("1f00e003007cff7f", "hex")], 32);
    expect(unpackPalette(bytes).slice(0, 4)).to.deep.equal([0xff0000, 0x00ff00, 0x0000ff, 0xffffff]);
    expect(packPalette([0xf80000, 0x00ff07, 0x0000fb, 0xf8f8f8])).to.deep.equal(bytes);
  });

  it("counts colours as the GBA shows them, and whatever a clear pixel hides as none", () => {
    const { slots } = fit(row(...reds(15), "170707ff", "12345600", "65432100"));
    expect(slots.slice(14)).to.deep.equal([15, 1, 0, 0]);
  });

  it("says how many colours there are, and where the rarest lie", () => {
    expect(() => fit(row(...reds(15), ...reds(17), "880000ff"))).to.throw(
      "it has 17 colours, and a palette holds 15 besides clear. The rarest: #900000 at 31,0 (1 pixel), #880000 at 30,0 (2 pixels); repaint",
    );
  });

  it("changes colours only when asked, and then keeps each pixel near its own", () => {
    const picture = row(...reds(28), "0000ffff", "00ff0020");
    expect(() => fit(picture)).to.throw("the pixel at 29,0 is partly clear (alpha 32)");
    const { palette, slots } = fit(picture, { quantize: true });
    slots.slice(0, 28).forEach((slot, at) => expect(palette[slot] >> 16).to.be.closeTo(at * 8 + 16, 16));
    expect([palette[slots[28]], slots[29]]).to.deep.equal([0x0000ff, 0]);
  });

  it("takes a named background for clear, and that of its own pictures once their alpha is dropped", () => {
    expect(fit(row("00ff00ff", ...reds(15)), { clear: 0x00ff00 }).slots[0]).to.equal(0);
    const { rgba } = pictureOf({ width: 2, height: 1, indexes: Uint8Array.of(0, 1) }, [0, 0]);
    const opaque = { width: 2, height: 1, rgba: rgba.map((byte, at) => (at % 4 === 3 ? 255 : byte)) };
    expect(fit(opaque).slots).to.deep.equal([0, 1]);
  });

  it("never takes a solid pixel for a shared palette's clear colour", () => {
    const art = { width: 1, height: 1, indexes: Uint8Array.of(1), palette: Array(16).fill(0) };
    const palette = [0, ...Array(15).fill(0xffffff)];
    expect(() => matchPalette(art, palette, { name: "it" })).to.throw("#000000 at 0,0");
  });

  it("survives damage to a built picture", () => {
    const tiles = unpackTiles(noise(64), { width: 16, height: 8 });
    survivesMutation(packArt({ ...tiles, palette: GREYS }), unpackArt);
  });

  it("leaves colours in their slots, and gives a new one the most alike that is free", () => {
    const earlier = [0, 0xff0000, 0x00ff00, 0x0000ff, ...Array(12).fill(0)];
    const { palette, slots } = fit(row("0000f8ff", "00c000ff", "ff0000ff"), { earlier });
    expect(slots).to.deep.equal([3, 2, 1]);
    expect(palette.slice(1, 4)).to.deep.equal([0xff0000, 0x00c000, 0x0000ff]);
  });
});
