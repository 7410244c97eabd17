import { expect } from "chai";
import fc from "fast-check";
import { readFont, writeFont } from "../../src/formats/font/fnt.js";
import { fromHalf, toHalf } from "../../src/formats/font/half-float.js";
import { fontFromFolder } from "../../src/formats/font/read-folder.js";
import { folderOfFont } from "../../src/formats/font/write-folder.js";
import { readPng } from "../../src/formats/png.js";
import { SEEDED, survivesMutation } from "../support/properties.js";

const BITMAP = { width: 2, height: 1, rgba: Uint8Array.of(1, 2, 3, 255, 201, 102, 3, 255) };
const INFO = '{"unk04": 32769, "unk0A": 60, "unk0C": 54, "unk0E": 23, "placeholder_glyph": 1}';
const GLYPH = {
  ...{ bmp_flags: 0, bmp_idx: 0, draw_x: -0.333, draw_y: 1, draw_w: 1, draw_h: 1 },
  ...{ bmp_x: 0, bmp_y: 0, bmp_w: 2, bmp_h: 1, x_adv: 2.5 },
};
const GLYPHS = JSON.stringify(
  [
    { ...GLYPH, chars: ["D", "A", "é", "熱"] },
    { ...GLYPH, bmp_flags: 0x8000, bmp_w: 0, chars: ["A", "H"] },
  ],
  null,
  1,
);

const fontOf = ({ info = INFO, glyphs = GLYPHS, table = "0=A\n2=熱\n" } = {}) =>
  fontFromFolder(
    { name: "info.json", text: info },
    { name: "glyphs.json", text: glyphs },
    { name: "table.tbl", text: table },
    [BITMAP],
  );
const filesOf = (file) =>
  Object.fromEntries(folderOfFont(readFont(file)).map(({ name, read }) => [name, read()]));
const hex = (text) => text.replaceAll(" ", "");

describe("fonts", () => {
  it("rounds to half floats as IEEE 754 does", () => {
    for (let bits = 0; bits < 0x7bff; bits++) {
      const [value, next] = [fromHalf(bits), fromHalf(bits + 1)];
      const found = [value, -value, (value + next) / 2, next - (next - value) / 2.01].map(toHalf);
      if (found.join() !== [bits, bits | 0x8000, bits + (bits & 1), bits + 1].join())
        expect.fail(`at ${bits}`);
    }
    expect([0x3c00, 0xc100, 1, 0x7bff].map(fromHalf)).to.deep.equal([1, -2.5, 2 ** -24, 65504]);
  });

  it("lays a file out with gaps filled, the first glyph of a character, and padding", () => {
    const file = writeFont(fontOf({ glyphs: GLYPHS.replace('"é"', '"J"') }));
    const bucket = (index) => file.toString("hex", 16 + index * 8, 24 + index * 8);
    expect(file.toString("hex", 0, 16)).to.equal(hex("666f6e74 0180 0b00 0200 3c00 3600 1700"));
    expect([0, 1, 0x71].map(bucket)).to.deep.equal(["0000000041000a00", "0".repeat(16), "0a000000b1000100"]);
    expect(file.toString("hex", 2064)).to.equal(
      hex(
        "0000 0100 0100 0000 0100 0100 0100 0100 0100 0000 0000 " +
          "0000 54b5 003c 5639 0040 0000 0000 003c 003c 0041 0080 54b5 003c 5639 0040 0000 0000 0000 003c 0041 0000 " +
          "01000000 02000000 01000000 60080000 030201ff 0366c9ff 03000000 4100 0000 b171",
      ),
    );
  });

  it("writes the folder in Python's spelling, with a preview of each glyph that shows", () => {
    const files = filesOf(writeFont(fontOf()));
    expect(files).to.have.all.keys(
      ...["info.json", "glyphs.json", "table.tbl", "bmp/bmp_0.png", "glyphs/glyph0000_0000.png"],
      ...["tbl/tbl0000_0000.png", "tbl/tbl0002_0002.png"],
      ...["0065_0041", "0068_0044", "0233_00E9", "29105_71B1"].map((name) => `utf16/char${name}.png`),
    );
    expect(String(files["table.tbl"])).to.equal("0=A\n1=\0\n2=熱\n");
    expect(String(files["info.json"])).to.equal(JSON.stringify(JSON.parse(INFO), null, 4));
    expect(String(files["glyphs.json"]))
      .to.include('        "draw_x": -0.3330078125,\n        "draw_y": 1.0,\n')
      .and.include('"bmp_w": 2,')
      .and.include('            "\\u00e9",\n            "\\u71b1"\n        ]\n    },');
    const preview = readPng(files["tbl/tbl0000_0000.png"]);
    expect([preview.width, preview.height, ...preview.rgba.subarray(12, 20)]).to.deep.equal([
      3, 2, 101, 52, 3, 255, 0, 0, 0, 0,
    ]);
  });

  it("gives the same bytes after a trip through the folder, whatever the characters", () => {
    const unit = fc.oneof(fc.constantFrom(0, 10, 13, 32, 34, 61, 92, 0x2028, 0xd800, 0xdfff), fc.nat(0xffff));
    const property = fc.property(fc.array(unit, { minLength: 1, maxLength: 6 }), (table) => {
      const file = writeFont({ ...fontOf(), units: new Map(table.map((one) => [one, 0])), table });
      const { "info.json": info, "glyphs.json": glyphs, "table.tbl": lines } = filesOf(file);
      expect(
        writeFont(fontOf({ info: String(info), glyphs: String(glyphs), table: String(lines) })).equals(file),
      ).to.equal(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 40 });
  });

  it("names the file, the line and the glyph of a mistake", () => {
    const broken = (files) => () => fontOf(files);
    expect(broken({ glyphs: GLYPHS.replace('"bmp_w": 0', '"bmp_w": "0"') })).to.throw(
      "glyphs.json:21: glyph 1: bmp_w must be a number",
    );
    expect(broken({ glyphs: GLYPHS.replace('"bmp_idx": 0', '"bmp_idx": 1') })).to.throw(
      "bmp holds 1 picture",
    );
    expect(broken({ glyphs: GLYPHS.replace("2.5,", "2.5") })).to.throw("glyphs.json:14: this is not JSON");
    expect(broken({ info: INFO.replace(": 1}", ": 2}") })).to.throw("info.json:1: placeholder_glyph is 2");
    expect(broken({ table: "0=A\nG=B" })).to.throw("table.tbl:2: expected a hex number");
  });

  it("survives a damaged font or folder", () => {
    survivesMutation(writeFont(fontOf()), (file) => folderOfFont(readFont(file)).at(-1).read());
    survivesMutation(Buffer.from(GLYPHS), (glyphs) => writeFont(fontOf({ glyphs: String(glyphs) })));
    survivesMutation(Buffer.from(INFO), (info) => writeFont(fontOf({ info: String(info) })));
    survivesMutation(Buffer.from("0=A\n1FA=é\n"), (table) => writeFont(fontOf({ table: String(table) })));
  });
});
