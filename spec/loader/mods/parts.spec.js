import { join } from "node:path";
import { expect } from "chai";
import { newGame } from "../../../src/modder/testing/index.js";
import { deployAsLinks, Downloads, modFiles } from "../../support/downloads.js";
import { chumodImage, zipOf } from "../../support/native-images.js";
import { MANIFEST, statuses, temporaryFolder } from "../../support/workspace.js";

const LIVE = 'jackin.on("frame", function() jackin.hud.text(0, 0, (require("lib.x"))) end)';
const LIVE_MOD = { "info.toml": MANIFEST, "live.lua": LIVE, "lib/x.lua": "return 'found'" };

describe("a mod with only live.lua", () => {
  for (const name of ["live.lua", "Live.LUA"]) {
    it(`runs where ${name} and every other file is a link`, () => {
      const { "live.lua": live, ...others } = LIVE_MOD;
      const deployed = join(temporaryFolder(), "Mod");
      deployAsLinks(deployed, { ...others, [name]: live });
      const game = newGame(deployed, { sample: false });
      game.run();
      game.frames(1);
      expect(game.hud().map(({ text }) => text)).to.deep.equal(["found"]);
    });
  }

  for (const folder of ["log/Mod", "config", "Mod/Mod"]) {
    it(`is found in mods/${folder}`, async () => {
      const files = Object.entries(LIVE_MOD).map(([name, text]) => [`${folder}/${name}`, text]);
      const { mods } = await new Downloads(Object.fromEntries(files)).run();
      expect(mods.map(({ status, live }) => [status, live])).to.deep.equal([["ok", true]]);
    });
  }

  it("is told of a missing manifest", async () => {
    const report = await new Downloads({ "a/live.lua": "" }).run();
    expect(statuses(report)).to.deep.equal({ a: "failed" });
    expect(report.mods[0].error).to.match(/^info.toml is missing; add one/);
  });
});

describe("a part's file with no manifest beside it", () => {
  it("hides no mod that lies further in", async () => {
    const game = new Downloads({
      "a/live.lua": "",
      ...modFiles("a/Inner/"),
      "b.zip": zipOf({ "live.lua": "", "native.dll": chumodImage() }),
    });
    expect(statuses(await game.run())).to.deep.equal({ a: "ok", "native.dll": "ok" });
  });

  for (const file of ["scripts.modu", "live.lua"])
    it(`is passed over in a native mod's source: ${file}`, async () => {
      const { mods } = await new Downloads({ "a/CMakeLists.txt": "", [`a/${file}`]: "" }).run();
      expect(mods).to.deep.equal([]);
    });
});
