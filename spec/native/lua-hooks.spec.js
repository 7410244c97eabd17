import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { packageRoot } from "../../src/base/package.js";
import { chumod, duskPackage, inMods, reload } from "../support/native-fixtures.js";
import { ADD, addHooks, LOAD_BYTE, onAddition, STRIKE } from "../support/recompiled.js";
import { coloursIn, screenshot } from "../support/screen.js";
import { fixture, until, WineGame, withDll } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

const CASES = join(packageRoot, "spec/support/hooks-cases");
const LOADED = ["start", ["load-game", 9]];
const FUNCTIONS = `local add, load_byte = jackin.func({ slot = ${ADD}, game = 9 }), jackin.func({ slot = ${LOAD_BYTE}, game = 9 })\n`;

/** Whether a line through the first row of a notice has any colour but the window's own. */
const showsNotice = () => coloursIn({ x: 0, y: 18, width: 400 }).join() !== "00ff00";
const call = (slot, r0, r1) => ["gba-call", slot, r0, r1];
const results = (launch) => launch.all("gba-call").map(({ r0, returned }) => (returned ? r0 : "lost"));
const turnedOff = (game) =>
  Object.fromEntries(
    Array.from(game.log.matchAll(/<hooks-off (.*?)> .*? turned off: (.*)/g), ([, mod, why]) => [mod, why]),
  );

describe("hooks.lua in the game", () => {
  it("passes the cases that both layers run, and again with no host", async () => {
    const game = new WineGame();
    fs.cpSync(CASES, game.path("mods/cases"), { recursive: true });
    const names = [...fs.readFileSync(join(CASES, "hooks.lua"), "utf8").matchAll(/^case\("(.*)", f/gm)];
    const passed = [...names.map(([, name]) => `ok ${name}`), `${names.length} cases passed`];
    await game.play(LOADED);
    expect(game.printed("cases"), game.log).to.deep.equal(passed);
    await game.play(LOADED);
    expect(game.log).to.include("no host was started");
    expect(game.printed("cases"), game.log).to.deep.equal(passed);
  });

  describe("with a fault", () => {
    const LOOP = "hooks.lua:5: it held the game up for more than 2 s; look for an endless loop";
    /** Each mod spoils registers and then does this, when r1 is its place in the table. */
    const FAULTS = {
      error: ['error("broken")', "hooks.lua:5: broken"],
      address: ["gba:get_u8(0x1000000)", "hooks.lua:5: get_u8: the game has no memory for 1 byte"],
      inside: ["return 1", 'hooks.lua:2: the hook "add" returned 1, but that is inside an instruction'],
      outside: ["return 0x400", "returned 1024, but that is outside the hooked function"],
      result: ["return {}", "returned a table; return a number of bytes or nothing"],
      crash: ["gba.r0 = 0x1000000 load_byte(gba)", "hooks.lua:5: the game's function crashed"],
      code: [
        'chaudloader.unsafe.write_process_memory(chaudloader.GAME_ENV.sections.text.address, "x")',
        "no memory that can be written",
      ],
      recursion: ["add(gba)", "hooks.lua:5: stack overflow"],
      memory: ['local all = "x" while true do all = all .. all end', "ran out of memory"],
      pcall: ["local function spin() while true do end end while true do xpcall(spin, spin) end", LOOP],
      finalizer: ["setmetatable({}, { __gc = function() while true do end end }) collectgarbage()", LOOP],
      coroutine: ["while true do pcall(coroutine.wrap(function() while true do end end)) end", LOOP],
    };
    const names = Object.keys(FAULTS);
    let game, launch;

    before(async () => {
      game = new WineGame();
      for (const [r1, name] of names.entries()) {
        const spoil = `if gba.r1 ~= ${r1} then return end\ngba.r0, gba.z, cpu.rdi, cpu.rbx = 555, true, 1, 0`;
        addHooks(game, name, FUNCTIONS + onAddition(`${spoil}\n${FAULTS[name][0]}`));
      }
      const slot = "jackin.before({ slot = 0x100, game = 9 }, print)";
      addHooks(game, "slot", onAddition("gba.r0 = 555") + slot);
      addHooks(game, "state", onAddition("gba.r0 = 555").replace("rbx", "rdi"));
      addHooks(
        game,
        "instead",
        `jackin.replace({ slot = ${ADD}, game = 9 }, function(gba) gba.r0 = 555 error("no") end)`,
      );
      addHooks(game, "misfit", onAddition("", "0F0B0F0B 01AD"), { "init.lua": patchRom(0, "MOD") });
      addHooks(game, "sound", onAddition("if gba.r1 == 50 then gba.r1 = 60 end"));
      const calls = [50, ...names.keys(), ...names.keys(), 50].map((r1) => call(ADD, 100, r1));
      launch = await game.play([...LOADED, ...calls]);
    });

    it("puts the registers back, and lets the game and other mods go on", () => {
      const sums = names.map((_, r1) => 100 + r1);
      expect(results(launch), game.log).to.deep.equal([160, ...sums, ...sums, 160]);
      expect(game.log.split("<hooks-off ")).to.have.length(names.length + 4);
    });

    for (const [name, [, words]] of Object.entries(FAULTS))
      it(`turns off the hooks of "${name}", and says why`, () =>
        expect(turnedOff(game)[name]).to.include(words));

    it("fails the whole of a mod whose pattern is not there", () => {
      expect(game.statuses.misfit).to.equal("failed");
      expect(game.log).to.include('does not fit this version of the game: the pattern "add" matches 0 times');
      expect(game.log).not.to.include("<will-redirect");
    });

    it("gives a traceback", () => {
      for (const name of ["error", "crash", "pcall", "coroutine"])
        expect(game.printed(name).join("\n")).to.match(/^stack traceback:\n.*hooks\.lua:5: in /);
    });

    it("refuses a slot that holds no function, and a register that holds no state", () => {
      expect(turnedOff(game).slot).to.include("it does not fit this version of the game: the slot 0x100");
      expect(turnedOff(game).state).to.include("the GBA's state cannot be read here");
    });
  });

  describe("among other mods", () => {
    let game, launch;
    const digit = (number) => `if gba.r1 == 0 then gba.r0 = gba.r0 * 10 + ${number} end`;
    const around = (kind, number) =>
      `jackin.${kind}({ slot = ${ADD}, game = 9 }, function(gba) if gba.r0 < 1e6 and gba.r2 == 1 then gba.r0 = gba.r0 * 10 + ${number} end end)\n`;

    before(async () => {
      game = new WineGame().mod("0-dll", 'require("stranger")', withDll("stranger"));
      game.write(
        inMods({ "native.dusk": duskPackage({ "mod.dll": fixture("mid-hooks") }), "driver.dll": chumod() }),
      );
      const start = `jackin.before({ slot = ${ADD}, game = 9 }, function(gba) gba.r2 = gba.r1 == 0 and 1 or 0 end)\n`;
      addHooks(
        game,
        "a",
        start +
          onAddition(`${digit(3)} if gba.r1 == 1 then return 5 end`) +
          around("after", 5) +
          around("before", 1),
      );
      addHooks(game, "b", onAddition(digit(4)) + around("after", 6) + around("before", 2));
      addHooks(game, "c", onAddition("if gba.r1 == 102 then cpu.rax = 9 end", "8B4304|0103"));
      const miss =
        'jackin.hook("83F863 7602|33C0 0305xxxxxxxx", { matches = 2 }, function(gba, cpu) if cpu.rax == 200 then return 2 end end)';
      addHooks(game, "d", miss);
      const strikes = [5, 100, 200, 7, 700, 8, 7].map((r1) => call(STRIKE, 0, r1));
      const other = [
        ["load-game", 10],
        call(STRIKE, 0, 7),
        reload("native.dusk"),
        ["load-game", 9],
        call(STRIKE, 0, 7),
        ["load-game", 10],
        call(STRIKE, 0, 200),
      ];
      launch = await game.play([
        ...LOADED,
        ...[0, 1, 1, 2].map((r1) => call(ADD, 0, r1)),
        ...strikes,
        ...other,
      ]);
    });

    it("runs hooks in load order, at a place that a DLL has hooked", () => {
      expect(turnedOff(game)).to.deep.equal({});
      expect(results(launch)[0], game.log).to.equal((1234 + 100) * 100 + 56);
    });

    it("skips into, and hooks within, the bytes that the DLL has overwritten", () => {
      expect(results(launch).slice(1, 4)).to.deep.equal([0, 0, 9]);
    });

    it("tells once of each hook that is skipped", () => {
      const conflicts = game.log.matchAll(/<trouble> conflict: (.*) skips past the hook that (.*) has at/g);
      expect(Array.from(conflicts, ([, mod, skipped]) => `${mod} > ${skipped}`)).to.deep.equal([
        "a > b",
        "a > c",
        "a > a DLL",
        "native.dusk > d",
      ]);
    });

    it("hooks an instruction just before a branch's target, in both versions of a function", () => {
      expect([...results(launch).slice(4, 7), results(launch).at(-1)]).to.deep.equal([
        1105, 1100, 1300, 1300,
      ]);
    });

    it("lets a native mod change registers and resume, but not inside an instruction", () => {
      expect(results(launch).slice(7, 12)).to.deep.equal([1170, 1800, 1108, 1107, 1107]);
      expect(
        game
          .printed("native.dusk")
          .slice(0, 4)
          .map((line) => line.replace(/0x\w+/g, "0x")),
      ).to.deep.equal([
        "found 2",
        "error: add: the mod has a hook at 0x already",
        "error: add: cannot hook at 0x: that is inside an instruction; count the bytes up to the start of one",
        "error: its hook at 0x is turned off, since it cannot resume at 0x: that is inside an instruction; count the bytes up to the start of one",
      ]);
    });

    it("lets a native mod find and hook its places again after a reload", () => {
      expect(game.printed("native.dusk").filter((line) => line === "found 2")).to.have.length(2);
      expect(results(launch)[12], game.log).to.equal(1170);
    });
  });

  it("hooks beside a DLL that looks for its place only when a game loads", async () => {
    const game = new WineGame().mod("0-dll", 'require("latecomer")', withDll("latecomer"));
    // The DLL's jump is to start within the first hook's, at the second and before the third.
    addHooks(game, "a", onAddition("gba.r0 = gba.r0 * 10"));
    addHooks(game, "b", onAddition("gba.r0 = gba.r0 + 1", "8B4304|0103"));
    addHooks(game, "c", onAddition("gba.r0 = gba.r0 * 2", "8B4304 0103|8B4338"));
    const launch = await game.play([...LOADED, call(ADD, 1, 2), ["load-game", 10], call(ADD, 1, 2)]);
    const expected = (1 * 10 + 1 + 100 + 2) * 2;
    expect(results(launch), game.log).to.deep.equal([expected, expected]);
    expect(game.log).not.to.include("<trouble>");
  });

  it("tells the player that one mod skips past another's hook", async () => {
    const game = addHooks(addHooks(new WineGame(), "a", onAddition("return 5")), "b", onAddition(""));
    const launch = game.start([...LOADED, call(ADD, 1, 2), "frames"]);
    try {
      await game.logs("conflict: a skips past");
      await until(
        () => showsNotice() && coloursIn({ x: 0, y: 18, width: 400 }).includes("00ff00"),
        "it shows",
      );
      screenshot("hooks-conflict");
    } finally {
      game.write({ quit: "" });
      await launch.finished();
    }
  });

  it("takes up a mod that did not fit at the launch, once a save mends it", async () => {
    const game = new WineGame().configure("developer_mode = true");
    addHooks(game, "a", onAddition("", "0F0B0F0B 01AD"));
    const launch = game.start([...LOADED, ["gba-threads", ADD, 1, 2, "enough"], "frames"]);
    try {
      await game.logs("the hooks of a are turned off");
      addHooks(game, "a", onAddition("gba.r1 = 40"));
      await until(() => launch.all("gba-threads").some(({ r0 }) => r0 === 41), "the hook runs");
    } finally {
      game.write({ enough: "", quit: "" });
      await launch.finished();
    }
  });

  describe("in developer mode", () => {
    // The call lets other threads and a reload in, halfway through the handler.
    const HOOKS = `local amount, load_byte = require("amount"), jackin.func({ slot = ${LOAD_BYTE}, game = 9 })
      jackin.on("game_load", function(game) jackin.send("amount", { amount, game }) end)
      jackin.replace({ slot = ${ADD}, game = 9 }, function(gba)
        local made = { gba.r0 }
        for _ = 1, 20 do gba.r0 = 0 load_byte(gba) end
        gba.r0 = made[1] + amount + gba.r0
      end)`;
    const LIVE = 'jackin.on("message", function(name, value) print(name, value[1], value[2]) end)';
    const FIRST_BYTE = "l".charCodeAt(0);
    let game, launch;
    const seen = () => new Set(launch.all("gba-threads").map(({ r0 }) => r0));
    const save = (amount) => game.write({ "mods/a/amount.lua": `return ${amount}` });

    before(async () => {
      game = new WineGame().configure("developer_mode = true");
      addHooks(game, "a", HOOKS, { "amount.lua": "return 1000", "live.lua": LIVE });
      launch = game.start([...LOADED, ["gba-threads", ADD, 1, 2, "enough"], "frames"]);
      await until(() => seen().size > 0, "the threads run");
    });
    after(async () => {
      game.write({ enough: "", quit: "" });
      await launch.finished();
    });

    it("reloads on each save while threads are inside the hook", async () => {
      for (const amount of [2000, 3000, 4000]) {
        save(amount);
        await until(() => seen().has(1 + amount + FIRST_BYTE), `the hook adds ${amount}`);
      }
      // Between the reload and its game_load, the slot has no hook.
      expect(
        [...seen()].filter((r0) => r0 !== 3),
        game.log,
      ).to.deep.equal([1109, 2109, 3109, 4109]);
    });

    it("gets its messages to live.lua", async () => {
      game.write({ enough: "" });
      await game.logs("amount\t4000\t9");
      expect(game.printed("a").filter((line) => line.startsWith("amount"))).to.have.length(4);
    });

    it("tells the player of an error, until a save mends it", async () => {
      await until(() => !showsNotice(), "the window is empty");
      save("(");
      await until(showsNotice, "the notice shows");
      screenshot("hooks-off");
      expect(turnedOff(game).a).to.include("amount.lua:1:");
      save(5000);
      await game.logs("amount\t5000\t9");
      await until(() => !showsNotice(), "the notice has gone");
    });
  });

  it("makes no garbage for a hook that uses registers, memory and the game", async () => {
    const game = new WineGame();
    const body = `gba.r0, gba.z, cpu.rax = gba:get_u8(0) + cpu.r12 % 2, not gba.z, gba.r1
      gba:set_u16_le(0x5000, 7) load_byte(gba) return 5`;
    const measure = `jackin.on("game_load", function()
      collectgarbage("stop")
      local counts = { 0, 0, 0 }
      for round = 1, 3 do for _ = 1, 1000 do add(jackin.gba) end counts[round] = collectgarbage("count") end
      print(counts[3] - counts[1])
    end)`;
    await addHooks(game, "a", FUNCTIONS + onAddition(body) + measure).play(LOADED);
    expect(game.printed("a"), game.log).to.deep.equal(["0.0"]);
  });
});
