import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { newMod, run, writeSampleGame } from "../../../src/index.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";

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
