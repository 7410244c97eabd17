import { expect } from "chai";
import { checkMod } from "../../../src/index.js";
import { newGame } from "../../../src/modder/testing/index.js";
import { gameWith, hookingMod, otherHooks, startedWith } from "../../support/hooks.js";
import { luaTest, modWith, outcomes } from "./support.js";

const COLORS = `
  local test_flag = jackin.func("48895C2410 48896C2418")
  jackin.hook("8B4340 A801 7522|488D531C", { name = "colors", matches = 2, state = "rbx" }, function(gba, cpu)
      gba.r0 = gba:get_u8(gba.r6 + 4) + cpu.r12
      test_flag(gba)
      if not gba.z then return 0x22 end
  end)`;

describe("game:hit and game:stub", () => {
  it("run a hook from a spec file, with memory, registers and a stub", async () => {
    const spec = luaTest(`
      local game = new_game({ sample = false })
      game:run()
      game:set_gba(0x5864, "\\6")
      local after = game:hit("colors", { r6 = 0x5860, cpu = { r12 = 1 } })
      assert.are.same({ 7, 0x22, false, 1 }, { after.r0, after.skip, after.z, after.cpu.r12 })
      assert.are.same({ 1, "48895C2410 48896C2418", 7 }, { #after.calls, after.calls[1].name, after.calls[1].r0 })
      game:stub("48 89 5c 24 10 48 89 6c 24 18", function(gba)
          gba.z = gba:get_u8(0x5864) == 6
          gba:set_u16_le(0x100, gba.r0 + 0x300)
      end)
      after = game:hit("colors")
      assert.is_nil(after.skip)
      assert.are.equal("\\0\\3", game:gba(0x100, 2))
      assert.are.equal(math.maxinteger - 2, game:hit("colors", { cpu = { rsi = math.maxinteger - 2 } }).cpu.rsi)
      assert.error_matches(function() game:hit("colors", { cpu = 3 }) end, "cpu must be a table")
      assert.error_matches(function() game:hit("colours") end, 'did you mean "colors"')
      assert.error_matches(function() game:hit("colors", { r60 = 1 }) end, 'no register "r60"')
      assert.error_matches(function() game:hit("colors", { z = 1 }) end, "true or false")
      assert.error_matches(function() game:stub("90", print) end, 'there is no function "90"')
      assert.error_matches(function() game:stub("colors") end, "function expected")
    `);
    expect(await outcomes(hookingMod(COLORS, { spec }))).to.deep.equal(["passed"]);
  });

  it("fail the test with a stub's own failure, and with a loop in a stub", async () => {
    const withStub = (body) =>
      luaTest(`local game = new_game({ sample = false }) game:run()
        game:stub("48895C2410 48896C2418", function(gba) ${body} end) game:hit("colors")`);
    const spec = withStub("assert.are.equal(5, gba.r0)") + withStub("while true do end");
    const [failed, looped] = await outcomes(hookingMod(COLORS, { spec }), { timeout: 0.5 });
    expect(failed).to.match(/hooks\.lua:5: spec\/a_spec\.lua:2: [^]*5[^]*0/);
    expect(looped).to.include("timed out");
  });

  it("look for places in the code that a test supplies, as it was before init.lua", () => {
    const place = "8B4340A8017522488D531C";
    const code = (...parts) => ({ code: Buffer.from(`48895C241048896C2418${parts.join("")}`, "hex") });
    const init = 'chaudloader.unsafe.write_process_memory(0x14000100A, "\\xE9")';
    expect(
      startedWith(COLORS, { init, setup: code(place, place) }).hit("colors", { match: 2 }).skip,
    ).to.equal(0x22);
    for (const count of [1, 3]) {
      const { status, error, diagnostics } = gameWith(COLORS, { setup: code(place.repeat(count)) }).tryRun();
      expect([status, diagnostics[0].code, diagnostics[0].line]).to.deep.equal(["failed", "misfit", 3]);
      expect(error).to.include(
        `does not fit this version of the game: the pattern "colors" matches ${count} time`,
      );
    }
  });

  it("count slots and names as found, with or without a game", () => {
    const hooks = `local draw = jackin.func({ name = "Rand" })
      jackin.before({ slot = 8, game = 9 }, function(gba) gba.r1 = draw(1, -2) end)`;
    const game = startedWith(hooks, { files: { "functions/EXE6.txt": "0x10\tRand" } });
    game.stub("Rand", (_, cpu) => cpu.rcx - cpu.rdx);
    expect(game.hit("slot 0x8").r1).to.equal(3);
    game.loadGame(9);
    expect(game.hit("slot 0x8").r1).to.equal(3);
  });

  it("count a name as found without the lists, which CI may lack, though check wants them", () => {
    const hooks = 'jackin.replace({ name = "Rand" }, function() return 4 end)';
    expect(startedWith(hooks).hit("Rand").cpu.rax).to.equal(4);
    expect(checkMod(hookingMod(hooks)).problems).to.deep.equal([
      'hooks.lua:1: there is no list to look "Rand" up in; put one such as EXE6.txt in the folder functions',
    ]);
  });

  it("run every mod's hooks in load order, and name one that is skipped past", () => {
    const hook = (digit, rest = "") => `jackin.hook("90|C3", { name = "h${digit}" }, function(gba)
      gba.r0 = gba.r0 * 10 + ${digit} ${rest} end)`;
    const further = 'jackin.hook("90C3|", { name = "further" }, print)';
    const mods = { a: otherHooks(hook(1)), z: otherHooks(hook(3) + further) };
    const game = startedWith(hook(2, "return gba.r1"), { setup: { mods } });
    expect(game.hit("h2")).to.deep.include({ r0: 123, conflicts: [] });
    expect(game.hit("h2", { r1: 1 })).to.deep.include({
      r0: 12,
      conflicts: ['"h2" of m skips past "h3" of z'],
    });
    expect(game.hit("h2", { r1: 2 }).conflicts[1]).to.equal('"h2" of m skips past "further" of z');
  });

  it("name a replacement that an earlier mod's keeps from running", () => {
    const replace = (name, body) => `local f = jackin.func("90")
      jackin.replace(f, { name = "${name}" }, function(gba) ${body} end)`;
    const mods = { z: otherHooks(replace("late", "return 2")) };
    const game = startedWith(replace("early", "return gba.r0 == 0 and 1 or f(gba)"), { setup: { mods } });
    expect(game.hit("early").conflicts).to.deep.equal(['"early" of m skips past "late" of z']);
    expect(game.hit("early", { r0: 1 })).to.deep.nested.include({ conflicts: [], "cpu.rax": 2 });
  });

  for (const [body, words] of [
    ["gba.r0 = 1 error('no')", "hooks.lua:1: no"],
    ["gba:get_u8(0x4000000)", "hooks.lua:1: get_u8: 1 byte at 0x04000000 would lie outside"],
    ["return true", 'hooks.lua: the hook "90" returned a boolean'],
    ["while true do pcall(function() while true do end end) end", "hooks.lua:1: it ran on and on"],
    [
      "setmetatable({}, { __gc = function() while true do end end }) collectgarbage()",
      "hooks.lua:1: it ran on and on",
    ],
    ["jackin.func('91')", "hooks.lua:1: jackin.func works only while hooks.lua starts"],
    ["f()", "call each other without end"],
  ])
    it(`turn a mod's hooks off after ${body}, and leave the others`, () => {
      const hooks = `local f = jackin.func("90") jackin.hook(f, function(gba) ${body} end)`;
      const mods = { z: otherHooks('jackin.hook("90", { name = "other" }, function(gba) gba.r0 = 5 end)') };
      const game = startedWith(hooks, { setup: { mods } });
      expect(() => game.hit("90")).to.throw(words);
      expect(() => game.hit("90")).to.throw("the hooks of m are off, since");
      expect(game.hit("other").r0).to.equal(5);
    });

  it("bring what a hook sends to live.lua, before its next frame", () => {
    const hooks = `jackin.hook("90", function(gba)
      jackin.send("a", { 1.5, text = '"\\n\\0', [true] = { gba.r0 } }) jackin.send("b") end)
      assert(not pcall(jackin.send, "c", { print }))`;
    const live = `jackin.on("message", function(name, value)
      print(name, value and value[1] .. #value.text .. value[true][1]) end)`;
    const game = startedWith(hooks, { files: { "live.lua": live } });
    game.hit("90", { r0: 7 });
    expect(game.log()).to.deep.equal([]);
    game.frames(2);
    expect(game.log()).to.deep.equal(["a\t1.537", "b\tnil"]);
  });

  it("end although a finalizer of the mod's never does", () => {
    const hooks =
      'jackin.hook("90", function() kept = setmetatable({}, { __gc = function() while true do end end }) end)';
    const game = startedWith(hooks);
    game.hit("90");
    game.close();
    expect(() => game.hit("90")).to.throw("has no hooks");
  });

  it("start anew at a relaunch", () => {
    const game = startedWith('local n = 0 jackin.hook("90", function(gba) n = n + 1 gba.r0 = n end)');
    expect([game.hit("90").r0, game.hit("90").r0]).to.deep.equal([1, 2]);
    game.relaunch();
    expect(game.hit("90").r0).to.equal(1);
  });

  it("say so where the mod has no hooks", () => {
    const game = newGame(modWith(), { sample: false });
    game.run();
    expect(() => game.hit("a")).to.throw("has no hooks");
  });

  it("give a safe mod's test no hooks to run", async () => {
    const info = `'title = "o"\\nversion = "1.0.0"\\nunsafe = true\\nhooks = "hooks.lua"'`;
    const spec = luaTest(`new_game({ files = { ["info.toml"] = ${info}, ["hooks.lua"] = "" } }):run()`);
    expect((await outcomes(modWith(spec)))[0]).to.include("may run only safe ones");
  });
});
