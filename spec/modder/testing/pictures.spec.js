import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readPng } from "../../../src/formats/png.js";
import { diffMods, newMod, writeSampleGame } from "../../../src/index.js";
import { newGame } from "../../../src/modder/testing/index.js";
import { buildMod } from "../../../src/modder/build/build.js";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { png } from "../../support/png.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";
import { luaTest, modWith, outcomes } from "./support.js";

const [RED, BLUE, CLEAR] = ["f80000ff", "0000ffff", "12345600"];
const SHEET = "exe6/data/ui/subfont_eng_00.pak";
const block = (from, place, more = "") =>
  `[[build.picture]]\nfrom = "${from}"\ninto = "exe6.dat: ${place}"\n${more}\n`;
const dotted = (colour) => (x, y) => (x === 5 && y === 7 ? colour : x < 9 ? RED : CLEAR);
const same = (file, place) =>
  luaTest(
    `local game = new_game() game:run() assert.same_picture("${file}", game:picture("exe6.dat", "${place}"))`,
  );
const pixelOf = (path, x, y) => {
  const { rgba, width } = readPng(readFileSync(path));
  return Buffer.from(rgba).toString("hex", (y * width + x) * 4, (y * width + x + 1) * 4);
};

describe("a picture in a test", () => {
  const painting = (spec, manifest, files) => modWith(spec, { init: 'require("built")', manifest, files });

  it("is compared with a PNG as the GBA shows it, and a failure saves both and their difference", async () => {
    const files = {
      "a.png": png(56, 48, dotted(RED)),
      "b.png": png(56, 48, dotted(BLUE)),
      "c.png": png(8, 8, () => RED),
    };
    const mod = painting(
      ["a.png", "b.png", "c.png"].map((file) => same(file, "chip/1")).join(""),
      block("a.png", "chip/1"),
      files,
    );
    const [passed, differs, smaller] = await outcomes(mod);
    expect(passed).to.equal("passed");
    expect(differs).to.include(
      "exe6.dat: chip/1 differs from b.png in 1 pixel, first at 5,7: expected #0000ff, got #ff0000",
    );
    expect(smaller).to.include("exe6.dat: chip/1 is 56x48, and c.png is 8x8");
    const saved = join(mod, /see (\S+)\.expected\.png/.exec(differs)[1]);
    expect(
      ["expected", "actual", "difference"].map((role) => pixelOf(`${saved}.${role}.png`, 5, 7)),
    ).to.deep.equal([BLUE, "ff0000ff", "ff0000ff"]);
    expect(pixelOf(`${saved}.difference.png`, 4, 7)).to.match(/40$/);
  });

  it("is compared exactly where it is a sheet", async () => {
    const files = { "a.png": png(64, 32, dotted(RED)), "b.png": png(64, 32, dotted("f90000ff")) };
    const [passed, differs] = await outcomes(
      painting(same("a.png", SHEET) + same("b.png", SHEET), block("a.png", SHEET), files),
    );
    expect(passed).to.equal("passed");
    expect(differs).to.include("in 1 pixel");
  });

  it("is compared frame by frame where it is a sprite, however the sheet is laid out", async () => {
    const description = (first) =>
      `cell = [20, 10]\n[[animation]]\nframes = [{ cell = ${first} }, { cell = ${1 - first} }]`;
    const sheet = png(20, 20, dotted(BLUE));
    const files = { "a.png": sheet, "a.toml": description(1), "b.png": sheet, "b.toml": description(0) };
    const place = "sprite/0x731B4";
    const [passed, differs] = await outcomes(
      painting(same("a.png", place) + same("b.png", place), block("a.png", place), files),
    );
    expect(passed).to.equal("passed");
    expect(differs).to.include("in 2 pixels");
  });

  it("reads and writes nothing outside the mod", async () => {
    const outside = temporaryFolder();
    const picture = 'new_game():picture("exe6.dat", "icon/1")';
    const mod = modWith(
      [
        `${picture}:save("link/a.png")`,
        `${picture}:save("init.lua")`,
        `assert.same_picture("../a.png", ${picture})`,
      ]
        .map(luaTest)
        .join(""),
    );
    symlinkSync(outside, join(mod, "link"), "junction");
    const [linked, misnamed, above] = await outcomes(mod);
    expect(linked).to.include("leads outside the mod's folder");
    expect(misnamed).to.include("must end in .png");
    expect(above).to.include("is outside the mod's folder");
    expect(readdirSync(outside)).to.deep.equal([]);
  });

  it("serves a test in JS", () => {
    const mod = modWith();
    const game = newGame(mod);
    const banner = game.picture("exe6.dat", "lz77/sample_banner", { width: 64, palette: "sample_palette" });
    expect([banner.width, banner.height, banner.pixel(32, 24)]).to.deep.equal([64, 48, "#39b552"]);
    banner.save("art/banner.png");
    banner.assertSame("art/banner.png");
    expect(() => game.picture("exe6.dat", "chip/1").assertSame(banner)).to.throw("is 56x48");
  });

  it("passes in a new mod of the kind picture", async () => {
    const { folder } = newMod(join(temporaryFolder(), "m"), { kind: "picture" });
    expect(await outcomes(folder)).to.deep.equal(["passed", "passed"]);
  });
});

describe("jackin diff --pictures", () => {
  it("writes each picture that a mod changes, before and after", async () => {
    const [game, out] = [writeSampleGame(temporaryFolder()), temporaryFolder()];
    const blocks = [
      block("chip.png", "chip/1"),
      block("sheet.png", SHEET),
      block("face.png", "sprite/0x731B4"),
      block("face.png", "tiles/sample_badge", 'palette = "sample_palette"\nquantize = true'),
    ];
    writeFiles(join(game, "mods/m"), {
      "info.toml": MANIFEST + blocks.join(""),
      "chip.png": png(56, 48, dotted(BLUE)),
      "sheet.png": png(64, 32, dotted(BLUE)),
      "face.png": png(32, 8, dotted(BLUE)),
      "face.toml": "[[animation]]\nframes = [{ cell = 0 }]",
    });
    await buildMod(join(game, "mods/m"));
    const { pictures } = await diffMods([], { game, pictures: out });
    const places = [SHEET, "chip/1", "sprite/0x731B4", "tiles/sample_badge"];
    expect(pictures.map(({ target }) => target)).to.deep.equal(places.map((place) => `exe6.dat: ${place}`));
    for (const { before, after, difference } of pictures)
      for (const file of [before, after, difference]) expect(existsSync(join(out, file))).to.equal(true);
    const { before, after } = pictures[1];
    expect([before, after].map((file) => pixelOf(join(out, file), 5, 7))).to.deep.equal(["313163ff", BLUE]);
  });
});
