import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { newMod, run, writeSampleGame } from "../../../src/index.js";
import { newGame } from "../../../src/modder/testing/index.js";
import { modWith } from "../../modder/workbench/support.js";
import { temporaryFolder } from "../../support/workspace.js";

const JAPANESE_ROMS = {
  Vol1: ["exe1/rom", "exe2j/rom", "exe3/rom", "exe3b/rom_b"],
  Vol2: ["exe4/rom", "exe4b/rom_b", "exe5/rom", "exe5k/rom_k", "exe6/rom", "exe6f/rom_f"],
};

describe("the sample game", () => {
  for (const [volume, roms] of Object.entries(JAPANESE_ROMS)) {
    it(`has ${volume}'s real ROM names in both languages, and no other`, () => {
      const data = join(writeSampleGame(temporaryFolder(), volume), "data");
      const entries = readdirSync(data).flatMap((name) =>
        Object.keys(unzipSync(readFileSync(join(data, name)))),
      );
      expect(entries.filter((name) => name.endsWith(".srl"))).to.have.members(
        roms.flatMap((rom) => [`${rom}.srl`, `${rom}_e.srl`]),
      );
    });
  }

  it("fails a tested mod that names a ROM which the real game lacks, and suggests the real one", () => {
    const mod = modWith({ "init.lua": 'chaudloader.exedat.open("exe6f.dat"):read_file("exe6f/rom.srl")' });
    expect(newGame(mod).tryRun().error).to.include('did you mean "exe6f/rom_f.srl"');
  });

  it("has twins that differ, before their tables, in the header's region alone", () => {
    const game = newGame(modWith());
    const [japanese, english] = ["rom", "rom_e"].map((rom) =>
      game.file("exe6.dat", `exe6/${rom}.srl`).subarray(0, 0x10000),
    );
    expect([...english.keys()].filter((at) => english[at] !== japanese[at])).to.deep.equal([0xaf]);
  });

  it("has the tables that a new mod changes", async () => {
    const game = writeSampleGame(temporaryFolder());
    newMod(join(game, "mods/fresh"));
    const { changes } = await run({ game, cache: false });
    expect(changes.map(({ target, detail }) => [target, detail])).to.deep.equal([
      ["exe6.dat: exe6/labels.bin", "chip 1, damage: 40 to 120"],
      ["exe6f.dat: exe6f/labels.bin", "chip 1, damage: 40 to 120"],
    ]);
  });
});
