import { luaTests } from "../support/lua.js";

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
