import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync, zipSync } from "fflate";
import * as library from "../../../src/index.js";
import { pressPlay } from "../../support/manager.js";
import { jackin, patchRom, statuses, temporaryFolder, Workspace } from "../../support/workspace.js";

const SEED = { manifest: "[settings]\nseed = { default = 1 }\n" };
const at = ({ exe }) => ({ game: exe });
const read = (game, name) => fs.readFileSync(game.path(name), "utf8");
const running = async (game) =>
  (await game.run()).mods.filter(({ status }) => status === "ok").map(({ name }) => name);

async function twoProfiles() {
  const game = new Workspace()
    .mod("rando", "print(jackin.settings.seed)", SEED)
    .mod("code", "", { unsafe: true });
  game.write({
    "chaudloader.toml": '# Mine\nenabled_mods = ["rando", "code"]\n',
    "mods/config/rando.toml": "seed = 7\n",
  });
  await library.saveProfile("Rando", at(game));
  await library.saveProfile("通信 対戦", at(game));
  pressPlay(game, { code: { enabled: false }, rando: { settings: [["seed", "9"]] } });
  return game;
}

describe("profiles", () => {
  it("switch mods and settings, follow a rename, and keep comments and approval", async () => {
    const game = await twoProfiles();
    fs.renameSync(game.path("mods/rando"), game.path("mods/shuffle"));
    await library.useProfile("rando", at(game));
    expect(await running(game)).to.eql(["code", "shuffle"]);
    expect((await game.run()).mods[1].log).to.eql(["7"]);
    await library.useProfile("通信 対戦", at(game));
    expect(await running(game)).to.eql(["shuffle"]);
    expect((await game.run()).mods[1].log).to.eql(["9"]);
    expect(read(game, "chaudloader.toml")).to.include("# Mine");
  });

  it("finish a switch that was cut short, and outlast a damaged file", async () => {
    const game = await twoProfiles();
    const stored = JSON.parse(read(game, "jackin-profiles.json"));
    game.write({ "jackin-profiles.json": JSON.stringify({ ...stored, inUse: "Rando", isSwitching: true }) });
    await library.saveProfile("Copy", at(game));
    expect(await running(game)).to.eql(["code", "rando"]);
    game.write({ "jackin-profiles.json": "{" });
    expect(await library.listProfiles(at(game))).to.have.length(4);
  });

  it("go to a friend, whose unsafe mods wait for their own approval", async () => {
    const [game, out] = [await twoProfiles(), join(temporaryFolder(), "shared")];
    game.write({ "mods/rando/own.txt": "mine", "mods/config/rando.saved/own.txt": "mine" });
    await library.exportProfile("Rando", { ...at(game), out, withMods: true });
    expect(Object.keys(unzipSync(fs.readFileSync(out)))).not.to.include("mods/rando/own.txt");
    const friend = new Workspace();
    const { stdout } = jackin(["profile", "import", out, "--yes", "--json", "--game", friend.exe]);
    expect(JSON.parse(stdout)).to.deep.include({ name: "Rando", unapproved: ["code"] });
    expect(await running(friend)).to.eql([]);
    await library.useProfile("Rando", at(friend));
    expect(statuses(await friend.run())).to.eql({ code: "disabled", rando: "ok" });
    expect(read(friend, "mods/config/rando.toml")).to.include("seed = 7");
    expect(await library.importProfile(out, at(friend))).to.deep.include({ name: "Rando (2)", added: [] });
  });

  it("name what is missing, and approve nothing that comes under that name", async () => {
    const [game, friend, out] = [await twoProfiles(), new Workspace(), join(temporaryFolder(), "shared")];
    await library.exportProfile("Rando", { ...at(game), out });
    expect((await library.importProfile(out, at(friend))).missing).to.eql(["code", "rando"]);
    await library.useProfile("Rando", at(friend));
    expect(await running(friend.mod("code", "", { unsafe: true }))).to.eql([]);
  });

  it("refuse a file whose paths lead out", async () => {
    const path = join(temporaryFolder(), "bad.jackin-profile");
    fs.writeFileSync(path, zipSync({ "mods/../../out.lua": Buffer.from("x") }));
    const error = await library.importProfile(path, at(new Workspace())).catch((thrown) => thrown);
    expect(error.message).to.include("leads outside");
  });
});

describe("the fingerprint", () => {
  const of = async (game) => (await game.run()).play.fingerprint;

  it("goes by the changes, and not by names or the order of mods that do not meet", async () => {
    const one = new Workspace().mod("a", patchRom(0, "A")).mod("b", patchRom(9, "B"));
    const other = new Workspace().mod("z", patchRom(0, "A")).mod("y", patchRom(9, "B")).mod("idle", "");
    expect(await of(one))
      .to.match(/^\w{4}-\w{4}$/)
      .and.equal(await of(other));
    expect((await library.listMods(at(one))).play.fingerprint).to.equal(await of(one));
    one.mod("a", patchRom(0, "C"));
    expect((await library.listMods(at(one))).play).to.equal(undefined);
    expect(await of(one)).not.to.equal(await of(other));
  });

  it("leaves out a mod that only changes sound", async () => {
    const game = new Workspace().mod("a", patchRom(0, "A"));
    const alone = await of(game);
    game.mod("music", 'chaudloader.pck.replace_wem(1, "a.wem", 0)', { files: { "a.wem": "RIFF" } });
    expect((await game.run()).play).to.eql({ fingerprint: alone, mods: ["a"], looksOnly: ["music"] });
  });

  it("leaves out a safe mod that only draws", async () => {
    const game = new Workspace().mod("hud", "", { files: { "live.lua": "x = 1" } });
    expect((await game.run()).play).to.eql({ fingerprint: "none", mods: [], looksOnly: ["hud"] });
  });

  it("is the same however a Lua file was saved", async () => {
    const live = (code) => of(new Workspace().mod("a", "", { unsafe: true, files: { "live.lua": code } }));
    expect(await live("\uFEFFx = 1\r\ny = 2\r\n")).to.equal(await live("x = 1\ny = 2\n"));
  });

  it("takes in code's bytes and settings", async () => {
    const live = (name, code) =>
      new Workspace().mod(name, "", { ...SEED, unsafe: true, files: { "live.lua": code } });
    const usual = await of(live("a", "x = 1"));
    expect(await of(live("b", "x = 1"))).to.equal(usual);
    expect(await of(live("a", "x = 2"))).not.to.equal(usual);
    expect(await of(live("a", "x = 1").write({ "mods/config/a.toml": "seed = 2" }))).not.to.equal(usual);
  });
});
