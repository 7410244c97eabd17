import { linkSync, symlinkSync } from "node:fs";
import { luaTests } from "../support/lua.js";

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
    `local f = io.open(here .. "new", "w+"); print(f:write("abc", 12) == f, f:seek("set", 1), f:read(2), f:seek("end"), f:flush() == f, f:close(), io.type(f))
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
  refuses(`io.open(here .. "x", "rw")`, "invalid mode");
  refuses(`io.open(here .. "lines.txt"):read("x")`, "invalid format");
  refuses(`local f = io.open(here .. "lines.txt"); f:close(); f:read()`, "closed file");
  refuses(`io.lines(here .. "none")`, "No such file");
  refuses(`dofile(here .. "none")`, "cannot open mods/m/none");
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
