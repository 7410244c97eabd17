import { readdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { newGame } from "../../../src/index.js";
import { MESSAGES, patchRom, setLine, Workspace } from "../../support/workspace.js";
import { luaTest, modWith, outcomes } from "./support.js";

const UNSAFE = "unsafe = true";

async function passes(body, mod, options) {
  expect(await outcomes(modWith(luaTest(body), mod), options)).to.eql(["passed"]);
}

describe("new_game", () => {
  it("sets up scripts, settings and a mod from another folder", () =>
    passes(
      `local game = new_game({
         scripts = { ["exe6.dat"] = { ["${MESSAGES}"] = { [0x08700000] = { "a", "\\xFF\\0" } } } },
         settings = { word = "mine" },
         mods = { other = { from = "other" } },
       })
       local result = game:run()
       assert.same({ "new", "\\xFF\\0" }, game:script("exe6.dat", "${MESSAGES}", 0x08700000))
       assert.same({ "mine" }, result.log)
       assert.same({ "hello" }, result.mods[2].log)`,
      {
        init: `${setLine(1, "new")} print(jackin.settings.word)`,
        manifest: 'requires_exe_crc32 = [0xF0000001]\n[settings]\nword = "default"',
        files: { "other/info.toml": 'title = "o"\nversion = "1.0.0"', "other/init.lua": "print('hello')" },
      },
    ));

  it("sets up memory, and a stub that the mod calls and is called back by", () =>
    passes(
      `local seen
       local stub = { hook = function(options, bytes, back) seen = { options, bytes:to_string() } return back(20) end }
       local game = new_game({ memory = { [0x140001010] = "hi" }, dlls = { ["Native.dll"] = stub } })
       assert.same({ "21\\tnil" }, game:run().log)
       assert.same({ { level = 3 }, "hi" }, seen)
       assert.is_nil(mods_own)`,
      {
        manifest: UNSAFE,
        init: `mods_own = 1
          local bytes = chaudloader.unsafe.read_process_memory(0x140001010, 2)
          print(require("native").hook({ level = 3 }, bytes, function(n) return n + 1 end), describe)`,
      },
    ));

  it("calls a stub's luaopen_ and chaudloader_init", () =>
    passes(
      `local stub = {
         luaopen_n = function(globals) globals.answer = 42 end,
         chaudloader_init = function(userdata) return userdata ~= "bad" end,
       }
       local result = new_game({ dlls = { ["n.dll"] = stub } }):try_run()
       assert.same({ "42" }, result.log)
       assert.matches("init.lua:2: .*returned false", result.error)`,
      {
        manifest: UNSAFE,
        init: `require("n") chaudloader.unsafe.init_mod_dll("n.dll", "good") print(answer)
          chaudloader.unsafe.init_mod_dll("n.dll", "bad")`,
      },
    ));

  it("reads a real game, and leaves it as it was", async () => {
    const real = new Workspace().mod("installed", "error('ran')");
    const snapshot = () => [
      readdirSync(real.exe, { recursive: true }),
      readFileSync(real.path("data/exe6.dat")),
    ];
    const before = snapshot();
    await passes(
      `local game = new_game({ archives = { ["exe6.dat"] = { ["exe6/rom.srl"] = "ignored" } } })
       game:run()
       assert.is_true(game.is_real)
       assert.equal("\\0A\\2", game:file("exe6.dat", "exe6/rom.srl"):get(0, 3))`,
      {
        manifest: UNSAFE,
        init: `${patchRom(1, "A")} io.open("new.txt", "w"):close() os.remove("data/exe6.dat")`,
      },
      { game: real.root },
    );
    expect(snapshot()).to.eql(before);
  });

  for (const [code, complaint] of [
    ["new_game({ archive = {} })", 'did you mean "archives"'],
    ["new_game({ archives = { a = { b = 1 } } })", 'archives["a"]["b"] must be a string or a Buffer'],
    ["new_game({ files = { ['../x'] = '' } })", "must be a path inside the mod"],
    ["new_game({ memory = { [16] = 'x' } })", "no memory is mapped"],
    ["new_game({ sample = false }):file('exe6.dat', 'x')", 'has no archive "exe6.dat"'],
    ["new_game({ mods = { z = 'error(\"oops\")' } }):run()", "z failed: init.lua:1: oops"],
    ["local game = new_game() game:run() game:run()", "has run already"],
  ]) {
    it(`refuses ${code}`, async () => {
      expect((await outcomes(modWith(luaTest(code))))[0]).to.include(complaint);
    });
  }
});

describe("the harness in JS", () => {
  it("runs a mod against a stub, and shows the game before and after", () => {
    const init = `${patchRom(0, "B")} print(require("n").sum({ 1, 2 }, { extra = 0.5 }).total)`;
    const sum = (list, { extra }) => ({ total: list[0] + list[1] + extra });
    const game = newGame(modWith(undefined, { init, manifest: UNSAFE }), {
      archives: { "exe6.dat": { "exe6/rom.srl": "abc" } },
      dlls: { "n.dll": { sum } },
    });
    expect(game.file("exe6.dat", "exe6/rom.srl").toString()).to.equal("abc");
    expect(game.run().log).to.eql(["3.5"]);
    expect(game.file("exe6.dat", "exe6/rom.srl").toString()).to.equal("Bbc");
    game.close();
  });

  it("throws what a stub threw", () => {
    const mod = modWith(undefined, { init: 'require("n").f(1)', manifest: UNSAFE });
    const game = newGame(mod, { dlls: { "n.dll": { f: (value) => void expect(value).to.equal(2) } } });
    expect(() => game.run()).to.throw("expected 1 to equal 2");
  });
});
