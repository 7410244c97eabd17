import * as fs from "node:fs";
import { join } from "node:path";
import { Resvg } from "@resvg/resvg-js";
import { expect } from "chai";
import fc from "fast-check";
import { newGame } from "../../../src/modder/testing/index.js";
import { ensureDebianPackages } from "../../../src/tooling/debian.js";
import { png } from "../../support/png.js";
import { SEEDED } from "../../support/properties.js";
import { jackin, temporaryFolder, Workspace } from "../../support/workspace.js";
import { luaTest, modWith, outcomes } from "./support.js";

const onFrame = (body) => `jackin.on("frame", function(dt)\n${body}\nend)`;
const say = (...values) =>
  `jackin.hud.text(0, 0, table.concat({ ${values.map((lua) => `tostring(${lua})`)} }, " "))`;
const liveMod = (live, { files, ...options } = {}, spec = undefined) =>
  modWith(spec, { ...options, files: { "live.lua": live, ...files } });
const UNSAFE = { manifest: "unsafe = true" };

function started(live, options = {}, engine = undefined) {
  const game = newGame(liveMod(live, options), { sample: false }, { engine, timeout: options.timeout });
  game.run();
  return game;
}

function said(game, count = 1) {
  game.frames(count);
  return game
    .hud()
    .map(({ text }) => text)
    .join();
}

describe("live.lua", () => {
  describe("that captures input", () => {
    const kept = (game, ...names) => names.filter((name) => game.captures(name));

    it("keeps all of it while its menu is open, and the key that closes the menu until that is let go", () => {
      const game = started(`local is_open = false
        jackin.on("key", function(name) if name == "m" then is_open = not is_open end end)
        ${onFrame(`if is_open then jackin.input.capture() end ${say('jackin.input.down("m")')}`)}`);
      const step = (act) => {
        game[act]("m");
        return [said(game), ...kept(game, "m", "pad_a", "mouse_left")].join(" ");
      };
      expect(["release", "hold", "release", "hold", "hold", "release"].map(step)).to.deep.equal([
        "false",
        "true m pad_a mouse_left",
        "false m pad_a mouse_left",
        "true m",
        "true m",
        "false",
      ]);
    });

    it("keeps only what it names, with both sides of Shift", () => {
      const game = started(onFrame('jackin.input.capture("PageUp", "left_shift")'));
      game.frames();
      expect(kept(game, "page_up", "shift", "right_shift", "ctrl", "a")).to.deep.equal([
        "page_up",
        "shift",
        "right_shift",
      ]);
    });

    it("keeps nothing once it has failed", () => {
      const game = started(
        onFrame('jackin.input.capture() if jackin.gba then jackin.input.capture("spcae") end'),
      );
      game.frames();
      game.loadGame(9);
      expect(() => game.frames()).to.throw('there is no key or button "spcae"');
      expect(kept(game, "a")).to.deep.equal([]);
    });

    it("is told that a call before the first frame would keep nothing", () => {
      expect(() => started("jackin.input.capture()")).to.throw("lasts for one frame");
    });
  });

  it("hears of frames, loads and settings, and has the GBA only while a game is loaded", () => {
    const game = started(
      `local time, news = 0, ""
      jackin.on("game_load", function(number) news = news .. "g" .. number end)
      jackin.on("setting", function(name, value) news = news .. name .. value end)
      ${onFrame(`time = time + dt ${say("time", "news", "jackin.game", "jackin.gba ~= nil", "jackin.settings.n")}`)}`,
      { manifest: "[settings]\nn = 1" },
    );
    game.frames(2, 0.5);
    expect(game.hud()[0].text).to.equal("1.0  nil false 1");
    game.loadGame(9);
    expect(said(game, 2)).to.match(/ g9 9 true 1$/);
    game.loadGame(9);
    game.changeSetting("n", 2);
    expect(said(game)).to.match(/ g9g9n2 9 true 2$/);
    game.leaveGame();
    expect(said(game)).to.match(/ nil false 2$/);
    expect(() => game.changeSetting("n", "x")).to.throw("a whole number");
  });

  it("tells a held key from a press, even one that is over before the frame", () => {
    const game = started(
      onFrame(
        say('jackin.input.down("shift")', 'jackin.input.pressed("Shift")', 'jackin.input.pressed("pad_a")'),
      ),
    );
    game.hold("right_shift");
    expect([said(game), said(game)]).to.deep.equal(["true true false", "true false false"]);
    game.release("right_shift");
    game.hold("pad_a");
    game.release("pad_a");
    expect(said(game)).to.equal("false false true");
  });

  it("hears of each press of a key, however many fall between two frames", () => {
    const game = started(
      `local keys = {} jackin.on("key", function(name) keys[#keys + 1] = name end)
      ${onFrame(`${say('table.concat(keys, ",")')} keys = {}`)}`,
    );
    const press = (name, times) => {
      for (let left = times; left > 0; left--) {
        game.hold(name);
        game.release(name);
      }
    };
    press("Space", 3);
    game.hold("pad_a");
    expect([said(game), said(game)]).to.deep.equal(["space,space,space,pad_a", ""]);
    press("space", 250);
    game.frames();
    press("space", 5);
    expect(said(game)).to.equal("space,space,space,space,space");
    game.relaunch();
    expect(said(game)).to.equal("");
  });

  it("reads work RAM, labels.bin and the ROM, and writes them only if it is unsafe", () => {
    const reads = ["0", "0x0203FFFE", "0x03000000", "0x08000000"].map((at) => `jackin.gba:get_i16_le(${at})`);
    const live = onFrame(
      `${say(...reads)}\nif jackin.input.down("w") then jackin.gba:set_u16_le(0x02000000, 258) end`,
    );
    const [safe, unsafe] = [started(live), started(live, UNSAFE)];
    for (const game of [safe, unsafe]) {
      game.loadGame(0);
      [0, 0x0203fffe, 0x03000000, 0x08000000].forEach((at, index) => game.setGba(at, Buffer.of(index, 255)));
      expect(said(game)).to.equal("-256 -255 -254 -253");
      game.hold("w");
    }
    unsafe.frames();
    expect([...unsafe.gba(0x02000000, 2)]).to.deep.equal([2, 1]);
    expect(() => safe.frames()).to.throw(/^live.lua:3: .*needs unsafe = true/);
  });

  it("counts its writes anew in each frame", () => {
    const game = started(onFrame("jackin.gba:set_u16_le(0x4000, jackin.gba:get_u16_le(0x4000) + 1)"), UNSAFE);
    game.loadGame(9);
    game.frames(2500);
    expect(game.gba(0x4000, 2).readUInt16LE()).to.equal(2500);
  });

  for (const [fault, message, options] of [
    ["local x = nil + 1", "attempt to perform arithmetic"],
    ["error({})", "table: "],
    ['assert(false, "lap 1:05: too slow")', "lap 1:05: too slow"],
    ["coroutine.yield()", "attempt to yield"],
    ["while true do end", "endless loop"],
    ["while true do pcall(function() while true do end end) end", "endless loop"],
    ["coroutine.wrap(function() while true do end end)()", "endless loop"],
    ['("a"):rep(40):find(("a*"):rep(40) .. "b")', "endless loop", { timeout: 1 }],
    ["local function f() return 1 + f() end f()", "(stack overflow|not enough memory)"],
    ['local all = {} while true do all[#all + 1] = ("x"):rep(1e5) .. #all end', "not enough memory"],
    ["local all = {} for n = 1, 1e9 do all[n] = chaudloader.buffer.filled(0, 1e6) end", "not enough memory"],
    ["for n = 1, 1e6 do jackin.hud.rect(0, 0, 1, 1) end", "2,000 things"],
    ['jackin.hud.text(0, 0, ("x"):rep(1e6))', "10,000 characters"],
    ["for n = 1, 1000 do jackin.hud.rect(0, 0, 1280, 720) end", "cover the screen 30 times"],
    ["jackin.hud.rect(0, 0, 1 / 0, 1)", "not a usable number"],
    ["jackin.hud.text(0, 0)", "bad argument #3 to 'text'"],
    ['jackin.hud.text(0, 0, "", { colour = "red" })', 'did you mean "color"'],
    ['jackin.hud.text(0, 0, "", { anchor = "topleft" })', 'did you mean "top_left"'],
    ['jackin.hud.image(0, 0, "info.toml")', "not a PNG file"],
    ['jackin.hud.image(0, 0, "../../x.png")', "outside the mod's folder"],
    ['jackin.hud.image(0, 0, "x.png", { source = { 0, 0, "wide", 1 } })', "the option source"],
    ['jackin.input.down("spcae")', 'did you mean "space"'],
    ['jackin.on("frames", print)', 'did you mean "frame"'],
    ["jackin.gba:get_u32_le(0x0203FFFE)", "outside the GBA's memory"],
    ["for n = 1, 1e6 do jackin.gba:set_u8(0x02000000, 1) end", "2,000 writes", UNSAFE],
    ["chaudloader.unsafe.read_process_memory(0, 1)", "only before the game starts", UNSAFE],
    ['chaudloader.ExeDat("exe6.dat")', "only before the game starts"],
    ['assert(io.open("/etc/passwd"))', "needs unsafe = true"],
    ["jackin.storage.f = print", "cannot keep a function"],
    ["jackin.storage.deep = { { chaudloader.buffer.empty() } }", "cannot keep a userdata"],
    ["local t = {} jackin.storage.t = t t[t] = 1", "a table as a key"],
    ["jackin.storage.o = setmetatable({}, {})", "metatable"],
    ['for n = 1, 2000 do jackin.storage[n] = ("x"):rep(1000) end', "over 1 MiB"],
    ["jackin.storage = nil", "must stay a table"],
  ]) {
    it(`is switched off at the line of ${fault}`, () => {
      const game = started(onFrame(`do end\n;${fault}`), options);
      game.loadGame(9);
      expect(() => game.frames()).to.throw(new RegExp(`^live.lua:3: .*${message}`));
    });
  }

  it("names the module's line for a fault in a module, and refuses to draw outside a frame", () => {
    const game = started(onFrame('require("lib")()'), {
      files: { "lib.lua": "return function()\nwhile true do end\nend" },
    });
    expect(() => game.frames()).to.throw(/^lib.lua:2: .*endless/);
    expect(() => started("\njackin.hud.rect(0, 0, 1, 1)")).to.throw(/live.lua:2: .*draw in/);
    expect(() => started("\nif then")).to.throw(/live.lua:2: /);
  });

  it("keeps an image's proportions where only one side is given", () => {
    const options = ["", "width = 8", "height = 8", "width = -8", "height = 8, source = { 0, 0, 1, 2 }"];
    const live = onFrame(options.map((one) => `jackin.hud.image(0, 0, "a.png", { ${one} })`).join("\n"));
    const game = started(live, { files: { "a.png": png(4, 2, () => "000000ff") } });
    game.frames();
    const sizes = game.hud().map(({ width, height }) => `${width}x${height}`);
    expect(sizes).to.deep.equal(["4x2", "8x4", "16x8", "-8x4", "4x8"]);
  });

  it("does not fill the log", () => {
    const spec = luaTest("local game = new_game() game:run() game:frames(5000) error('show the output')");
    const { stdout } = jackin(["test", "--reporter", "json", liveMod(onFrame('print("again")'), {}, spec)]);
    const { output } = JSON.parse(stdout).tests[0];
    expect([output.length, output.at(-1)]).to.deep.equal([
      1001,
      "[m] (the rest of the output is left out: there is too much of it)",
    ]);
  });

  it("runs on fengari too", () => {
    const game = started(
      onFrame(`jackin.storage.n = (jackin.storage.n or 0) + 1 ${say("jackin.storage.n")}`),
      {},
      "fengari",
    );
    expect(said(game, 2)).to.equal("2");
    game.relaunch();
    expect(said(game)).to.equal("3");
  });

  it("has a template whose tests pass", () => {
    const folder = join(temporaryFolder(), "timer");
    jackin(["new", folder, "--kind", "live"]);
    expect(jackin(["test", folder]).stdout).to.include("3 passed");
    expect(JSON.parse(jackin(["check", folder, "--json"]).stdout).warnings).to.deep.equal([]);
  });

  it("needs no init.lua, and is told of but not run by a headless run", () => {
    const workspace = new Workspace().mod("m", "", { files: { "live.lua": 'error("ran")' } });
    fs.rmSync(workspace.path("mods/m/init.lua"));
    expect(JSON.parse(workspace.jackin("run", "--json").stdout).mods[0]).to.include({
      status: "ok",
      live: true,
    });
    expect(jackin(["check", workspace.path("mods/m")])).to.include({ status: 0 });
  });
});

describe("jackin.storage", () => {
  const DUMP = `
    local function dump(value)
      if type(value) ~= "table" then return math.type(type(value) == "number" and value or 0) .. ("%q"):format(value) end
      local parts = {}
      for key, inner in pairs(value) do parts[#parts + 1] = dump(key) .. "=" .. dump(inner) end
      table.sort(parts)
      return "{" .. table.concat(parts, ",") .. "}"
    end`;

  it("gives back whatever it was given, at the next launch", () => {
    const bytes = fc
      .uint8Array({ maxLength: 6 })
      .map((all) => `"${Array.from(all, (byte) => `\\${byte}`).join("")}"`);
    const numbers = fc.oneof(
      fc.integer().map(String),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
      fc.constantFrom("math.mininteger", "math.huge"),
    );
    const plain = fc.oneof(bytes, numbers, fc.constantFrom("true", "false"));
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        plain,
        fc
          .array(fc.tuple(plain, tie("value")), { maxLength: 4 })
          .map((pairs) => `{${pairs.map(([key, inner]) => `[ ${key} ]=${inner}`)}}`),
      ),
    }));
    const values = `{ 0/0, ${fc.sample(value, SEEDED).join(",\n")} }`;
    const game = started(`${DUMP}
      local is_first = not jackin.storage.all
      jackin.storage.all = jackin.storage.all or ${values}
      ${onFrame(say("is_first", `dump(jackin.storage.all) == dump(${values})`))}`);
    expect(said(game)).to.equal("true true");
    game.relaunch();
    expect(said(game)).to.equal("false true");
  });

  it("can be replaced whole, under a local that was taken before", () => {
    const game = started(`
      local kept = jackin.storage
      if not kept.new then kept.old = 1 jackin.storage = { new = 2 } kept.later = 3 end
      ${onFrame(say("kept.old", "kept.new", "kept.later"))}`);
    game.relaunch();
    expect(said(game)).to.equal("nil 2 3");
  });

  it("behaves as a table does, through aliases, cycles and the table library", () => {
    const game = started(`
      local s = jackin.storage
      if not s.list then
        local list = { 3, 1 }
        s.list, s.same, s.empty = list, list, {}
        table.insert(list, 2)
        table.sort(s.same)
        list.back = s
      end
      ${onFrame(say("table.concat(s.list)", "#s.same", "s.list == s.same", "s.list.back == s", "next(s.empty)", "next(s.list) ~= nil"))}`);
    game.relaunch();
    expect(said(game)).to.equal("123 3 true true nil true");
  });
});

describe("a picture of the HUD", () => {
  const LIVE = onFrame(`
    jackin.hud.bar(-10, -10, 200, 20, 0.25, { anchor = "bottom_right", color = 0xff0000, background = "#0000ff" })
    jackin.hud.rect(100, 100, 100, 10, { color = "#00ff00", rotation = 90 })
    jackin.hud.image(300, 0, "art/two.png", { source = { 1, 0, 1, 1 }, width = 50, height = 50 })
    jackin.hud.text(0, 300, "</text>&\\1 MMMM", { size = 60, color = "#ff00ff" })`);
  const files = { "art/two.png": png(2, 1, (x) => (x ? "ff8000ff" : "000000ff")) };

  before(() => ensureDebianPackages(["fonts-liberation"]));

  it("is saved by a test, inside the mod's folder", async () => {
    const spec = ["shots/hud.png", "hud.svg", "../hud.png", "init.lua"]
      .map(
        (path, index) =>
          `it("${index}", function() local game = new_game() game:run() game:frames() game:save_hud("${path}") end)`,
      )
      .join("\n");
    const mod = liveMod(LIVE, { files }, spec);
    const [first, second, outside, other] = await outcomes(mod);
    expect([first, second]).to.deep.equal(["passed", "passed"]);
    expect(`${outside}\n${other}`).to.match(/outside the mod's folder.*\n.*\.png or \.svg/);

    const picture = new Resvg(fs.readFileSync(join(mod, "hud.svg"))).render();
    const { pixels } = picture;
    const colourAt = (x, y) => pixels.toString("hex", (y * 1280 + x) * 4, (y * 1280 + x) * 4 + 3);
    expect(
      [
        [1100, 700],
        [1140, 700],
        [95, 190],
        [325, 25],
      ].map((place) => colourAt(...place)),
    ).to.deep.equal(["ff0000", "0000ff", "00ff00", "ff8000"]);
    expect(Array.from({ length: 500 }, (_, x) => colourAt(x, 335))).to.include("ff00ff");
    expect(fs.readFileSync(join(mod, "shots/hud.png")).equals(picture.asPng())).to.equal(true);
  });
});
