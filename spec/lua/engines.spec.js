import { spawnSync } from "node:child_process";
import { expect } from "chai";
import fc from "fast-check";
import { ENGINES, luaTests } from "../support/lua.js";
import { CLI, patchRom, Workspace } from "../support/workspace.js";

const logsOf = async (workspace) => {
  const logs = [];
  for (const engine of ENGINES) {
    const [{ error, log }] = (await workspace.run({ engine, out: undefined })).mods;
    expect(error).to.equal(null);
    logs.push(log);
  }
  return logs;
};

describe("integers past 32 bits", () => {
  const { prints } = luaTests();
  prints(
    "are read",
    "print(0xFFFFFFFF, 4294967296, tonumber('0x80000000'), tonumber('ffffffff', 16))",
    "4294967295 4294967296 2147483648 4294967295",
  );
  prints(
    "are folded",
    "print(0xFF << 24, 0x7FFFFFFF + 1, ~0x80000000, -0x80000000)",
    "4278190080 2147483648 -2147483649 -2147483648",
  );
  prints(
    "come from Buffers",
    String.raw`local n = B("\xEF\xBE\xAD\xDE"):get_u32_le(0); print(n == 0xDEADBEEF, n > 0, n >> 16, n .. ".wem", ({ [0xDEADBEEF] = "key" })[n], ("%08X %d"):format(n, n))`,
    "true true 57005 3735928559.wem key DEADBEEF 3735928559",
  );
  prints(
    "are packed",
    `print(string.unpack("<I4i4I8", string.pack("<I4i4I8", 0xDEADBEEF, -2, 7)))`,
    "3735928559 -2 7 17",
  );
  prints(
    "pass through math",
    "print(math.floor(2^32 + 0.5), math.ceil(0x80000000), math.abs(-0x80000000), math.fmod(0xFFFFFFFF, 0x80000000), math.tointeger(2^32), 2^32 | 1, math.max(1, 0x80000000), math.ult(0x80000000, -1))",
    "4294967296 2147483648 2147483648 2147483647 4294967296 4294967297 2147483648 true",
  );

  it("give the same results on both engines", async () => {
    const wide = fc.oneof(
      fc.integer({ min: -(2 ** 33), max: 2 ** 33 }),
      fc.integer(),
      fc.integer({ min: -9, max: 9 }),
    );
    const cases = fc.sample(fc.tuple(wide, wide, fc.nat(19)), { seed: 5, numRuns: 200 });
    const code = `local function show(a, b, n)
        print(a + b, a - b, a * n, a & b, a | b, a ~ b, ~a, -a, a << n, math.abs(a) >> n, a < b, b ~= 0 and a // b, b ~= 0 and a % b)
      end ${cases.map((values) => `show(${values})`).join("\n")}`;
    const [expected, actual] = await logsOf(new Workspace().mod("m", code));
    expect(actual).to.have.length(200).and.deep.equal(expected);
  });
});

describe("numbers as text", () => {
  it("read the same on both engines", async () => {
    const float = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -999, max: 999 }).map((n) => n / 8),
    );
    const cases = fc.sample(fc.tuple(float, fc.maxSafeInteger()), { seed: 5, numRuns: 150 });
    const code = `local function show(x, n)
        print(x, tostring(x), x .. "", ("%s %g %.0f %+09.2f %-12.3E %#g %%"):format(x, x, x, x, x, x), ("%d %#x %020X %.3i % d %o"):format(n, n, n, n % 9, n, n))
      end show(1 / 0, 0) show(-0.0, 0) ${cases.map(([x, n]) => `show(${x.toExponential()}, ${n})`).join("\n")}`;
    const [expected, actual] = await logsOf(new Workspace().mod("m", code));
    expect(actual).to.have.length(152).and.deep.equal(expected);
  });
});

describe("where Lua 5.3 differs from 5.4", () => {
  const { prints, refuses } = luaTests();
  prints("keeps a numeric string an integer", `print("10" + 1, "0x10" * 2, "1.5" + 1)`, "11 32 2.5");
  refuses("for _ = 1, 2, 0 do end", "'for' step is zero");
  refuses("string.char(65, 256)", "bad argument #2 to 'char' (value out of range)");
});

describe("fengari", () => {
  const { refuses } = luaTests({ engines: ["fengari"], files: { "new.lua": "local x <const> = 1" } });
  refuses("local x <const> = 1", "<const> is Lua 5.4 syntax");
  refuses("local x <close> = nil", "use --engine wasmoon, or close the value by hand");
  refuses("require('new')", "new.lua:1: <const>");
  for (const code of [
    "local n = 1 print(n << 60)",
    "local n = -1 print(n >> 1)",
    "print(tonumber('0x7FFFFFFFFFFFFFFF'))",
    "for _ = 0, 0xFFFFFFFF, 0x10000000 do end",
    "string.gmatch('ab', '.', 2)",
    "string.pack('i8', 0x100000000)",
    "string.pack('T', 0xDEADBEEF)",
    "setmetatable({}, { __gc = print })",
    "coroutine.close(coroutine.create(print))",
  ])
    refuses(code, "--engine wasmoon");
  luaTests().prints(
    "keeps its own extras from a mod",
    "print(fengari, package.loaded.fengari, (pcall(require, 'fengari')))",
    "nil nil false",
  );

  for (const code of ["return 0x7FFFFFFFFFFFFFFF", "return 1 << 60"]) {
    it(`refuses the constant in ${code}`, async () => {
      const { mods } = await new Workspace().mod("m", code).run({ engine: "fengari" });
      expect(mods[0].error).to.match(/^init\.lua:1: .*53 bits/);
    });
  }

  it("refuses an unsafe mod", async () => {
    const { mods } = await new Workspace().mod("m", "print(1)", { unsafe: true }).run({ engine: "fengari" });
    expect(mods[0]).to.deep.include({ status: "failed", log: [] });
    expect(mods[0].error).to.include("unsafe = true").and.include("--engine wasmoon");
  });

  it("draws wasmoon's random numbers from a seed", async () => {
    const code =
      "math.randomseed(7) for i = 1, 20 do print(math.random(i), math.random(-5, 0xFFFFFFFF), math.random() * 2^53 | 0) end";
    const [expected, actual] = await logsOf(new Workspace().mod("m", code));
    expect(actual).to.have.length(20).and.deep.equal(expected);
  });
});

describe("wasmoon", () => {
  it("gives a mod the same order of pairs whatever ran before it", async () => {
    const probe = `local t = {} for i = 1, 30 do t["k" .. i], t[{}] = i, -i end for _, i in pairs(t) do print(i) end`;
    const orders = [];
    // The first is stopped, which leaves the probe a new instance.
    for (const earlier of [
      "os.exit()",
      "",
      "local t = {} for i = 1, 1e4 do t[i] = tostring(i) end error()",
    ]) {
      const workspace = new Workspace().mod("a", earlier, { unsafe: true }).mod("b", probe);
      orders.push((await workspace.run({ out: undefined, cache: false })).mods[1].log);
    }
    expect(orders[0]).to.have.length(60).and.deep.equal(orders[1]).and.deep.equal(orders[2]);
  });
});

describe("choosing an engine", () => {
  const withoutWebAssembly = (workspace, ...flags) =>
    spawnSync(process.execPath, ["--jitless", CLI, "run", "--game", workspace.exe, ...flags], {
      encoding: "utf8",
    });

  it("does not answer for one engine from the other's cache", async () => {
    expect(await logsOf(new Workspace().mod("m", "print(_VERSION)"))).to.deep.equal([
      ["Lua 5.4"],
      ["Lua 5.3"],
    ]);
  });

  it("falls back to fengari without WebAssembly", () => {
    const workspace = new Workspace().mod("m", `${patchRom(0, "hi")} print(_VERSION)`);
    const { stdout } = withoutWebAssembly(workspace, "--json", "--out", workspace.out);
    expect(JSON.parse(stdout).mods[0].log).to.deep.equal(["Lua 5.3"]);
    expect(workspace.served("exe6/rom.srl").toString("latin1", 0, 2)).to.equal("hi");
  });

  it("refuses an engine that is unknown or cannot run", () => {
    const workspace = new Workspace();
    expect(withoutWebAssembly(workspace, "--engine", "wasmoon").stderr).to.include("needs WebAssembly");
    expect(workspace.jackin("run", "--engine", "luajit").stderr).to.include("use wasmoon or fengari");
  });
});
