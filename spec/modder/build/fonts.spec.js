import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readFont, writeFont } from "../../../src/formats/font/fnt.js";
import { unpackMpak } from "../../../src/formats/mpak.js";
import { unpackMsg } from "../../../src/formats/msg.js";
import { mpakFiles, writeFiles } from "../../../src/game/sample/game-files.js";
import { samplePictures } from "../../../src/game/sample/sample-pictures.js";
import { samplePlugins } from "../../../src/game/sample/sample-text.js";
import { buildMod, checkMod, diffMods, extract, testMod } from "../../../src/index.js";
import { glyphOnScreen, rowsOf } from "../../support/fonts.js";
import { png } from "../../support/png.js";
import { declaredMod, gradient } from "../../support/sheets.js";
import { MESSAGES, Workspace } from "../../support/workspace.js";

const FONT = "exe6/data/font/eng_mojiFont.fnt";
const ORIGINAL = samplePictures("exe6")[FONT];
const red = () => "ff000080";

const gameWith = (font = ORIGINAL) =>
  new Workspace({
    archives: { "exe6.dat": { [FONT]: font, ...mpakFiles(MESSAGES, { 0x08700000: ["old"] }) } },
  });
const block = (from, more = "") =>
  `[[build.font]]\nfrom = "${from}"\ninto = ["exe6.dat: ${FONT}"]\n${more}\n`;
const saidBy = ({ diagnostics }) => diagnostics.map(({ message }) => message).join("\n");

describe("[[build.font]]", () => {
  async function extracted(game) {
    const folder = declaredMod(game, "font", block(FONT.replace(".fnt", "")), {});
    await extract("exe6.dat", { game: game.exe, entries: [FONT], png: true, out: folder });
    return { folder, font: join(folder, FONT.replace(".fnt", "")) };
  }

  it("takes an extracted folder back, however Windows saved it, and notices an edit in it", async () => {
    const game = gameWith();
    const { folder, font } = await extracted(game);
    for (const path of ["table.tbl", "glyphs.json"].map((name) => join(font, name)))
      writeFileSync(path, `\uFEFF${readFileSync(path, "utf8").replaceAll("\n", "\r\n")}`, "utf16le");
    const report = await buildMod(folder);
    expect(saidBy(report)).to.equal("");
    expect(readFileSync(join(folder, report.written[0])).equals(ORIGINAL)).to.equal(true);
    writeFiles(font, { "bmp/bmp_0.png": png(64, 32, red) });
    await buildMod(folder);
    await game.run();
    expect(glyphOnScreen(game.served(FONT), 0x6401).rows).to.deep.equal(rowsOf(8, 8, red));
  });

  it("counts bitmaps by their numbers", async () => {
    const { folder, font } = await extracted(gameWith());
    for (let at = 1; at <= 10; at++) writeFiles(font, { [`bmp/bmp_${at}.png`]: png(at, 1, red) });
    const { bitmaps } = readFont(readFileSync(join(folder, (await buildMod(folder)).written[0])));
    expect(bitmaps.map(({ width }) => width)).to.deep.equal([64, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
  });

  /** As in the real games, a character is 0x6400 and its place in the font's table. */
  const translation = (game, table) =>
    declaredMod(
      game,
      "accents",
      `[build]\ntextpet_plugins = "plugins"\n[[build.text]]\ngame = "sample"\nfrom = "tpl"\nto = "msg"
table = "accents.tbl"\ninto = ["exe6.dat: ${MESSAGES}"]\n${block("glyphs")}`,
      {
        ...samplePlugins("plugins"),
        "plugins/sample-characters.tbl": "6400=A\n6401=B\n6402=C\n6403=ñ\n",
        "accents.tbl": table,
        "tpl/hello.tpl": '@archive 700000\n@size 1\nscript 0 sample {\n"Añ[Heart]É"\n}\n',
        // As macOS spells it.
        "glyphs/n\u0303.png": png(5, 7, gradient),
        "glyphs/U+00C9.png": png(3, 2, red),
        "glyphs/[Heart].png": png(70, 1, red),
      },
    );

  function onScreen(game) {
    const scripts = unpackMpak(game.served(`${MESSAGES}.map`), game.served(`${MESSAGES}.mpak`));
    const codes = Buffer.from(unpackMsg(scripts.get(0x08700000))[0])
      .toString("hex")
      .match(/..../g);
    return codes.map((code) => glyphOnScreen(game.served(FONT), parseInt(code, 16)));
  }

  for (const engine of ["wasmoon", "fengari"]) {
    it(`brings accents from TPL to the screen with a table and their pictures, on ${engine}`, async () => {
      const game = gameWith();
      const folder = translation(game, "\uFEFF6520=ñ\r\n6402=É\r\n641A=[Heart]\r\n");
      const shown = [
        glyphOnScreen(ORIGINAL, 0x6400),
        { draw: [0, 0, 5, 7], advance: 5, rows: rowsOf(5, 7, gradient) },
        { draw: [0, 0, 70, 1], advance: 70, rows: rowsOf(70, 1, red) },
        { draw: [0, 0, 3, 2], advance: 3, rows: rowsOf(3, 2, red) },
      ];
      expect(saidBy(await buildMod(folder))).to.equal("");
      expect(checkMod(folder).warnings).to.deep.equal([]);
      await game.run({ engine });
      expect(onScreen(game)).to.deep.equal(shown);
      expect(writeFont(readFont(game.served(FONT))).equals(game.served(FONT))).to.equal(true);

      writeFiles(folder, { "accents.tbl": "6430=n\u0303\n6431=É\n6432=[Heart]\n" });
      await buildMod(folder);
      await game.run({ engine });
      expect(onScreen(game)).to.deep.equal(shown);
      expect(glyphOnScreen(game.served(FONT), 0x6402)).to.deep.equal(glyphOnScreen(ORIGINAL, 0x6402));
    });
  }

  it("takes from the text the character whose code the table reuses", async () => {
    const report = await buildMod(translation(gameWith(), "6400=É\n6430=[Heart]\n"));
    expect(report.diagnostics.find(({ severity }) => severity === "error")).to.include({
      file: "tpl/hello.tpl",
      line: 4,
    });
  });

  it("serves the table to tests and to jackin.text.compile", async () => {
    const folder = translation(gameWith(), "6520=ñ\n6402=É\n641A=[Heart]\n");
    writeFiles(folder, {
      "init.lua": `require("built") assert(jackin.text.compile('"ñ"'):to_string() == "\\x65\\x20")`,
      "spec/text_spec.lua": `it("says it", function()
        local game = new_game()
        game:run()
        assert.are.equal("Añ[Heart]É", game:text("exe6.dat", "${MESSAGES}", 0x08700000)[1])
      end)`,
    });
    const report = await testMod(folder);
    expect(report, JSON.stringify(report)).to.include({ ok: true });
  });

  it("adds one mod's glyphs to another's, and repaints a preview that keeps its name", async () => {
    const game = gameWith();
    const first = { "g/é.png": png(4, 6, gradient), "t.tbl": "641A=é" };
    await buildMod(declaredMod(game, "a", block("g", 'table = "t.tbl"\nscale = 2\nadvance = 2.5'), first));
    const second = { "g/tbl0001_0001.png": png(1, 1, red), "g/char0067_0043.png": png(2, 1, red) };
    expect(saidBy(await buildMod(declaredMod(game, "b", block("g"), second)))).to.equal("");
    await game.run();
    const shown = (code) => glyphOnScreen(game.served(FONT), code);
    expect(shown(0x641a)).to.deep.equal({ draw: [0, 0, 2, 3], advance: 2.5, rows: rowsOf(4, 6, gradient) });
    expect([0x6401, 0x6402].map((code) => shown(code).rows)).to.deep.equal([[red()], [red() + red()]]);
    const { differences } = await diffMods(["a"], { game: game.exe });
    expect(
      differences.map(({ place, old, new: now }) => [place, old, now.replace(/0x\w+/, "")]),
    ).to.deep.equal([
      ["glyph U+00E9 é", null, "4x6 pixels (CRC-32 ) in [0, 0, 2, 3], advance 2.5"],
      ["code 0x641A", null, "U+00E9 é"],
    ]);
    expect(shown(0x6419)).to.deep.equal(glyphOnScreen(ORIGINAL, 0x6419));
  });

  it("refuses a font that does not fit, when building and when loading", async () => {
    for (const font of [
      ORIGINAL.subarray(0, 3000),
      Buffer.from("no font"),
      Buffer.from(ORIGINAL).fill(255, 16, 24),
    ]) {
      const game = gameWith(font);
      const folder = declaredMod(game, "a", block("A.png"), { "A.png": png(1, 1, red) });
      expect(saidBy(await buildMod(folder, { game: game.exe }))).to.match(/^exe6.dat: .*fnt: /);
      await buildMod(folder);
      expect((await game.run()).mods[0].error).to.include("does not fit the known layout of a font");
    }
  });

  it("says what is wrong with a glyph's name or code", async () => {
    const said = async (names, table = "") => {
      const files = Object.fromEntries(names.map((name) => [`g/${name}.png`, png(1, 1, red)]));
      return saidBy(
        await buildMod(
          declaredMod(gameWith(), "a", block("g", 'table = "t.tbl"'), { ...files, "t.tbl": table }),
        ),
      );
    };
    expect(await said(["e acute"])).to.include('"e acute" is no character');
    expect(await said(["é"])).to.include("no table gives é a code");
    expect(await said(["é"], "F0=é")).to.include("t.tbl gives é the code F0, which a font cannot show");
    expect(await said(["é", "U+00E9"], "6500=é")).to.include("is a picture of the same character");
  });
});
