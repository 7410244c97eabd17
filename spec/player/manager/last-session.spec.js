// What the host makes of the record that the injector keeps of each time of play.
import { appendFileSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { installationAt } from "../../../src/game/installation.js";
import { listMods } from "../../../src/player/manager/switches.js";
import { choicesIn, FakeInjector } from "../../support/fake-injector.js";
import { listed, pressPlay } from "../../support/manager.js";
import { Workspace } from "../../support/workspace.js";

const CRASH = { "mods/crash/unreported.txt": "\nreport.txt\n" };

function add(game, name, { init = "", version = "1.0.0", more = "", files = {} } = {}) {
  const info = `title = "${name.toUpperCase()}"\nversion = "${version}"\n${more}`;
  return game.mod(name, init, { files: { "info.toml": info, ...files } });
}

/** Gives the launch, the launcher if it opened, and the record that the injector would leave. */
async function start(game, lastSession, { player, isLauncherSummoned } = {}) {
  const injector = new FakeInjector(game, { player });
  const launch = await injector.launch({ lastSession, isLauncherSummoned });
  const session = { lineup: launch.lineup, wentWell: true, failures: [], hasNews: false };
  return { launch, session, launcher: injector.launchers[0], injector };
}

const onIn = ({ lineup }) => lineup.mods.map(({ name }) => name);
const updateExe = (game) => appendFileSync(installationAt(game.exe).exe, "update");

describe("the launcher after a crash", () => {
  async function crashedGame() {
    const game = new Workspace();
    add(game, "a", { more: "[settings]\nspeed = 1" });
    for (const name of ["b", "c", "gone"]) add(game, name);
    add(game, "unsafe", { more: "unsafe = true" });
    const good = await start(pressPlay(game, { unsafe: { enabled: true } }));
    add(add(game, "new"), "c", { version: "2.0.0" });
    const changes = {
      a: { settings: [["speed", "9"]] },
      gone: { enabled: false },
      unsafe: { enabled: false },
    };
    const bad = await start(pressPlay(game, changes, ["b", "a", "c", "gone", "new", "unsafe"]));
    return { game: game.write(CRASH), last: { ...bad.session, lastGood: good.launch.lineup } };
  }

  it("says what has changed since the last good launch", async () => {
    const { game, last } = await crashedGame();
    const { catalog, countsDown } = (await start(game, last)).launcher;
    expect(catalog.notices[0].split("\n")[1]).to.equal(
      "Since the last good launch: Turned on: NEW. Turned off: GONE, UNSAFE. " +
        "Another version: C (1.0.0 → 2.0.0). Other settings: A. The order has changed.",
    );
    expect([catalog.canGoBack, countsDown]).to.deep.equal([true, false]);
  });

  it("goes back to its ticks, order and settings, but ticks no unsafe mod", async () => {
    const { game, last } = await crashedGame();
    const player = (_, ask) => {
      const catalog = ask("goBack");
      expect(catalog.outcome).to.match(/need your tick: UNSAFE\.$/);
      const [{ value, isEdited }] = catalog.mods[0].settings;
      return choicesIn(catalog, { a: { settings: isEdited ? [["speed", value]] : [] } });
    };
    const { launch } = await start(game, last, { player });
    expect(onIn(launch)).to.deep.equal(["a", "b", "c", "gone"]);
    expect(launch.lineup.mods[0].settings).to.deep.equal([["speed", "1"]]);
  });

  it("offers nothing where the mods are the same", async () => {
    const game = pressPlay(add(new Workspace(), "a"));
    const { session } = await start(game);
    const { catalog } = (await start(game.write(CRASH), { ...session, lastGood: session.lineup })).launcher;
    expect(catalog.notices[0]).to.include("are as at the last good launch");
    expect(catalog.canGoBack).to.equal(false);
  });
});

describe("an update of the game", () => {
  it("is announced over the game once, where it stops no mod", async () => {
    const game = pressPlay(add(new Workspace(), "a"));
    const before = await start(game);
    expect(before.launch.news).to.deep.equal([]);
    updateExe(game);
    const { launch, launcher, injector } = await start(game, before.session);
    expect([launch.news, launcher]).to.deep.equal([["The game was updated."], undefined]);
    expect(injector.stored.launch.news).to.deep.equal([]);
  });

  it("opens the launcher for a mod that is made for the old exe", async () => {
    const game = new Workspace();
    const crc = (await game.run()).game.exe_crc32;
    add(add(game, "exact", { more: `requires_exe_crc32 = [${crc}]` }), "broken", { more: "depends = 1" });
    const { session } = await start(pressPlay(game));
    updateExe(game);
    const after = await start(game, session);
    expect(after.launcher.catalog.notices.join()).to.include("stopped these mods: EXACT.");
    expect(after.launcher.countsDown).to.equal(false);
    expect((await start(game, after.session)).launcher).to.equal(undefined);
  });

  it("names a mod that fails with it, over the game and then in the launcher, once", async () => {
    const game = new Workspace();
    const crc = (await game.run()).game.exe_crc32;
    add(game, "picky", { init: `assert(chaudloader.GAME_ENV.exe_crc32 == ${crc})` });
    const { session } = await start(pressPlay(game));
    updateExe(game);
    const after = await start(game, session);
    expect(after.launch.news[0]).to.include("stopped these mods: PICKY.");
    const next = await start(game, after.session);
    expect(next.launcher.catalog.notices.join()).to.include("stopped these mods: PICKY.");
    expect(next.launch.news).to.deep.equal(["Failed to load: PICKY."]);
    const asked = await start(game, next.session, { isLauncherSummoned: true });
    expect(asked.launcher.catalog.notices).to.deep.equal([]);
  });
});

describe("a failure while the game ran", () => {
  it("shows in the next launcher", async () => {
    const game = pressPlay(add(new Workspace(), "a"));
    const { session } = await start(game);
    const { launcher } = await start(game, { ...session, failures: [["a", "worn out"]], hasNews: true });
    expect(launcher.catalog.mods[0].lastError).to.equal("worn out");
  });

  it("shows in the list, unless the mod was loaded again", async () => {
    const log = "<launch x> x\n<mod-failed a> worn out\n<mod-failed b> typo\n<mod-retried b> again\n";
    const game = add(add(new Workspace(), "a"), "b").write({ "jackin.log": log });
    const { mods } = await listMods({ game: game.exe });
    expect(mods.map(({ lastError }) => lastError)).to.deep.equal(["worn out", null]);
  });
});

describe("the launcher", () => {
  it("shows a syntax error in any part before the mod has run", () => {
    const game = add(add(new Workspace(), "init", { init: "\n(" }), "fine", { init: "\uFEFFerror()" });
    add(game, "live", { files: { "live.lua": "end" } });
    add(game, "hooks", { more: 'unsafe = true\nhooks = "my.lua"', files: { "my.lua": "x =" } });
    const places = Object.entries(listed(game, "problem")).map(([name, text]) => [name, text.split(" ")[0]]);
    expect(Object.fromEntries(places)).to.deep.equal({
      fine: "",
      hooks: "my.lua:1:",
      init: "init.lua:2:",
      live: "live.lua:1:",
    });
  });

  it("compiles no file outside a safe mod, whose words an error would quote", () => {
    const game = add(add(new Workspace(), "safe"), "unsafe", { more: "unsafe = true" });
    game.write({ "private.txt": "my secret" });
    for (const name of ["safe", "unsafe"])
      symlinkSync(game.path("private.txt"), game.path("mods", name, "live.lua"));
    expect(listed(game, "problem")).to.deep.equal({
      safe: "",
      unsafe: "live.lua:1: syntax error near 'secret'",
    });
  });

  it("waits for a player who asked for it, and counts down for one who did not", async () => {
    const game = add(new Workspace(), "a");
    const { launcher, injector } = await start(game);
    expect([launcher.countsDown, injector.steps.at(-1)]).to.deep.equal([true, "Running a…"]);
    expect((await start(game, undefined, { isLauncherSummoned: true })).launcher.countsDown).to.equal(false);
  });
});
