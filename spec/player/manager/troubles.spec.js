import { readFileSync } from "node:fs";
import { expect } from "chai";
import { configOrProblem, forbidsLauncher, renewConfig } from "../../../src/player/manager/broken-config.js";
import { listed, managerOf, opensLauncher, pressPlay, runAndNote } from "../../support/manager.js";
import { temporaryFolder, Workspace } from "../../support/workspace.js";

describe("warnings in the manager", () => {
  it("open the launcher once for what lies in mods/ and has no row", () => {
    const game = pressPlay(new Workspace().mod("m", "")).write({ "mods/info.toml": "" });
    expect(managerOf(game).catalog.warnings.join()).to.include("give each mod a folder of its own");
    expect([opensLauncher(game), opensLauncher(pressPlay(game))]).to.deep.equal([true, false]);
  });

  it("stand with the mod that they are about, once each", async () => {
    const info = Buffer.from('title = "Caf\xe9"\nversion = "1.0.0"\n', "latin1");
    const game = pressPlay(new Workspace().mod("m", "", { files: { "info.toml": info } }));
    await runAndNote(game);
    expect(listed(game, "warnings").m).to.match(/^[^\n]*save it as UTF-8$/);
    expect(managerOf(game).catalog.warnings).to.deep.equal([]);
  });

  it("say nothing of a mod that was removed", () => {
    const game = new Workspace().write({ "chaudloader.toml": 'enabled_mods = ["gone"]' });
    expect(opensLauncher(game)).to.equal(false);
  });
});

describe("a broken config", () => {
  const ZEROS = Buffer.alloc(64);

  it("is named for what it is where it holds only zero bytes", () => {
    const path = new Workspace().write({ "chaudloader.toml": ZEROS }).path("chaudloader.toml");
    expect(configOrProblem(path).message).to.include("only zero bytes");
    expect(forbidsLauncher(path)).to.equal(false);
  });

  it("gives way to one that turns on nothing unsafe or turned off, and every old one is kept", async () => {
    const game = new Workspace().mod("on", "").mod("off", "").mod("risky", "", { unsafe: true });
    await runAndNote(pressPlay(game, { off: { enabled: false }, risky: { enabled: true } }));
    const sources = { game: managerOf(game).game, cache: temporaryFolder };
    game.write({ "chaudloader.toml": ZEROS, "chaudloader.toml.broken": "older" });
    expect(readFileSync(game.path(renewConfig(sources)))).to.deep.equal(ZEROS);
    expect(readFileSync(game.path("chaudloader.toml.broken"), "utf8")).to.equal("older");
    expect(listed(game, "enabled")).to.deep.equal({ on: true, off: false, risky: false });
  });
});
