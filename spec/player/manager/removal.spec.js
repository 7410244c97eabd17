import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { zipSync } from "fflate";
import { writeFiles } from "../../../src/game/sample/game-files.js";
import { listMods, listRemovedMods, removeMods, restoreMods } from "../../../src/index.js";
import { choicesIn, FakeInjector } from "../../support/fake-injector.js";
import { opensLauncher, pressPlay } from "../../support/manager.js";
import { MANIFEST, temporaryFolder, Workspace } from "../../support/workspace.js";

const filesOf = (name) => ({
  [`${name}/info.toml`]: Buffer.from(MANIFEST.replace("A mod", name)),
  [`${name}/init.lua`]: Buffer.from(`print("${name}")`),
});
const PACK = zipSync({ ...filesOf("one"), ...filesOf("two") });

const optionsOf = (game) => ({ game: game.exe });
const ticksOf = ({ mods }) => Object.fromEntries(mods.map(({ name, enabled }) => [name, enabled]));
const ticksIn = async (game) => ticksOf(await listMods(optionsOf(game)));

describe("removing a mod", () => {
  it("leaves no warning, and gives it back with its tick, its approval and its settings", async () => {
    const game = new Workspace()
      .mod("a", "")
      .mod("b", "print(jackin.settings.n)", { unsafe: true, manifest: "[settings]\nn = 1" });
    pressPlay(game, { b: { enabled: true, settings: [["n", "7"]] } }, ["b", "a"]);
    expect(game.jackin("remove", "B").stdout).to.include("Removed b.");
    expect(await listMods(optionsOf(game))).to.deep.include({ warnings: [] });
    expect(await ticksIn(game)).to.deep.equal({ a: true });
    expect(opensLauncher(game)).to.equal(false);
    await new FakeInjector(game).launch({ isLauncherSummoned: true });

    expect(game.jackin("restore").stdout).to.equal("b\n");
    expect(game.jackin("restore", "b").stdout).to.include("b is back");
    const injector = new FakeInjector(game);
    await injector.launch();
    expect(injector.launchers).to.deep.equal([]);
    expect(injector.log).to.include("[b] 7");
    expect(fs.existsSync(game.path("mods", ".removed"))).to.equal(false);
  });

  it("asks before it takes a download's other mods along", async () => {
    const game = new Workspace().write({ "mods/pack.zip": PACK });
    const [first, second] = Object.keys(await ticksIn(game));
    expect(game.jackin("remove", first).stderr).to.include(`pack.zip also holds ${second}`);
    expect(await removeMods([first], { ...optionsOf(game), confirm: async () => false })).to.deep.equal([]);
    expect(game.jackin("remove", first, "--yes").stdout).to.include(`which holds ${first}, ${second}`);
    expect(await restoreMods([second], optionsOf(game))).to.deep.equal(["pack.zip"]);
    expect(fs.readFileSync(game.path("mods", "pack.zip"))).to.deep.equal(Buffer.from(PACK));
  });

  it("moves a link, and leaves what it leads to", async () => {
    const game = new Workspace().mod("a", "");
    const elsewhere = temporaryFolder();
    writeFiles(elsewhere, filesOf("work"));
    fs.symlinkSync(join(elsewhere, "work"), game.path("mods", "linked"));
    const [{ path }] = await removeMods(["linked"], optionsOf(game));
    expect(fs.readlinkSync(path)).to.equal(join(elsewhere, "work"));
    expect(fs.readdirSync(path)).to.deep.equal(["info.toml", "init.lua"]);
    await restoreMods(["linked"], optionsOf(game));
    expect(await ticksIn(game)).to.have.keys("a", "linked");
  });

  it("keeps each removal of one name, replaces nothing, and needs no note", async () => {
    const game = new Workspace();
    for (const init of ["-- old", "-- new"]) await removeMods(["a"], optionsOf(game.mod("a", init)));
    // As a kill before the rename leaves it.
    fs.mkdirSync(game.path("mods", ".removed/3"));
    game.write({ "mods/.removed/2.json": "\0\0" });
    await restoreMods(["a"], optionsOf(game));
    expect(game.jackin("restore", "a").stderr).to.include("another a is in the mods folder");
    expect(fs.readFileSync(game.path("mods", "a/init.lua"), "utf8")).to.equal("-- new");
    expect((await listRemovedMods(optionsOf(game))).map(({ id }) => id)).to.deep.equal([1]);
  });

  it("moves nothing for a wrong name, or a mod whose folder holds every mod's settings", async () => {
    const game = new Workspace().mod("a", "").mod("config", "");
    expect(game.jackin("remove", "a", "../exe").stderr).to.include('no mod named "../exe"');
    expect(game.jackin("remove", "config").stderr).to.include("every mod's settings");
    expect(await ticksIn(game)).to.have.keys("a", "config");
  });

  it("is undone in the launcher with what the player had not saved yet", async () => {
    const game = new Workspace().mod("a", "").mod("b", "");
    const seen = [];
    const player = (catalog, ask) => {
      const without = ask("removeMod", { choices: choicesIn(catalog, { a: { enabled: false } }), name: "a" });
      const back = ask("putModBack", { choices: choicesIn(without), id: without.removed[0].id });
      seen.push(without, back, ask("removeMod", { choices: choicesIn(back), name: "gone" }));
      return choicesIn(back);
    };
    await new FakeInjector(game, { player }).launch();
    expect(seen.map(ticksOf)).to.deep.equal([{ b: true }, { a: false, b: true }, { a: false, b: true }]);
    expect(seen.map(({ offersUndo }) => offersUndo)).to.deep.equal([true, false, false]);
    expect(seen[2].outcome).to.equal("Not removed: it is no longer there");
  });
});

describe("--all", () => {
  it("turns every mod off, and on again all but the unsafe ones", async () => {
    const game = pressPlay(new Workspace().mod("a", "").mod("b", "").mod("risky", "", { unsafe: true }));
    game.jackin("disable", "--all");
    expect(await ticksIn(game)).to.deep.equal({ a: false, b: false, risky: false });
    expect(game.jackin("enable", "--all").stdout).to.include("risky stays off");
    expect(await ticksIn(game)).to.deep.equal({ a: true, b: true, risky: false });
    expect(game.jackin("disable").stderr).to.include("missing required argument");
  });
});
