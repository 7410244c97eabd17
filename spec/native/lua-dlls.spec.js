import { expect } from "chai";
import { fixture, OPEN_ARCHIVE, romOf, WineGame, withDll } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

/** Lua that asserts something of `probe`, which is native/test-game/fixtures/probe.cpp. */
const CROSSINGS = {
  "binary strings": String.raw`
    assert(probe.bytes == "\0\xFF\x80z")
    assert(probe.length("a\0\xFF") == 3)
    local large = ("\0\xC3\xFF"):rep(400000)
    assert(probe.echo(large) == large)`,
  "64-bit integers and floats": `
    assert(probe.largest == math.maxinteger)
    assert(probe.successor(1 << 53) == (1 << 53) + 1)
    assert(probe.echo(math.mininteger) == math.mininteger)
    assert(math.type(probe.echo(2.0)) == "float" and math.type(probe.echo(2)) == "integer")`,
  "nil and booleans among several values": `
    local values = table.pack(probe.echo(nil, false, true, nil))
    assert(values.n == 4 and values[1] == nil and values[2] == false and values[3] == true)`,
  "nested and cyclic tables": `
    assert(probe.field({ 10, 20, name = "x" }, 2) == 20)
    assert(probe.field({ inner = { deep = "yes" } }, "inner").deep == "yes")
    local made = probe.run("return { 1, 2, 3, key = { true } }")
    assert(#made == 3 and made.key[1] == true)
    local loop = {}
    loop.self = loop
    local back = probe.echo(loop)
    assert(back.self == back)`,
  "functions in both directions": `
    assert(probe.call(function(a, b) return a + b end, 40, 2) == 42)
    assert(probe.call(function() return probe.call(function() return probe.successor(1) end) end) == 2)
    local count = probe.run("local n = 0 return function() n = n + 1 return n end")
    assert(count() == 1 and count() == 2)`,
  "errors from the DLL": `
    local ok, message = pcall(probe.raise, "from C")
    assert(not ok and message:find("from C", 1, true), message)
    ok, message = pcall(probe.successor, "x")
    assert(not ok and message:find("number expected", 1, true), message)`,
  "errors from the mod": `
    local function fail() error("from Lua") end
    assert(probe.catch(fail):find("from Lua", 1, true))
    local ok, message = pcall(probe.call, fail)
    assert(not ok and message:find("from Lua", 1, true), message)`,
  "globals that are set after require": `
    from_mod = { 1 }
    assert(probe.run("from_dll = from_mod[1] + 1 return from_mod[1]") == 1 and from_dll == 2)
    from_mod = nil
    assert(probe.run("return from_mod == nil"))`,
  "changes to a table that the DLL kept": `
    local options = { speed = 1 }
    local read = probe.run("local kept = ... return function() kept.seen = true return kept.speed end", options)
    for index = 1, 1200 do probe.echo({ index }) end
    options.speed = 2
    assert(read() == 2 and options.seen)`,
  "additions to the standard library": `
    probe.run([[
      function string.shout(text) return text:upper() end
      package.preload.inner = function() return "preloaded" end
      package.loaded.other = { 7 }]])
    assert(("a"):shout() == "A" and require("inner") == "preloaded" and require("other")[1] == 7)
    math.answer = 42
    assert(probe.run("return math.answer") == 42 and probe.echo(package) == package)
    assert(probe.run("return ... == string and io.stdout ~= nil", string))`,
  "the chaudloader table and Buffers": `
    assert(probe.run("return chaudloader.GAME_ENV.name") == "Vol2")
    assert(probe.run("return chaudloader.MOD_ENV.name") == chaudloader.MOD_ENV.name)
    local buffer = chaudloader.buffer.from_string("abc")
    probe.run("local buffer = ... buffer:set_u8(0, 65)", buffer)
    assert(buffer:to_string() == "Abc")
    assert(probe.run("return chaudloader.buffer.from_string('xyz')"):get_u8(2) == 122)
    assert(not pcall(probe.run, "chaudloader.exedat.open('none.dat')"))`,
};

describe("Lua DLLs", () => {
  describe("that work", () => {
    const crossings = Object.entries(CROSSINGS).map(([title, lua], index) => ({
      title,
      lua,
      mod: `probe${index}`,
    }));
    let game, launch;

    before(async () => {
      game = new WineGame()
        .mod("archive", `require("probe").run([[${patchRom(0, "DLL")}]])`, withDll("probe"))
        .mod("init", String.raw`chaudloader.unsafe.init_mod_dll("init.dll", "a\0\xFF")`, withDll("init"))
        .mod("patch", 'require("patch.dll")', withDll("patch"))
        .mod("watcher", 'require("watcher")', withDll("watcher"));
      for (const { mod, lua } of crossings)
        game.mod(mod, `local probe = require("probe") ${lua}`, withDll("probe"));
      launch = await game.play(["start", "hit-points", OPEN_ARCHIVE, ["load-game", 9], ["load-game", 5]]);
    });

    it("find the game's code through GAME_ENV, and patch it without VirtualProtect", () => {
      expect(launch.one("hit-points").value, game.log).to.equal(555);
    });

    it("reach the log through print, printf and the standard output handle", () => {
      expect(game.printed("patch")).to.include("patched through print");
      expect(game.log).to.include("patched through printf");
      expect(game.log).to.include("patched through the handle, 100%s%n");
    });

    it("edit an archive through chaudloader.exedat", () => {
      expect(romOf(launch.one("open")).toString("latin1", 0, 3), game.log).to.equal("DLL");
    });

    it("get binary userdata in chaudloader_init", () => {
      expect(game.log).to.include("userdata: 61 00 ff");
      expect(game.statuses.init).to.equal("ok");
    });

    it("get each loaded game's own state in on_game_load, and can print there", () => {
      expect(launch.all("load-game").map(({ marker }) => marker)).to.deep.equal([7010, 7006]);
      expect(game.printed("watcher")).to.deep.equal(["game 9 has marker 7009", "game 5 has marker 7005"]);
    });

    for (const { title, mod } of crossings)
      it(`exchange ${title}`, () => expect(game.statuses[mod], game.log).to.equal("ok"));
  });

  describe("that fail", () => {
    const FAULTS = {
      absent: ['require("patch.dll")', { unsafe: true }, /patch\.dll/],
      damaged: [
        'require("patch")',
        { unsafe: true, files: { "patch.dll": fixture("patch").subarray(0, 600) } },
        /patch\.dll/,
      ],
      declining: [
        'chaudloader.unsafe.init_mod_dll("init.dll", "refuse")',
        withDll("init"),
        /chaudloader_init/,
      ],
      dependent: ['require("dependent")', withDll("dependent"), /fixture-dependency\.dll/],
      raising: ['require("probe").raise("gave up")', withDll("probe"), /gave up/],
      refusing: ['require("refusing")', withDll("refusing"), /DllMain/],
      safe: ['require("patch")', { ...withDll("patch"), unsafe: false }, /unsafe = true/],
      watching: ['require("watcher") error("afterwards")', withDll("watcher"), /afterwards/],
    };
    let game, launch;

    before(async () => {
      game = new WineGame().mod("z-good", patchRom(0, "MOD"));
      for (const [name, [init, options]] of Object.entries(FAULTS))
        game.mod(name, patchRom(8, "BAD") + init, options);
      launch = await game.play(["start", OPEN_ARCHIVE, ["load-game", 9]]);
    });

    for (const [name, [, , cause]] of Object.entries(FAULTS)) {
      it(`fail the ${name} mod, with the cause`, () => {
        expect(game.statuses[name], game.log).to.equal("failed");
        expect(new RegExp(`  ${name}: .*`).exec(game.log)?.[0]).to.match(cause);
      });
    }

    it("leave the other mod's changes, and none of their own", () => {
      expect(romOf(launch.one("open")).toString("latin1"))
        .to.match(/^MOD/)
        .and.not.include("BAD");
      expect(launch.one("load-game").marker).to.equal(7009);
    });
  });
});
