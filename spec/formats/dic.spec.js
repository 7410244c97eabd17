import { expect } from "chai";
import { readDic } from "../../src/formats/dic.js";
import { dicOf } from "../support/dic.js";
import { survivesMutation } from "../support/properties.js";

const ASSETS = [
  ["first", 0x08000010, 3],
  ["ロック", 0x08000014, 0],
];

describe("a .dic", () => {
  it("gives each row its label, by their checksum", () => {
    const assets = readDic(dicOf(ASSETS));
    expect(assets.map(({ label, address, size }) => [label, address, size])).to.deep.equal(ASSETS);
  });

  it("survives damage", () => {
    survivesMutation(dicOf(ASSETS), readDic);
  });
});
