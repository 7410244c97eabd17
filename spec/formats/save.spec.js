import { expect } from "chai";
import { isSoundSave, layoutsOfSave, SAVE_LAYOUTS, saveFileOf, unpackSave } from "../../src/formats/save.js";
import { survivesMutation } from "../support/properties.js";
import { layoutNamed, saveOf } from "../support/saves.js";

describe("a save", () => {
  it("is unmasked, and its checksum leaves out the Steam id, wherever BN4 has moved them", () => {
    const plain = Buffer.alloc(0x73a0);
    plain[0] = 200;
    plain.writeUInt32LE(0x118, 0x3320);
    plain.writeUInt32LE(0x0a0b0c0d, 0x3324);
    plain.writeUInt32LE(200 + 0x19 + 0x2e, 0x3570);
    plain.writeUInt32LE(0x12345678, 0x35a0);
    const file = plain.map((byte, at) => (at >= 0x3324 && at < 0x3328 ? byte : byte ^ 0x0d));
    expect(unpackSave(file, layoutNamed("exe4r"))).to.deep.equal(plain);
  });

  for (const layout of SAVE_LAYOUTS) {
    it(`of ${layout.name} is sound until a byte changes, or it is cut`, () => {
      const [name, file] = [saveFileOf(layout).toUpperCase(), saveOf(layout.name, { 0x4020: 500 })];
      expect(unpackSave(file, layout).readUInt16LE(0x20)).to.equal(500);
      expect(layoutsOfSave(file.length, name)).to.deep.equal([layout]);
      expect(isSoundSave(name, file)).to.equal(true);
      expect(isSoundSave(name, file.subarray(1))).to.equal(false);
      file[layout.steamId] ^= 1;
      expect(isSoundSave(name, file)).to.equal(true);
      file[0x20] ^= 1;
      expect(isSoundSave(name, file)).to.equal(false);
    });
  }

  it("is not judged under another name", () => {
    expect(isSoundSave("system_save_0.bin", saveOf("exe1"))).to.equal(undefined);
  });

  it("survives damage", () => {
    survivesMutation(saveOf("exe4r"), (file) => unpackSave(file, layoutNamed("exe4r")));
  });
});
