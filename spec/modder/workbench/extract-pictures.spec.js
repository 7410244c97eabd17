import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { readPng } from "../../../src/formats/png.js";
import { extract, writeSampleGame } from "../../../src/index.js";
import { rowsOf } from "../../support/fonts.js";
import { gradient, pak } from "../../support/sheets.js";
import { jackin, temporaryFolder, Workspace } from "../../support/workspace.js";

const pixelsIn = (...path) => Buffer.from(readPng(readFileSync(join(...path))).rgba).toString("hex");

describe("extract --png", () => {
  const entries = { "ui\\good.pak": pak(4, 8, gradient), "ui/odd.pak": "no sheet at all", "rom.srl": "rom" };
  const newGame = () => new Workspace({ archives: { "exe6.dat": entries } });

  it("writes a folder's sheets, and passes over one that does not fit", () => {
    const game = newGame();
    const { status, stdout } = game.jackin("extract", "exe6.dat", "ui", "--png", "--out", game.out);
    expect(status).to.equal(0);
    expect(stdout).to.include("warning: exe6.dat: ui/odd.pak: it does not fit").and.include("Wrote 1 file");
    expect(pixelsIn(game.out, "ui/good.png")).to.equal(rowsOf(4, 8, gradient).join(""));
  });

  it("refuses an entry that is named and does not fit, or is no picture", () => {
    const game = newGame();
    const refusal = (entry) => game.jackin("extract", "exe6.dat", entry, "--png", "--out", game.out).stderr;
    expect(refusal("ui/odd.pak")).to.match(/known layout.*leave out --png/);
    expect(refusal("rom.srl")).to.include('"rom.srl" in exe6.dat is no sheet');
  });

  it("takes a file that was unpacked before", () => {
    const game = newGame().write({ "../lone.pak": entries["ui\\good.pak"] });
    jackin(["extract", join(game.root, "lone.pak"), "--png", "--out", game.out]);
    expect(pixelsIn(game.out, "lone.png")).to.equal(rowsOf(4, 8, gradient).join(""));
  });

  it("finds a sheet, a font and a border in the sample game", async () => {
    const options = { game: writeSampleGame(temporaryFolder()), png: true, out: temporaryFolder() };
    expect((await extract("exe.dat", options)).written).to.deep.equal(["exe/data/bg/01.png"]);
    expect((await extract("exe6.dat", { ...options, entries: ["exe6/data"] })).written).to.include.members([
      "exe6/data/ui/subfont_eng_00.png",
      "exe6/data/font/eng_mojiFont/bmp/bmp_0.png",
    ]);
  });
});
