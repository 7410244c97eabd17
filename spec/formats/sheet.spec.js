import { expect } from "chai";
import { readSheet } from "../../src/formats/sheet.js";
import { rowsOf } from "../support/fonts.js";
import { survivesMutation } from "../support/properties.js";
import { gradient, pak, tga } from "../support/sheets.js";

const hexOf = (name, file) => Buffer.from(readSheet(name, file).rgba).toString("hex");

describe("sheets and borders", () => {
  it("reads the same picture from every layout", () => {
    const expected = rowsOf(4, 8, gradient).join("");
    expect(hexOf("a.pak", pak(4, 8, gradient))).to.equal(expected);
    for (const form of [{}, { fromTop: true, id: "odd" }, { bits: 24, footer: "end" }])
      expect(hexOf("A.TGA", tga(4, 8, gradient, form))).to.equal(expected);
  });

  it("takes a border for opaque where it neither declares nor uses its fourth byte", () => {
    const clear = tga(1, 1, () => "01020300");
    expect(hexOf("a.tga", clear)).to.equal("01020300");
    expect(hexOf("a.tga", clear.fill(0, 17, 18))).to.equal("010203ff");
  });

  it("survives damage", () => {
    survivesMutation(pak(4, 4, gradient), (file) => readSheet("a.pak", file));
    survivesMutation(tga(3, 2, gradient), (file) => readSheet("a.tga", file));
  });
});
