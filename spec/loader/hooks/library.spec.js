import { expect } from "chai";
import fc from "fast-check";
import { gameWith, startedWith } from "../../support/hooks.js";
import { SEEDED } from "../../support/properties.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const errorOf = (hooks, options) => gameWith(hooks, options).tryRun().error?.split("\n")[0];

/** Runs the same lines as init.lua and as hooks.lua, and expects the same results and the same errors. */
function expectAlike(expressions) {
  const lines = expressions.map((expression) => `show(pcall(function() return (${expression}) end))`);
  const shared = `
    local B, scan = chaudloader.buffer, jackin.scan
    local whole = B.from_string(("\\0\\1\\x25\\x5D\\xFE"):rep(120))
    local part, builder = whole:slice(250, 12), B.new_builder()
    local function show(ok, value)
      if type(value) == "table" and not getmetatable(value) then value = table.concat(value, " ") end
      print(ok, ("%q"):format(tostring(value)):gsub("[^ -~]", string.byte))
    end
    ${lines.join("\n")}
    show(true, whole:to_string() .. builder:build():to_string())`;
  const script = 'require("shared")';
  const log = startedWith(script, { init: script, files: { "shared.lua": shared } }).log();
  const [fromInit, fromHooks] = [log.slice(0, lines.length + 1), log.slice(lines.length + 1)];
  const labelled = (results) => results.map((result, index) => `${expressions[index]}: ${result}`);
  expect(labelled(fromHooks)).to.deep.equal(labelled(fromInit));
  for (const outcome of ["true", "false"])
    expect(fromInit.filter((line) => line.startsWith(outcome)).length).to.be.above(lines.length / 20);
}

describe("the library of hooks.lua", () => {
  it("has Buffers with init.lua's results and errors", () => {
    const types = ["u8", "u16_le", "u32_le", "uq16_16_le", "i8", "i16_le", "i32_le", "iq16_16_le"];
    const odd = [
      "nil",
      "-1",
      "2.7",
      "-0.5",
      '"3"',
      '"x"',
      "0/0",
      "1/0",
      "true",
      "part",
      "builder",
      "1 << 62",
    ];
    const value = fc.oneof(
      { arbitrary: fc.nat(14).map(String), weight: 4 },
      fc.integer({ min: 240, max: 610 }).map(String),
      fc.constantFrom(...odd, "0x08000010", "0xFFFFFFFF", "-0x80000000", "65536.5", '("ab"):rep(150)'),
    );
    const call = (objects, names) =>
      fc
        .tuple(
          fc.constantFrom(...objects),
          fc.constantFrom(...names),
          fc.array(value, { maxLength: 2, size: "max" }),
        )
        .map(([object, name, values]) => `${object}${name}(${values})`);
    const typed = (prefix) => types.map((type) => prefix + type);
    const methods = ["len", "clone", "to_string", "slice", "get", "get_string", "set", "set_string"];
    const calls = fc.oneof(
      { arbitrary: call(["whole:", "part:"], [...methods, ...typed("get_"), ...typed("set_")]), weight: 6 },
      call(["builder:"], ["tell", "build", "write", "write_string", ...typed("write_")]),
      call(["B.", "B.", "part."], ["empty", "from_string", "from_u8_table", "len"]).filter((text) =>
        /^B\.[ef]|^part\.l/.test(text),
      ),
      fc.tuple(value, value).map(([a, b]) => `B.from_u8_table({ 1, ${a}, ${b} })`),
      fc.tuple(value, fc.nat(20)).map(([fill, length]) => `B.filled(${fill}, ${length})`),
      value.map((other) => `part .. (${other})`),
      value.map((other) => `part:clone() == (${other})`),
    );
    expectAlike(
      fc.sample(calls, { ...SEEDED, numRuns: 2500 }).filter((text) => !/filled\(builder/.test(text)),
    );
  });

  it("reads and finds patterns as init.lua does", () => {
    const piece = fc.constantFrom(..."00 01 25 5D 5d FE xx ?? 2x xD X? ? | 5 g0".split(" "), " ", " ");
    const pattern = fc.array(piece, { maxLength: 4 }).map((pieces) => `"${pieces.join("")}"`);
    const calls = fc.oneof(
      pattern.map((text) => `scan.find_all(part, ${text})`),
      fc.tuple(pattern, fc.nat(14)).map(([text, start]) => `scan.find(part, ${text}, ${start})`),
    );
    expectAlike(fc.sample(calls, { ...SEEDED, numRuns: 1000 }));
  });

  it("gives jackin.scan the place that a pattern marks, with any digit left open", () => {
    const init =
      'print(jackin.scan.find("\\0\\x8B\\x43\\x75\\x22\\x48", "8B4x 75xx|48"), jackin.scan.find("\\x53", "4x"))';
    expect(startedWith("", { init }).log()).to.deep.equal(["5\tnil"]);
  });

  it("runs files as people save them", () => {
    const files = { "a.lua": utf16('return "é😀"\r\n'), "b/c.lua": "\uFEFF#!/bin/lua\nreturn 2" };
    const hooks = utf16('print(require("a"), require("b.c"), require("B\\\\c.lua"))').swap16();
    expect(startedWith(hooks, { files }).log()).to.deep.equal(["é😀\t2\t2"]);
  });

  it("tells the time, and has nothing that waits or ends the game", () => {
    const hooks = 'print(os.time() > 1e9, math.type(os.clock()), os.date("!%Y", 0), os.exit, os.execute, io)';
    expect(startedWith(hooks).log()).to.deep.equal(["true\tfloat\t1970\tnil\tnil\tnil"]);
  });

  it("works on after a mod has overwritten Lua's globals", () => {
    const game = startedWith(
      'type, table, ipairs = 1 jackin.hook("90", nil, function(gba) gba.r0 = 2.5 end)',
    );
    expect(game.hit("90").r0).to.equal(2);
  });

  const mistakes = {
    'jackin.hook("8B 4", print)': `bad argument #1 to 'hook' ("4" is neither pairs of hex digits nor ??)`,
    'jackin.hook("8B|43|40", print)': 'more than one "|"',
    'jackin.hook("xx ??", print)': "only wildcards",
    'jackin.hook("90", { match = 2 }, print)': 'hook has no "match" (did you mean "matches"?)',
    'jackin.hook("90", { matches = 0 }, print)': "matches must be a number from 1 to 100",
    'jackin.hook("90", { state = "ebx" }, print)': 'such as "rbx", not ebx',
    'jackin.hook("90", {})': "bad argument #3 to 'hook' (function expected, got no value)",
    'jackin.before("90", { offset = 1 }, print)': 'before has no "offset"',
    "jackin.after(nil, print)":
      "bad argument #1 to 'after' (pattern, function of the game or table expected, got nil)",
    "jackin.func({ slot = 8 })": "game must be the number of a game, such as 9 for exe6, not nil",
    "jackin.func({ slot = 0x142288410, game = 9 })": "slot must be an offset in labels.bin",
    "jackin.func({})": "a place is a pattern",
    'jackin.func("90")()': "can be called only from a hook",
    'jackin.on("frame", print)': 'there is no event "frame" in hooks.lua; it has game_load',
    'jackin.send("a")': "needs a live.lua",
    "jackin.hud.text(0, 0, 1)": "jackin.hud works only while the game runs; use it in live.lua",
    "print(jackin.gba.r0)": "jackin.gba is nil while no game is loaded, and in the file's own lines",
    'io.open("a")': "io is not in hooks.lua",
    'jackin.data.open("exe6")': "call it from init.lua",
    'require("hooks")': "require cycle: hooks.lua -> hooks.lua",
    "error({})": "table: ",
    "x = = 1": "unexpected symbol near '='",
    "while true do pcall(coroutine.wrap(function() while true do end end)) end": "look for an endless loop",
  };
  for (const [line, words] of Object.entries(mistakes))
    it(`says at its line what is wrong with ${line}`, () => {
      expect(errorOf(`\n${line}`))
        .to.match(/^hooks\.lua:2: /)
        .and.include(words);
    });

  it("is nil in init.lua, whose error says where it belongs", () => {
    expect(errorOf("", { init: 'jackin.hook("90", print)' })).to.include(
      'jackin.hook works only inside the game; use it in the file that hooks = "hooks.lua" in info.toml names',
    );
  });
});

describe("a list of functions", () => {
  const LINES = ["0x10\tA_rand_Rand2_db", "0x18\tXA_rand_Rand2", "0x20\tA_rand_Rand2"];
  const CODE = 0x140001000;

  for (const [form, bytes] of Object.entries({
    plain: LINES.join("\n"),
    "CRLF and a mark": `\uFEFF${LINES.join("\r\n")}\r\n`,
    "UTF-16 and spaces": utf16(LINES.join(" \r").replaceAll("\t", "   ")),
  }))
    it(`gives each game its own slot, saved as ${form}`, () => {
      const files = { "Functions/EXE6.TXT": bytes, "Functions/EXE6 F.txt": "0x28\tA_rand_Rand2\n" };
      const hooks = 'jackin.replace({ name = "A_rand_Rand2" }, function() return jackin.game end)';
      const game = startedWith(hooks, { files, setup: { code: "\x90\x90" } });
      expect(() => game.hit("A_rand_Rand2")).to.throw("call load_game first");
      game.setGba(0x20, Buffer.from(new BigUint64Array([BigInt(CODE)]).buffer));
      game.loadGame(9);
      game.loadGame(9);
      expect(game.hit("A_rand_Rand2").cpu.rax).to.equal(9);
      expect(() => game.hit("A_rand_Rand2", { match: 2 })).to.throw("it has 1");
      expect(() => game.loadGame(10)).to.throw(/^hooks.lua:1: it does not fit .* slot 0x28 .* holds 0x0,/);
    });

  it("suggests the nearest name, and refuses a list of addresses", () => {
    const lookUp = (name, list) =>
      errorOf(`jackin.func({ name = "${name}" })`, { files: { "functions/exe6.txt": list } });
    for (const typo of ["A_rand_Rnad2", "A_Rand_Rand2"])
      expect(lookUp(typo, LINES.join("\n"))).to.include(
        '(did you mean "A_rand_Rand2"?) in functions/exe6.txt',
      );
    expect(lookUp("A", "0x142288410\tA")).to.include("use a list of slots");
  });
});
