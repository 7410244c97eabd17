// Mods with no code: built.lua, and the init.lua that runs it.
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { findChange } from "../../../src/base/files/facts.js";
import { Inputs } from "../../../src/base/files/inputs.js";
import { mpakFiles, writeFiles, writeGame } from "../../../src/game/sample/game-files.js";
import {
  buildMod,
  checkMod,
  packMod,
  run,
  testMod,
  watch,
  watchBuild,
  writeSampleGame,
} from "../../../src/index.js";
import { modToBuild, runSteps } from "../../../src/modder/build/build.js";
import { block, manifestWith, source, textMod } from "../../support/text.js";
import { MESSAGES, temporaryFolder } from "../../support/workspace.js";

const into = (...places) => `into = ${JSON.stringify(places)}\n`;
const INTO_BN6 = block() + into(`exe6.dat: ${MESSAGES}`);
const text = (...path) => readFileSync(join(...path), "utf8");
const messages = (report) => report.errors.map(({ message }) => message);

function codelessMod(blocks = INTO_BN6, game = writeSampleGame(temporaryFolder())) {
  const mod = textMod({ "info.toml": manifestWith(blocks, "../../../plugins") }, join(game, "mods/m"));
  rmSync(join(game, "mods/plugins"), { recursive: true });
  rmSync(join(mod, "init.lua"));
  rmSync(join(mod, "tpl/b.tpl"));
  return { game, mod };
}

async function runOne(game, engine) {
  const { mods, changes } = await run({ game, engine, cache: false });
  return { ...mods[0], changes };
}

describe("a mod with no code", () => {
  it("is told to be built, and then changes the game", async () => {
    const { game, mod } = codelessMod();
    const unbuilt = await runOne(game);
    expect(unbuilt.status).to.equal("skipped");
    expect(JSON.stringify(unbuilt)).to.include("jackin build");
    expect(checkMod(mod)).to.deep.include({
      ok: true,
      warnings: ["msg/700200.msg", "built.lua", "init.lua"].map(
        (file) => `${file} is not built; run jackin build`,
      ),
    });
    expect(await buildMod(mod)).to.deep.include({
      written: ["msg/700200.msg", "built.lua", "init.lua"],
      warnings: [],
    });
    expect(await buildMod(mod)).to.deep.include({ written: [], unchanged: 3 });
    expect(checkMod(mod)).to.deep.include({ ok: true, warnings: [] });
    expect(text(mod, "built.lua")).not.to.match(/jackin\./);
    expect(JSON.stringify((await runOne(game)).changes)).to.include("0x08700200");
    rmSync(join(mod, "built.lua"));
    expect((await runOne(game)).error).to.include('run "jackin build"');
  });

  it("is built by test, pack and both watches", async () => {
    const spec = `it("t", function()
      local game = new_game()
      game:run()
      assert.are.equal("one", game:text("exe6.dat", "${MESSAGES}", 0x08700200)[2])
    end)`;
    const tested = codelessMod().mod;
    writeFiles(tested, { "spec/a_spec.lua": spec });
    expect(await testMod(tested)).to.include({ ok: true, passed: 1 });
    const { zip } = await packMod(codelessMod().mod, { out: join(temporaryFolder(), "m.zip") });
    expect(zip.files).to.include.members(["built.lua", "init.lua"]);
    for await (const { mods } of watch({ game: codelessMod().game })) {
      expect(mods[0].status).to.equal("ok");
      break;
    }
    const { mod } = codelessMod();
    for await (const { written } of watchBuild(mod)) {
      if (written.join() === "init.lua") break;
      rmSync(join(mod, "init.lua"));
    }
  });

  it("is not built again by a watch for rewriting its module", async () => {
    const { mod } = codelessMod();
    await buildMod(mod);
    writeFiles(mod, { "info.toml": text(mod, "info.toml").replace("exe6.dat", "exe6f.dat") });
    const inputs = new Inputs(true);
    expect((await runSteps(modToBuild(mod), {}, inputs)).written).to.deep.equal(["built.lua"]);
    expect(findChange(inputs.facts())).to.equal(undefined);
  });

  it("leaves the author's init.lua alone, and says if that forgets the module", async () => {
    const { mod } = codelessMod();
    await buildMod(mod);
    const forgets = /^init.lua never runs built.lua.*add the line require\("built"\)$/;
    for (const [lua, isRun] of [
      [`${text(mod, "init.lua")}print(1)`, true],
      ["local built = require 'built'", true],
      ['require("lib.setup")', true],
      ['-- require("built")', false],
      ['--[[\nrequire("built")\n]] print(\'require("built")\')', false],
      ["", false],
    ]) {
      writeFiles(mod, { "init.lua": lua, "lib/setup.lua": 'pcall(require, "built")' });
      await buildMod(mod, { force: true });
      expect(text(mod, "init.lua")).to.equal(lua);
      expect(
        checkMod(mod).warnings.map((warning) => forgets.test(warning)),
        lua,
      ).to.deep.equal(isRun ? [] : [true]);
    }
  });

  it("loses what was generated with its last block, but never an edited init.lua", async () => {
    for (const edit of ["", "print(1)\n"]) {
      const { mod } = codelessMod();
      await buildMod(mod);
      writeFiles(mod, { "init.lua": text(mod, "init.lua") + edit, "info.toml": manifestWith("") });
      const { removed, warnings } = await buildMod(mod);
      expect(removed).to.deep.equal(["msg/700200.msg", "built.lua", ...(edit ? [] : ["init.lua"])]);
      expect(readdirSync(join(mod, ".jackin"))).to.deep.equal([]);
      expect(warnings.join()).to.match(edit ? /still requires built.lua/ : /^$/);
    }
  });

  it("knows its own files in a clone with other line ends and no list, and nobody else's", async () => {
    const { mod } = codelessMod();
    await buildMod(mod);
    rmSync(join(mod, ".jackin/built-lua.txt"));
    for (const file of ["built.lua", "init.lua"])
      writeFiles(mod, { [file]: text(mod, file).replaceAll("\n", "\r\n") });
    expect(await buildMod(mod)).to.deep.include({ written: [], warnings: [] });
    writeFiles(mod, { "info.toml": text(mod, "info.toml").replace("exe6.dat", "exe6f.dat") });
    expect(await buildMod(mod)).to.deep.include({ written: ["built.lua"], warnings: [] });

    const other = codelessMod().mod;
    writeFiles(other, { "built.lua": "return 1" });
    expect(messages(await buildMod(other))[0]).to.include("built.lua is in the way");
    expect(text(other, "built.lua")).to.equal("return 1");
  });

  it("keeps its last module while a source is broken", async () => {
    const { mod } = codelessMod();
    await buildMod(mod);
    const before = text(mod, "built.lua");
    writeFiles(mod, { "tpl/a.tpl": "nonsense" });
    expect((await buildMod(mod)).ok).to.equal(false);
    expect(text(mod, "built.lua")).to.equal(before);
  });

  for (const engine of ["wasmoon", "fengari"]) {
    it(`keeps names as text in ${engine}`, async () => {
      const [folder, entry] = ["ロック ']] --\u2028$&", 'exe6/a") error("\u202e é'];
      const root = temporaryFolder();
      writeSampleGame(root);
      const game = writeGame(root, {
        archives: { "exe6.dat": mpakFiles(entry, { 0x08700200: ["a", "b"] }) },
      });
      const { mod } = codelessMod(block("tpl", folder) + into(`exe6.dat: ${entry}`), game);
      expect(messages(await buildMod(mod, { game }))).to.deep.equal([]);
      expect(text(mod, "built.lua")).not.to.match(/[\u2028\u202e]/);
      const { status, changes } = await runOne(game, engine);
      expect([status, changes.length]).to.deep.equal(["ok", 1]);
    });
  }

  it("says why it does nothing in the other volume", async () => {
    const { game, mod } = codelessMod(INTO_BN6, writeSampleGame(temporaryFolder(), "Vol1"));
    expect((await buildMod(mod, { game })).ok).to.equal(true);
    expect((await runOne(game)).error).to.include("it changes exe6.dat, which only Vol2 has");

    const both = block() + into(`exe6.dat: ${MESSAGES}`, "EXE1.dat:exe1\\data\\msg\\message_eng.mpak");
    writeFiles(mod, { "info.toml": manifestWith(both, "../../../plugins") });
    await buildMod(mod);
    const { status, log, changes } = await runOne(game);
    expect([status, changes.length]).to.deep.equal(["ok", 1]);
    expect(log).to.deep.equal(["its changes to exe6.dat are left out, because only Vol2 has that"]);

    writeFiles(mod, { "info.toml": `requires_game = ["Vol1"]\n${text(mod, "info.toml")}` });
    expect((await buildMod(mod)).warnings.join()).to.include(
      "exe6.dat is in Vol2, which requires_game leaves out",
    );
  });

  it("names what is wrong with into", async () => {
    for (const [blocks, message, files] of [
      [block() + into("exe6/data/msg"), "an archive, a colon and a path"],
      [block() + into("exe6.dta: a"), 'did you mean "exe6.dat"'],
      [block() + into("exe6.dat: a\nb"), "a list of texts in quotes"],
      [block() + into(), "at least one place"],
      [block() + into("exe6.dat: exe6/data/msg/mesage_eng"), "message_eng.mpak"],
      [block("tpl", "../out") + into(`exe6.dat: ${MESSAGES}`), "outside the mod"],
      [INTO_BN6 + block("more"), "give each block its own folder", { "more/b.tpl": source("700300", "b") }],
      [INTO_BN6, "is no address", { "tpl/b.tpl": source("intro", "b") }],
    ]) {
      const { game, mod } = codelessMod(blocks);
      writeFiles(mod, files ?? {});
      expect(messages(await buildMod(mod, { game })).join()).to.include(message);
      expect(existsSync(join(mod, "built.lua"))).to.equal(false);
    }
  });

  it("gets no Lua where no block says where it goes", async () => {
    const foreign = '[[build.rewrite]]\nreplace = "a"\ninto = "b"\n';
    const mod = textMod({ "built.lua": "return 1", "info.toml": manifestWith(block() + foreign) });
    expect((await buildMod(mod)).written).to.deep.equal(["msg/700200.msg", "msg/700300.msg"]);
    expect(readdirSync(join(mod, ".jackin"))).to.deep.equal(["built-text.txt"]);
  });
});
