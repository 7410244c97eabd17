import { expect } from "chai";
import { ENGINES, luaTests } from "../../support/lua.js";
import { Workspace } from "../../support/workspace.js";

describe("require", () => {
  const { prints, refuses } = luaTests({
    files: {
      "count.lua": "runs = (runs or 0) + 1",
      "no.lua": "print('ran') return false",
      "lib/Inner.lua": "return 'inner'",
      "lib.inner.lua": "return 'short'",
      "lib/outer.lua": "return require('lib/inner') .. '!'",
      "a.lua": "return require('b')",
      "b.lua": "return require('a')",
      "bad.lua": "\nerror('boom')",
      "syntax.lua": "x = = 1",
    },
  });

  prints(
    "caches by the name as given, and turns nil into true",
    `print(require("count"), require("count"), require("count.lua"), runs)`,
    "true true true 2",
  );
  prints("caches false", `print(require("no"), require("no"))`, "ran | false false");
  prints(
    "tries the short path before the dotted one",
    `print(require("lib.inner"), require("lib.outer"))`,
    "short inner!",
  );
  prints(
    "can retry a module that failed",
    `pcall(require, "bad"); print(select(2, pcall(require, "bad")))`,
    "bad.lua:2: boom",
  );
  refuses(
    `require("x.y")`,
    "no file 'x.y.lua'\n\tno file 'x.y.dll'\n\tno file 'x/y.lua'\n\tno file 'x/y.dll'",
  );
  refuses(`require("./lib.outer")`, "not found");
  refuses(`require("a")`, "init.lua -> a.lua -> b.lua -> a.lua");
  refuses(`require("init")`, "init.lua -> init.lua");
  refuses(`require("syntax")`, "syntax.lua:1:");
  refuses(`require("../m/count")`, "outside the mod's folder");
  refuses("require()", "bad argument #1 to 'require'");
});

describe("require beyond chaudloader's", () => {
  const { prints, refuses } = luaTests({
    files: {
      "utf8.lua": "return 'own'",
      "arguments.lua": "return select('#', ...)",
      "self.lua": "package.loaded.self = 'stored'",
      "early.lua": "local M = {}; package.loaded.early = M; M.late = require('late'); return M",
      "late.lua": "return { early = require('early') }",
      "kit/init.lua": "return ...",
      "vendor/pl/list.lua": "return ...",
      "vendor/loop.lua": "return require('loop')",
    },
  });
  const vendor = `package.path = C.MOD_ENV.path .. "/vendor/?.lua;" .. package.path;`;

  prints(
    "finds the standard library, as sandboxed",
    `print(require("string") == string, require("io") == io, require("_G") == _G, (pcall(require("os").getenv, "PATH")))`,
    "true true true false",
  );
  prints(
    "prefers the mod's own file",
    `package.preload.arguments = error; print(require("utf8"), package.loaded.utf8 == utf8, require("arguments"))`,
    "own true 0",
  );
  prints(
    "runs a preloaded module until it is loaded",
    `package.preload.x = print; print(require("x")); require("x"); package.loaded.x = nil; require("x")`,
    "x :preload: | true :preload: | x :preload:",
  );
  prints(
    "reads and fills package.loaded",
    `package.loaded.x = 1; local early = require("early")
    print(require("x"), require("self"), early.late.early == early, package.loaded.late == early.late)`,
    "1 stored true true",
  );
  prints("follows package.path", `${vendor} print(require("pl.list"), (require("kit")))`, "pl.list kit");
  prints(
    "asks the mod's searchers",
    `table.insert(package.searchers, 2, function() return string.upper, "mine" end); print(require("x"))`,
    "X mine",
  );
  refuses(`require("x")`, "no field package.preload['x']\n\tno file 'mods/m/x/init.lua'");
  refuses(`package.path = "?.toml"; require("chaudloader")`, "not found");
  refuses(`${vendor} require("loop")`, "init.lua -> loop -> loop");
});

describe("a file that starts with an escape byte", () => {
  const compiled = "\x1bLuaT";
  const { refuses } = luaTests({ files: { "compiled.lua": compiled } });
  refuses(`require("compiled")`, "compiled.lua:1: it starts with an escape byte");
  refuses(`dofile("mods/m/compiled.lua")`, "compiled.lua: attempt to load a binary chunk");
  for (const engine of ENGINES) {
    it(`is named when it is init.lua (${engine})`, async () => {
      const { mods } = await new Workspace().mod("m", compiled).run({ engine });
      expect(mods[0].error).to.match(/^init\.lua:1: .*binary chunk/);
    });
  }
});

describe("print and the environment", () => {
  const { prints, refuses } = luaTests();

  prints(
    "logs a line each",
    String.raw`print(1, 2.0, nil, "é", setmetatable({}, { __tostring = function() return "t" end })); print("a\nb"); print()`,
    "1 2.0 nil é t | a | b | ",
  );
  prints(
    "describes the game and the mod",
    "print(C.GAME_ENV.name, math.type(C.GAME_ENV.exe_crc32), C.MOD_ENV.name, C.MOD_ENV.path)",
    "Vol2 integer m mods/m",
  );
  refuses("error({})", "table: ");
  refuses("error('bare', 0)", "init.lua:1: bare");
  refuses("local function f() return 1 + f() end f()", "stack overflow");
});
