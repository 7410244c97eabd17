import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { zipSync } from "fflate";
import { checkMod } from "../../../src/index.js";
import { FakeInjector } from "../../support/fake-injector.js";
import { HOOKS_KEYS } from "../../support/hooks.js";
import { MANIFEST, patchRom, statuses, Workspace } from "../../support/workspace.js";

const HOOK = 'jackin.hook("10 11|1x", { name = "mine" }, print)';
const hooking = (hooks, manifest = "") => ({
  manifest: HOOKS_KEYS + manifest,
  files: { "hooks.lua": hooks },
});
const withoutLauncher = () => new Workspace().write({ "chaudloader.toml": "[jackin]\nlauncher = false\n" });

describe("a mod with hooks", () => {
  it("is unsafe, needs no init.lua, and has its hooks in the report", async () => {
    const game = new Workspace().mod("m", "", hooking(`print("once") ${HOOK}`));
    rmSync(game.path("mods/m/init.lua"));
    const [mod] = (await game.run()).mods;
    expect(mod).to.deep.include({ status: "ok", hooks: ["mine"], log: [] });
    expect(mod.parts).to.deep.equal([
      { kind: "hooks", note: "its hooks are checked, not run: their places are looked for in the game" },
    ]);
    expect(game.jackin("run").stdout).to.include("hooks  mine\n");
    expect(game.jackin("list").stdout).to.include("hooks, unsafe");
  });

  it("fails, and runs nothing, unless it says that it is unsafe", async () => {
    const game = withoutLauncher();
    for (const [name, line] of Object.entries({ a: "", b: "unsafe = false\n" }))
      game.mod(name, 'print("ran")', { ...hooking(HOOK), manifest: `${line}hooks = "hooks.lua"` });
    const error = "info.toml: only an unsafe mod may have hooks; add unsafe = true";
    const { mods } = await game.run();
    expect(mods).to.have.length(2);
    for (const mod of mods) expect(mod).to.deep.include({ status: "failed", error, log: [] });
    expect(checkMod(game.path("mods/a")).problems).to.deep.equal([error]);
    expect((await new FakeInjector(game).launch()).hooks).to.equal(undefined);
  });

  it("keeps what its file printed before an error, since the game will not run that again", async () => {
    const game = new Workspace().mod("m", 'print("init")', hooking('print("so far") error("no")'));
    expect((await game.run()).mods[0]).to.deep.include({ error: "hooks.lua:1: no", log: ["init", "so far"] });
  });

  it("goes to the game in developer mode although it has failed, if hooks are all that it has", async () => {
    const game = new Workspace()
      .mod("alone", "", hooking('jackin.func("11 10")'))
      .mod("with-init", "", hooking('jackin.func("11 10")'))
      .mod("skipped", "", hooking(HOOK, 'depends = ["absent"]'));
    for (const name of ["alone", "skipped"]) rmSync(game.path("mods", name, "init.lua"));
    const inGame = async (isDeveloperMode) => {
      game.write({ "chaudloader.toml": `developer_mode = ${isDeveloperMode}\n[jackin]\nlauncher = false\n` });
      return (await new FakeInjector(game).launch()).hooks?.mods.map(({ name }) => name);
    };
    expect(await inGame(false)).to.equal(undefined);
    expect(await inGame(true)).to.deep.equal(["alone"]);
  });

  it("is not one that only has such a module, or a key of that name for something else", async () => {
    const game = new Workspace();
    const keys = [
      "",
      "hooks = true",
      'hooks = "none"',
      'hooks = ["hooks.lua"]',
      '[hooks]\npre = "hooks.lua"',
    ];
    const init = 'assert(require("hooks") == 1 and not chaudloader.unsafe)';
    keys.forEach((manifest, at) =>
      game.mod(`m${at}`, init, { manifest, files: { "hooks.lua": "return 1" } }),
    );
    const { mods, warnings } = await game.run();
    expect(mods.map(({ parts }) => parts)).to.deep.equal(keys.map(() => [{ kind: "init" }]));
    expect(warnings).to.deep.equal([]);
  });

  it("fails where its file is missing, outside it or another part", async () => {
    const game = new Workspace();
    for (const [name, file] of Object.entries({ a: "hook.lua", b: "../a/init.lua", c: "INIT.lua" }))
      game.mod(name, "", { unsafe: true, manifest: `hooks = "${file}"` });
    const [missing, outside, taken] = (await game.run()).mods.map(({ error }) => error);
    expect(missing).to.include("info.toml: hooks names hook.lua, which is missing");
    expect(outside).to.include("outside the mod's folder");
    expect(taken).to.include("hooks must be a file of its own");
  });

  it("is looked at again once a module of its hooks is edited", async () => {
    const game = new Workspace().mod("m", "", hooking('require("more")')).write({ "mods/m/more.lua": "" });
    expect(statuses(await game.run())).to.deep.equal({ m: "ok" });
    game.write({ "mods/m/more.lua": 'error("edited")' });
    expect((await game.run()).mods[0]).to.deep.include({ error: "more.lua:1: edited" });
  });

  it("waits for the player's approval in the launcher", async () => {
    const injector = new FakeInjector(new Workspace().mod("m", "", hooking(HOOK)));
    expect((await injector.launch()).hooks).to.equal(undefined);
    expect(injector.launchers[0].catalog.mods[0]).to.include({ runsNativeCode: true, enabled: false });
  });

  it("is in the stored launch, zipped or not, so that a relaunch starts no host", async () => {
    const files = { "info.toml": MANIFEST + HOOKS_KEYS, "hooks.lua": HOOK };
    const zip = zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    );
    const game = withoutLauncher().mod("a", "", hooking(HOOK)).write({ "mods/b.zip": zip });
    const injector = new FakeInjector(game);
    await injector.launch();
    await injector.launch();
    const before = injector.hostsStarted;
    const { hooks } = await injector.launch();
    expect(injector.hostsStarted).to.equal(before);
    expect(hooks.mods.map(({ name }) => name)).to.deep.equal(["a", "b"]);
    for (const { folder } of hooks.mods)
      expect(readFileSync(join(folder, "hooks.lua"), "utf8")).to.equal(HOOK);

    rmSync(hooks.mods[1].folder, { recursive: true });
    expect(existsSync(join((await injector.launch()).hooks.mods[1].folder, "hooks.lua"))).to.equal(true);
  });

  it("fails whole in the game where a pattern does not match, with those that depend on it", async () => {
    const game = withoutLauncher()
      .mod("a", 'chaudloader.unsafe.write_process_memory(0x140001010, "\\xE9")', { unsafe: true })
      .mod("fits", "", hooking(HOOK))
      .mod("old", patchRom(0, "x"), hooking(`${HOOK} jackin.func("11 10")`))
      .mod("user", "", { manifest: 'depends = ["old"]' });
    const injector = new FakeInjector(game);
    const { hooks, plan } = await injector.launch();
    expect(hooks.mods.map(({ name }) => name)).to.deep.equal(["fits"]);
    expect(plan.files).to.deep.equal([]);
    expect(injector.log.join("\n")).to.match(
      /failed +user[^]*old: hooks.lua:1: it does not fit this version of the game/,
    );
  });
});
