import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { checkMod, newMod, packMod, run, testMod, writeSampleGame } from "../../../src/index.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

describe("a new sound mod", () => {
  it("has no code, passes its tests, and packs into a mod that fits the sample game", async () => {
    const game = writeSampleGame(temporaryFolder());
    const { folder, files } = newMod(join(temporaryFolder(), "tune"), { kind: "sound" });
    expect(files).not.to.include("init.lua");
    expect(checkMod(folder).ok).to.equal(true);
    expect(await testMod(folder)).to.include({ ok: true, passed: 2 });
    expect(await packMod(folder, { game, out: join(game, "mods/tune.zip") })).to.deep.include({
      ok: true,
      warnings: [],
    });
    const { changes, warnings } = await run({ game, cache: false });
    expect(changes.map(({ target }) => target)).to.deep.equal(["sound 2001 (sfx)", "sound 1001 (sfx)"]);
    expect(warnings).to.deep.equal([]);
  });
});

describe("a new native mod", () => {
  it("has the SDK, without the SDK's tests and templates", () => {
    const { files } = newMod(temporaryFolder(), { kind: "chumod" });
    expect(files).to.include.members(["src/mod.c", ".jackin/include/chumod.h", ".jackin/sdk/jackin.cmake"]);
    expect(files.filter((path) => /\/(test|templates)\/|third-party/.test(path))).to.deep.equal([]);
  });

  for (const [name, stem] of [
    ["a) ${b} $& #c", "a-b-c"],
    ["ロックマン", "mod"],
  ]) {
    it(`keeps the name ${name} in mod.json, and gives CMake ${stem}`, () => {
      const { folder } = newMod(join(temporaryFolder(), name), { kind: "dusk" });
      expect(JSON.parse(readFileSync(join(folder, "mod.json"), "utf8")).name).to.equal(name);
      expect(readFileSync(join(folder, "CMakeLists.txt"), "utf8")).to.include(`project(${stem} LANGUAGES`);
    });
  }

  it("is passed over in mods/, unlike a Lua mod that has a CMakeLists.txt", async () => {
    const game = writeSampleGame(temporaryFolder());
    newMod(join(game, "mods/source"), { kind: "dusk" });
    writeFiles(join(game, "mods/both"), { "CMakeLists.txt": "", "info.toml": MANIFEST, "init.lua": "" });
    const { mods, warnings } = await run({ game, cache: false });
    expect(mods.map(({ name }) => name)).to.deep.equal(["both"]);
    expect(warnings).to.deep.equal([]);
  });
});
