import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync, zipSync } from "fflate";
import { exportProfile, importProfile } from "../../../src/index.js";
import { temporaryFolder, Workspace } from "../../support/workspace.js";

describe("an imported profile", () => {
  for (const folder of ["config", "Crash"])
    it(`brings no mod that would become jackin's own mods/${folder}`, async () => {
      const [game, path] = [new Workspace().mod("own", ""), join(temporaryFolder(), "a.jackin-profile")];
      const files = {
        "jackin-profile.json": JSON.stringify({ version: 1, name: "A", mods: [] }),
        [`mods/${folder}/info.toml`]: 'title = "T"\nversion = "1.0.0"\n',
        [`mods/${folder}/init.lua`]: "",
        [`mods/${folder}/own.toml`]: "seed = 2\n",
      };
      const entries = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
      writeFileSync(path, zipSync(Object.fromEntries(entries)));
      expect((await importProfile(path, { game: game.exe })).added).to.eql([]);
      expect(existsSync(game.path("mods", folder, "own.toml"))).to.equal(false);
    });
});

describe("an exported profile", () => {
  it("leaves out a mod that shares a folder with the player's own files", async () => {
    const game = new Workspace().mod("config", "").write({ "mods/config/other.toml": 'name = "me"\n' });
    const out = join(temporaryFolder(), "a.jackin-profile");
    await exportProfile("Default", { game: game.exe, out, withMods: true });
    expect(Object.keys(unzipSync(readFileSync(out)))).to.eql(["jackin-profile.json"]);
  });
});
