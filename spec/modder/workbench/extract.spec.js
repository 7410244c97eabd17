import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { extract, packMpak } from "../../../src/index.js";
import { editMessages, MESSAGES, ROM, temporaryFolder, Workspace } from "../../support/workspace.js";
import { refusal } from "./support.js";

const SCRIPTS = [`${MESSAGES}/700000.msg`, `${MESSAGES}/700100.msg`];

describe("extract", () => {
  const game = new Workspace();
  const from = (entries, options) =>
    extract("exe6.dat", { game: game.exe, out: temporaryFolder(), entries, ...options });
  const archiveOf = (entries) => new Workspace({ archives: { "a.dat": entries } }).path("data/a.dat");

  for (const entry of [MESSAGES, `${MESSAGES}.map`, `${MESSAGES}.mpak`, "EXE6\\data\\"]) {
    it(`takes ${entry} for the mpak's scripts`, async () => {
      expect((await from([entry])).written).to.deep.equal(SCRIPTS);
    });
  }

  it("takes everything by default, from a path", async () => {
    const out = temporaryFolder();
    expect((await extract(game.path("data/exe6.dat"), { out })).written).to.have.length(4);
    expect(readFileSync(join(out, "exe6/rom.srl"))).to.deep.equal(ROM);
  });

  it("writes scripts that merge back unchanged, and with their edits", async () => {
    const merge = editMessages(`chaudloader.util.merge_msgs_from_mod_directory(mpak, "${MESSAGES}")`);
    const workspace = new Workspace().mod("m", merge);
    expect(
      workspace.jackin("extract", "exe6.dat", MESSAGES, "--out", workspace.path("mods/m")).status,
    ).to.equal(0);
    const { mods, changes } = await workspace.run();
    expect([mods[0].status, changes]).to.deep.equal(["ok", []]);
    const script = workspace.path("mods/m", SCRIPTS[0]);
    writeFileSync(script, readFileSync(script, "latin1").replace("two", "TWO"), "latin1");
    await workspace.run();
    expect(workspace.served(`${MESSAGES}.mpak`).toString()).to.include("oneTWOthree");
  });

  it("keeps a script that is not text from being merged", async () => {
    const { map, mpak } = packMpak(new Map([[0x08000010, Buffer.from([0xff, 0xff, 0])]]));
    const report = await extract(archiveOf({ "t.map": map, "t.mpak": mpak }), { out: temporaryFolder() });
    expect(report.written).to.deep.equal(["t/8000010.bin"]);
    expect(report.warnings[0]).to.include("mpak[0x08000010]");
  });

  it("overwrites an edited file only by force", async () => {
    const out = temporaryFolder();
    await from([MESSAGES], { out });
    writeFileSync(join(out, SCRIPTS[0]), "edited");
    expect(await refusal(from([], { out }))).to.include(SCRIPTS[0]);
    expect(readdirSync(join(out, "exe6"))).to.deep.equal(["data"]);
    const forced = await from([MESSAGES], { out, force: true });
    expect(forced).to.deep.include({ written: [SCRIPTS[0]], unchanged: [SCRIPTS[1]] });
  });

  it("lets no entry leave the folder, by its name or through a link", async () => {
    const [parent, elsewhere] = [temporaryFolder(), temporaryFolder()];
    const out = join(parent, "out");
    mkdirSync(out);
    symlinkSync(elsewhere, join(out, "link"));
    for (const name of ["../x", "..\\x", join(elsewhere, "x"), "link/x"])
      expect(await refusal(extract(archiveOf({ good: "", [name]: "x" }), { out }))).to.include(
        "leads outside",
      );
    expect([parent, out, elsewhere].map((folder) => readdirSync(folder))).to.deep.equal([
      ["out"],
      ["link"],
      [],
    ]);
  });

  it("never writes among the game's own files", async () => {
    for (const out of [game.exe, game.path("data"), game.path("audio/new")])
      expect(await refusal(from([], { out, force: true }))).to.include("game's own files");
    const archive = archiveOf({ "exe/MMBN_LC2.exe": "x" });
    expect(await refusal(extract(archive, { out: game.root, force: true }))).to.include("game's own files");
  });

  it("suggests the entry that was meant", async () => {
    expect(await refusal(from(["exe6/rom.slr"]))).to.include('did you mean "exe6/rom.srl"');
  });
});
