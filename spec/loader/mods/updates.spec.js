// The player's choices, when a mod comes back under another name.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { setModsEnabled } from "../../../src/index.js";
import { Downloads, modFiles, modZip } from "../../support/downloads.js";
import { listed, pressPlay } from "../../support/manager.js";
import { statuses, temporaryFolder } from "../../support/workspace.js";

const NEWER = { version: "1.1.0" };
const UNSAFE = { ...NEWER, manifest: "unsafe = true" };
const other = modFiles("A/", { title: "A" });

describe("an update under a new file name", () => {
  for (const [from, to] of [
    ["Double-1.0", "Double-1.1"],
    ["Double-12-1-0-1700000000", "Double-12-1-1-1700000099"],
    ["dd final", "Double Damage, really final"],
  ]) {
    it(`keeps on, settings, order and saves: ${from} to ${to}`, async () => {
      const game = new Downloads({
        ...other,
        [`${from}.zip`]: modZip("Double/", { saves: true }),
        [`config/${from}.toml`]: "factor = 5",
      });
      game.write({ "chaudloader.toml": `enabled_mods = ["A", "${from}"]\n[jackin]\norder = ["${from}"]` });
      expect(await game.outcome()).to.deep.equal(["Double 1.0.0 x5", "x", "A 1.0.0 x2"]);
      game.replace(`${from}.zip`, { [`${to}.zip`]: modZip("Double/", { ...NEWER, saves: true }) });
      expect(await game.outcome()).to.deep.equal(["Double 1.1.0 x5", "xx", "A 1.0.0 x2"]);
    });

    it(`stays off, and is no news: ${from} to ${to}`, async () => {
      const game = pressPlay(new Downloads({ [`${from}.zip`]: modZip("Double/") }), {
        [from]: { enabled: false },
      });
      game.replace(`${from}.zip`, { [`${to}.zip`]: modZip("Double/", NEWER) });
      expect([listed(game, "enabled"), listed(game, "isNew")]).to.deep.equal([
        { [to]: false },
        { [to]: false },
      ]);
      expect(await game.outcome()).to.deep.equal([]);
    });
  }

  it("is known after the cache is gone, once the launcher has seen the old one", async () => {
    const game = pressPlay(new Downloads({ "x.zip": modZip("Double/") }), {
      x: { settings: [["factor", "7"]] },
    });
    const shared = process.env.JACKIN_CACHE_DIR;
    process.env.JACKIN_CACHE_DIR = temporaryFolder();
    try {
      game.replace("x.zip", { "y.zip": modZip("Double/", NEWER) });
      pressPlay(game).replace("y.zip", { "z.zip": modZip("Double/", { version: "2.0.0" }) });
      expect(await game.outcome()).to.deep.equal(["Double 2.0.0 x7"]);
    } finally {
      process.env.JACKIN_CACHE_DIR = shared;
    }
  });

  it("takes over from an old copy that is still there, and gives way when it is deleted", async () => {
    const game = pressPlay(new Downloads({ "old.zip": modZip("Double/") })).add({
      "new.zip": modZip("Double/", NEWER),
    });
    expect(listed(game, "enabled")).to.deep.equal({ new: true, old: false });
    expect(await pressPlay(game).outcome()).to.deep.equal(["Double 1.1.0 x2"]);
    expect(await game.replace("new.zip", {}).outcome()).to.deep.equal(["Double 1.0.0 x2"]);
  });

  it("is turned off with all of its copies, by any of its names", async () => {
    const game = new Downloads({ "old.zip": modZip("Double/"), "new.zip": modZip("Double/", NEWER) });
    expect(await setModsEnabled(["Double"], false, { game: game.exe })).to.deep.equal(["new"]);
    expect(statuses(await game.run())).to.deep.equal({ new: "disabled", old: "disabled" });
  });

  it("keeps the choice for each mod of a download", async () => {
    const pack = (options) =>
      zipFiles({
        ...modFiles("One/", { ...options, title: "One" }),
        ...modFiles("Two/", { ...options, title: "Two" }),
      });
    const game = new Downloads({ "Pack-1.0.zip": pack() });
    await setModsEnabled(["One"], false, { game: game.exe });
    expect(await game.replace("Pack-1.0.zip", { "Pack-1.1.zip": pack(NEWER) }).outcome()).to.deep.equal([
      "Two 1.1.0 x2",
    ]);
  });

  it("is asked about again if it has become unsafe", async () => {
    const game = pressPlay(new Downloads({ "Double-1.0.zip": modZip("Double/") }));
    game.replace("Double-1.0.zip", { "Double-1.1.zip": modZip("Double/", UNSAFE) });
    expect([listed(game, "enabled"), listed(game, "isNew")]).to.deep.equal([
      { "Double-1.1": false },
      { "Double-1.1": true },
    ]);
    expect((await game.outcome()).join()).to.match(/^Double-1.1 stays off, because it has become unsafe/);
    await setModsEnabled(["Double"], true, { game: game.exe });
    expect(await game.outcome()).to.deep.equal(["Double 1.1.0 x2"]);
  });

  it("keeps its approval if it was unsafe before", () => {
    const game = new Downloads({ "Double-1.0.zip": modZip("Double/", { manifest: "unsafe = true" }) });
    pressPlay(game, { "Double-1.0": { enabled: true } }).replace("Double-1.0.zip", {
      "Double-1.1.zip": modZip("Double/", UNSAFE),
    });
    expect([listed(game, "enabled"), listed(game, "isNew")]).to.deep.equal([
      { "Double-1.1": true },
      { "Double-1.1": false },
    ]);
  });

  it("passes nothing to another mod with a like name", async () => {
    const game = new Downloads({ "mod-1.0.zip": modZip("Double/") }).write({
      "chaudloader.toml": 'enabled_mods = ["mod-1.0"]',
    });
    await game.run();
    game.replace("mod-1.0.zip", { "mod-2.0.zip": modZip("Triple/", { title: "Triple" }) });
    expect(statuses(await game.run())).to.deep.equal({ "mod-2.0": "disabled" });
  });
});

describe("what version 1 of the config and the state holds", () => {
  const stored = (enabled, seen) => ({
    "chaudloader.toml": `# mine\nenabled_mods = ${JSON.stringify(enabled)}\n\n[jackin]\nkeep_partial = ["Double-1.0"]\ntimeout = 5\n`,
    "jackin-state.json": JSON.stringify({
      version: 1,
      seen: seen.map((name) => [name, false]),
      failures: [],
      conflicts: [],
      hasNews: false,
    }),
    "mods/config/Double-1.0.toml": "factor = 3\n",
  });
  const both = { "Double-1.0.zip": modZip("Double/"), "Double-1.1.zip": modZip("Double/", NEWER) };

  it("carries over to an update that came while no names were kept", async () => {
    const game = new Downloads({ "Double-1.1.zip": both["Double-1.1.zip"] }).write(
      stored(["Double-1.0.zip"], ["Double-1.0"]),
    );
    expect(await game.outcome()).to.deep.equal(["Double 1.1.0 x3"]);
    pressPlay(game);
    expect(readFileSync(game.path("chaudloader.toml"), "utf8")).to.equal(
      stored(["Double-1.1"], [])["chaudloader.toml"].replace('["Double-1.1"]', '[ "Double-1.1" ]'),
    );
  });

  it("keeps the older copy running where the player chose it over the newer", async () => {
    const game = new Downloads(both).write(stored(["Double-1.0"], ["Double-1.0", "Double-1.1"]));
    expect(await game.outcome()).to.deep.equal(["Double 1.0.0 x3"]);
    expect(await pressPlay(game).outcome()).to.deep.equal(["Double 1.0.0 x3"]);
  });
});

describe("order", () => {
  async function orderWith(order, manifests = {}) {
    const game = new Downloads().write({ "chaudloader.toml": `[jackin]\norder = ${JSON.stringify(order)}` });
    for (const name of "abcd") game.mod(name, "", { manifest: manifests[name] ?? "" });
    const { mods, warnings } = await game.run();
    return [mods.map((mod) => mod.name).join(""), ...warnings];
  }

  it("runs the listed mods first", async () => expect(await orderWith(["C", "b"])).to.deep.equal(["cbad"]));

  it("brings their dependencies forward with them", async () => {
    expect(await orderWith(["c", "b"], { c: 'depends = ["d"]' })).to.deep.equal(["dcba"]);
    expect(await orderWith(["c", "b"], { c: 'load_after = ["b"]' })).to.deep.equal(["bcad"]);
  });

  it("warns of a name that means nothing", async () => {
    expect(await orderWith(["gone"])).to.deep.equal([
      "abcd",
      'order lists "gone", which is not in the mods folder',
    ]);
  });
});
