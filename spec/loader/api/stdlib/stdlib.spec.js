import { linkSync, symlinkSync } from "node:fs";
import { luaTests } from "../../../support/lua.js";

const options = {
  setup: "local here = C.MOD_ENV.path .. '/';",
  files: { "lines.txt": "one\r\n 12 0x1F -2.5e1 rest\r\n", "chunk.lua": "return x or 'chunk'" },
};

describe("io", () => {
  const { prints, refuses } = luaTests(options);

  prints(
    "reads each format",
    `local f = io.open(here .. "LINES.txt"); print(f:read("l", "n", "n", "*n", 2, 0)); print(#f:read("L"), f:read("a") == "", f:read(), f:read(0))`,
    "one 12 31 -25.0  r  | 4 true nil nil",
  );
  prints(
    "keeps CRLF in binary mode",
    `print(#io.open(here .. "lines.txt", "rb"):read("a"), #io.open(here .. "lines.txt"):read("a"))`,
    "27 25",
  );
  prints("iterates over lines", `for line in io.lines(here .. "lines.txt") do print(#line) end`, "3 | 20");
  prints(
    "writes, seeks and appends",
    `local f = io.open(here .. "new", "w+"); print(f:write("abc", 12) == f, f:seek("set", 1), f:read(2), f:seek("end"), f:flush(), f:close(), io.type(f))
    io.open(here .. "new", "a"):write("!"):close(); print(C.modfiles.read_file("new"):to_string(), io.type(1))`,
    "true 1 bc 5 true true closed file | abc12! nil",
  );
  prints(
    "has default files",
    `io.write("a", 1); io.stderr:write("b\\n"); io.output(here .. "o"); io.write("text"); io.close(); io.input(here .. "o"); print(io.read("a"), io.stdin:read())`,
    "a1b | text nil",
  );
  prints(
    "renames and removes",
    `print(os.rename(here .. "chunk.lua", here .. "c"), os.remove(here .. "c"), io.open(here .. "c"))`,
    "true true nil mods/m/c: No such file or directory 2",
  );
  prints(
    "loads files",
    `print(dofile(here .. "chunk.lua"), loadfile(here .. "chunk.lua", "t", { x = 5 })(), package.searchpath("chunk", here .. "?.lua"))`,
    "chunk 5 mods/m/chunk.lua",
  );
  prints(
    "writes a whole float without its point",
    `io.write(10 / 2, " ", -0.0, " ", 2.5, " ", 1e100, " ", "5.0", " ", 7)`,
    "5 -0 2.5 1e+100 5.0 7",
  );
  prints(
    "writes long and short arguments in order, up to a bad one",
    `local f, long = io.open(here .. "new", "w+b"), ("0123456"):rep(100000)
    print((pcall(f.write, f, "<", long, "|", long, ">", {}, "!"))); f:seek("set"); print(f:read("a") == "<" .. long .. "|" .. long .. ">")`,
    "false | true",
  );
  prints(
    "takes no more for a numeral than Lua does, and stops at one that fails",
    `for _, text in ipairs({ "end", ".e1", "0xp1", "1e+x", "-.5.", "0x1p4z", ("1"):rep(201) }) do
      local f = io.open(here .. "new", "w+"); f:write(text):seek("set")
      local values = table.pack(f:read("n", 0)); print(values.n, values[1], f:read("a"))
    end`,
    "1 nil end | 1 nil e1 | 1 nil p1 | 1 nil x | 2 -0.5 . | 2 16.0 z | 1 nil 1",
  );
  prints(
    "warns only while warnings are on",
    `warn("off"); warn("@on"); warn("@other"); warn("a", 1.0); warn("@off"); warn("off")`,
    "Lua warning: a1.0",
  );
  for (const call of ["io.write", "warn('@on') warn"]) {
    const references = "local s, t = ('x'):rep(2^20), {} for i = 1, 2500 do t[i] = s end";
    refuses(`${references} ${call}(table.unpack(t))`, "not enough memory");
  }
  refuses(`warn("a", {})`, "bad argument #2 to 'warn'");
  refuses(`io.close(1)`, "FILE* expected, got number");
  refuses(`local f = io.open(here .. "lines.txt"); f:close(); f:lines()`, "closed file");
  refuses(`io.open(here .. "x", "rw")`, "invalid mode");
  refuses(`io.open(here .. "lines.txt"):read("x")`, "invalid format");
  refuses(`local f = io.open(here .. "lines.txt"); f:close(); f:read()`, "closed file");
  refuses(`io.lines(here .. "none")`, "No such file");
  refuses(`dofile(here .. "none")`, "cannot open mods/m/none");
});

describe("string.pack", () => {
  const { prints, refuses } = luaTests();
  prints(
    "has the sizes of 64-bit Windows",
    `for _, layout in ipairs({ "T", "l", "L", "i", "j", "J", "n", "!bT", "!bXT", "!4bT", "!bl" }) do io.write(layout:packsize(), " ") end`,
    "8 4 4 4 8 8 8 16 8 12 8 ",
  );
  prints(
    "counts a string in 8 bytes unless told otherwise",
    String.raw`print(string.pack(">s", "a") == "\0\0\0\0\0\0\0\1a", #string.pack("s2", "a"), string.unpack("sT", string.pack("s8I8", "a", 7)))`,
    "true 3 a 7 18",
  );
  refuses(`string.packsize("T4")`, "invalid format option '4'");
  refuses(`string.pack("Ti1", 1, 300)`, "bad argument #3 to 'pack' (integer overflow)");
});

describe("os and math", () => {
  const { prints } = luaTests();
  prints(
    "formats dates",
    `print(os.date("!%Y-%m-%d %H:%M:%S %a %b %j %p", 1700000000))`,
    "2023-11-14 22:13:20 Tue Nov 318 PM",
  );
  prints(
    "converts local time both ways",
    `print(os.time(os.date("*t", 1700000000)), os.time() > 1700000000, os.clock() >= 0)`,
    "1700000000 true true",
  );
  prints(
    "repeats a seeded sequence",
    "math.randomseed(7); local a = math.random(1e9); math.randomseed(7); print(a == math.random(1e9))",
    "true",
  );
});

describe("the sandbox", () => {
  const { refuses } = luaTests({
    ...options,
    prepare(workspace) {
      symlinkSync(workspace.path("data/exe6.dat"), workspace.path("mods/m/escape"));
      symlinkSync(workspace.path("data/new.dat"), workspace.path("mods/m/dangling"));
      symlinkSync("info.toml", workspace.path("mods/m/alias"));
      linkSync(workspace.path("data/rkb.dat"), workspace.path("mods/m/hard"));
    },
  });
  const writes = [
    "INFO.toml",
    "info.toml.",
    "info.toml:x",
    "a.DLL",
    "alias",
    "escape",
    "dangling",
    "hard",
    "../other",
  ];
  for (const code of [
    ...[
      "os.execute('true')",
      "io.popen('true')",
      "os.getenv('PATH')",
      "os.exit()",
      "os.tmpname()",
      "io.tmpfile()",
      "package.loadlib('a', 'b')",
      "debug.getinfo(1)",
    ],
    "assert(load(string.dump(function() end), 'x', 'b'))",
    "assert(io.open('data/exe6.dat'))",
    "assert(io.open('mods/m2/init.lua'))",
    "assert(io.open(here .. 'escape'))",
    "assert(loadfile('chaudloader.toml'))",
    "assert(os.remove(here .. 'info.toml'))",
    "assert(os.rename(here .. 'lines.txt', here .. 'info.toml'))",
    ...writes.map((name) => `assert(io.open(here .. '${name}', 'a'))`),
  ]) {
    refuses(code, "unsafe = true");
  }
  luaTests().prints(
    "has a debug.getmetatable for libraries, which shows no hidden metatable",
    "local mt = {}; print(debug.getmetatable(setmetatable({}, mt)) == mt, debug.getmetatable(B('')))",
    "true Buffer",
  );
  luaTests().prints("leaves debug.traceback", "print(debug.traceback('x'))", /^x \| stack traceback/);
});

describe("an unsafe mod's standard library", () => {
  const { prints } = luaTests({ ...options, unsafe: true });
  prints("reads anywhere, from the game's folder", `print(io.open("DATA\\\\exe6.dat", "rb"):read(2))`, "PK");
  prints(
    "runs commands",
    `print(os.execute("echo hi && exit 3")); local p = io.popen("ls data"); print(p:read(), p:close()); io.popen("cat", "w"):write("in"):close()`,
    "hi | nil exit 3 | exe6.dat true exit 0 | in",
  );
  prints(
    "has the rest",
    `local t <close> = io.tmpfile(); t:write("t"):seek("set"); print(t:read("a"), os.getenv("PATH") ~= nil, os.getenv("toString"), load(string.dump(function() return 1 end))(), debug.getinfo(1).short_src)`,
    "t true nil 1 init.lua",
  );
});
