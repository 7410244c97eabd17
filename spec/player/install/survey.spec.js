import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { writeFiles, zipFiles } from "../../../src/game/sample/game-files.js";
import { writeSampleGame } from "../../../src/index.js";
import { observing } from "../../../src/player/install/survey/assumption.js";
import { dicOf } from "../../support/dic.js";
import { SEEDED } from "../../support/properties.js";
import { saveOf } from "../../support/saves.js";
import { factsOf } from "../../support/survey.js";
import { jackin, MANIFEST, temporaryFolder } from "../../support/workspace.js";
import { snapshot } from "./support.js";

const ACCOUNT = "76561198";
const LOAD =
  "<memory 9 labels=0x100000 work=0x0 fast=0x0 rom=0x2000000 region=0x45 slots=0x390D first=0x2B3E8 last=0xF2A00> ?";

function steamGame(volume = "Vol2") {
  const steam = join(temporaryFolder(), "Lan Hikari");
  return { steam, game: writeSampleGame(join(steam, "steamapps/common/MMBN"), volume) };
}

function editArchive(game, name, edit) {
  const path = join(game, "data", name);
  const entries = unzipSync(readFileSync(path));
  edit(entries);
  writeFileSync(path, zipFiles(entries));
}

describe("doctor --survey", () => {
  it("counts the sheets, borders and fonts that fit their layouts", async () => {
    const { game } = steamGame();
    editArchive(game, "exe6.dat", (entries) => {
      entries["exe6/data/ui/odd.pak"] = Buffer.alloc(40);
      entries["exe6/data/font/eng_mojiFont.fnt"][18] = 1;
    });
    const { sheets, borders, fonts } = await factsOf(game);
    expect(sheets).to.include("exe6: differs: it has 2 sheets; true of 1 of the 2 that were read");
    expect(borders).to.deep.equal(["holds: it has 1 border; true of 1 of the 1 that were read"]);
    expect(fonts.join("\n"))
      .to.match(/^exe5: holds/m)
      .and.match(/^exe6: differs/m);
  });

  it("finds each table, and says which it cannot", async () => {
    const { game } = steamGame();
    editArchive(game, "exe5.dat", (entries) => entries["exe5/labels.bin"].fill(0));
    editArchive(game, "exe6.dat", (entries) => {
      entries["exe6/rom.dic"] = dicOf([
        ["inside", 0x08000000, 4],
        ["outside", 0x09000000, 4],
      ]);
    });
    const facts = await factsOf(game);
    expect(facts["packed-exe"][0]).to.match(/^differs: not packed/);
    expect(facts.tables.join("\n"))
      .to.match(/^exe6 chips: holds: found at 0x[\dA-F]+$/m)
      .and.match(/^exe5 chips: differs: not found: nothing in exe5\/labels.bin matches/m)
      .and.match(/^exe6 drops: unknown: taken to be at the published 0x5CFB4/m);
    expect(facts["rom-dic"]).to.include.members([
      "exe6 japanese: differs: 2 assets, 2 named, 1 outside",
      "exe6f japanese: holds: 5 assets, 5 named, 0 outside",
    ]);
    expect((await factsOf(steamGame("Vol1").game)).tables).to.include(
      "exe1 chips: holds: found at 0x12CEC, as published",
    );
  });

  it("says where a table at a published address is not as its ROM has it", async () => {
    const { game } = steamGame("Vol1");
    const chipsAfter = async (edit) => {
      editArchive(game, "exe1.dat", (entries) => edit(entries["exe1/labels.bin"]));
      return (await factsOf(game)).tables[0];
    };
    const start =
      "exe1 chips: differs: taken to be at the published 0x12CEC, but nothing in exe1/labels.bin matches their copy in the ROM";
    expect(await chipsAfter((labels) => [3, 90].forEach((chip) => labels[0x12cec + chip * 0x1c]++))).to.equal(
      `${start}; the nearest, at 0x12CEC, differs in 2 of the 240 rows (3, 90)`,
    );
    expect(await chipsAfter((labels) => labels.fill(0))).to.equal(start);
  });

  it("looks for the chips' art and the published sprites", async () => {
    const { game } = steamGame();
    editArchive(game, "exe6.dat", (entries) => {
      entries["exe6/labels.bin"].fill(0, 0x731b4, 0x731b8);
      entries["exe6/rom.srl"].fill(0, 0x1f144, 0x1f148);
      entries["exe6/rom_e.srl"].fill(0, 0x1ed20, 0x1ed24);
    });
    const facts = await factsOf(game);
    expect(facts["chip-art"]).to.include.members([
      "exe6: differs: 411 of 411 chips have a picture; the icons' palette is not there",
      "exe6f: holds: 411 of 411 chips have a picture; the icons' palette is there",
    ]);
    expect(facts["sprite-pointers"]).to.include.members([
      "exe6 0x731B4: differs: no sprite is there",
      "exe6 0x76A04: holds: a sprite is there",
    ]);
  });

  it("checks the saves, and what the last launch noted", async () => {
    const { steam, game } = steamGame();
    writeFiles(join(steam, "userdata", ACCOUNT, "1798020/remote"), {
      "exe4r_save_0.bin": saveOf("exe4r", { 0x7320: 0x118, 0x74d8: 100, 0x74da: 200 }),
      "exe5b_save_0.bin": saveOf("exe5b", { 0x88b8: 300, 0x88ba: 200 }),
      "exe6g_save_0.bin": Buffer.alloc(0x66a0, 1),
      "exe6f_save_0.bin": "short",
    });
    const log = [
      "<launch C:\\MMBN_LC2.exe> ?",
      "<trouble LoadBank> ?",
      LOAD,
      "<earlier-game left> ?",
      "<exited> ?",
    ];
    writeFiles(game, { "jackin.log": log.join("\r\n") });
    const facts = await factsOf(game);
    expect(facts.saves).to.include.members([
      "exe4: holds: it has",
      "exe4b: unknown: no save",
      "exe6: differs: its checksum is wrong",
      "exe6f: differs: it has 5 bytes",
    ]);
    expect(facts.variables).to.include.members(["exe4: holds: it does", "exe5: differs: HP out of range"]);
    expect(facts.functions).to.include("LoadBank: differs: not found, or not hooked");
    expect(facts).to.deep.include({
      window: ["differs: it exited without one"],
      "rom-reach": ["exe6: holds: it reaches 0x0A000000"],
      "rom-language": ["exe6: differs: the English ROM"],
      "work-ram": ["exe6: differs: 0 bytes there, and 0 bytes at 0x03000000"],
      slots: ["exe6: holds: 14,605 addresses"],
      "slot-places": ["exe6: holds: from 0x2B3E8 to 0xF2A00"],
      leaving: ["holds: one had by the next load"],
    });
  });

  it("tells nothing of the player, the mods or the game's contents, and changes nothing", () => {
    const { steam, game } = steamGame();
    writeFiles(join(steam, "userdata", ACCOUNT, "1798020/remote"), {
      "exe6g_save_0.bin": saveOf("exe6g", { 0x84ac: 4321, 0x84ae: 4321 }),
      "exe6f_save_0.bin/Hikari": "a folder in its place",
    });
    editArchive(game, "exe6.dat", (entries) => {
      entries["exe6/Hikari.srl"] = entries["exe6/rom.dic"] = dicOf([["Hikari", 0x08000000, 4]]);
    });
    const log = [
      "<launch C:\\Users\\Hikari\\MMBN_LC2.exe> Hikari",
      "<time Hikari> process 1 on Hikari",
      ...["mod-running", "hooked", "trouble", "found", "earlier-game"].map((tag) => `<${tag} Hikari> Hikari`),
      "<opened Hikari.dat access=0x1 disposition=0x3> Hikari",
      "<opened exe6.dat access=0x1 disposition=0x3 Hikari> Hikari",
      "<opened exe5.dat access=Hikari disposition=0x3> Hikari",
      LOAD.replace("9", "Hikari"),
    ];
    writeFiles(game, {
      "jackin.log": log.join("\n"),
      "data/exe4.dat": "Hikari",
      "mods/Hikari/info.toml": MANIFEST,
    });
    const before = snapshot(steam);
    for (const flags of [[], ["--json"]]) {
      const { status, stdout, stderr } = jackin(["doctor", "--survey", "--game", game, ...flags]);
      expect(status, stderr).to.equal(0);
      expect(stdout).to.include("access 0x00000001").and.include("missing, damaged or unreadable");
      for (const secret of ["Hikari", ACCOUNT, "4321", "4,321", "steamapps", "jackin-spec", "SAMPLE"])
        expect(stdout).not.to.include(secret);
    }
    expect(snapshot(steam)).to.deep.equal(before);
  });

  it("keeps a bug in one check, and its words, out of the rest", () => {
    const buggy = () => {
      throw new RangeError("in C:/Users/Hikari");
    };
    expect(observing(buggy)).to.deep.equal([
      { verdict: "unknown", found: "jackin's own check failed, with a RangeError" },
    ]);
  });

  it("gets through a game with damaged and missing files", async () => {
    const { game } = steamGame("Vol1");
    const names = [
      "MMBN_LC1.exe",
      ...["data", "audio"].flatMap((folder) =>
        readdirSync(join(game, folder)).map((name) => `${folder}/${name}`),
      ),
    ];
    const originals = new Map(names.map((name) => [name, readFileSync(join(game, name))]));
    const damage = fc.record({ name: fc.constantFrom(...names), at: fc.nat(), isCut: fc.boolean() });
    const property = fc.asyncProperty(fc.array(damage, { minLength: 3, maxLength: 8 }), async (damages) => {
      for (const { name, at, isCut } of damages) {
        const bytes = Buffer.from(originals.get(name));
        const offset = at % bytes.length;
        writeFileSync(
          join(game, name),
          isCut ? bytes.subarray(0, offset) : bytes.fill(255, offset, Math.min(bytes.length, offset + 9)),
        );
      }
      expect(JSON.stringify(await factsOf(game))).not.to.include("own check failed");
    });
    await fc.assert(property, { ...SEEDED, numRuns: 15 });
    for (const folder of ["data", "audio"]) rmSync(join(game, folder), { recursive: true });
    expect((await factsOf(game)).tables).to.include(
      "exe1: unknown: a file is missing, damaged or unreadable",
    );
  });
});
