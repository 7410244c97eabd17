import { expect } from "chai";
import { ENGINES } from "../../support/lua.js";
import { statuses, Workspace } from "../../support/workspace.js";

const LIMIT = 64 * 2 ** 20;
const manyReferences = "local t, s = {}, ('x'):rep(1e6) for i = 1, 200 do t[i] = s end";

for (const engine of ENGINES)
  describe(`limits on ${engine}`, () => {
    const unsafe = engine === "wasmoon";

    async function failureOf(code, options, modOptions) {
      const report = await new Workspace()
        .mod("a", code, modOptions)
        .mod("b", "print('next')")
        .run({ ...options, engine });
      expect(statuses(report)).to.deep.equal({ a: "failed", b: "ok" });
      return report.mods[0].error;
    }

    for (const [what, code] of Object.entries({
      "an endless loop": "while true do end",
      "a loop around pcall": "while true do pcall(function() while true do end end) end",
      "endless printing": "while true do print(('x'):rep(999)) end",
      "a slow pattern": `local _ = ("a"):rep(5000):find(("a-"):rep(20) .. "b")`,
      // fengari refuses finalizers and unsafe mods.
      ...(unsafe && {
        "an endless finalizer": "keep = setmetatable({}, { __gc = function() while true do end end })",
        "a command that hangs": "os.execute('exec sleep 20') for _ = 1, 1e6 do end",
      }),
    })) {
      it(`stops ${what}`, async () => {
        expect(await failureOf(code, { timeout: 0.3 }, { unsafe })).to.include(
          "init.lua:1: timed out after 0.3 s",
        );
      });
    }

    it("names the entry point where memory runs out, though Lua may give no line", async () => {
      const error = await failureOf("local s = 'x' while true do s = s .. s end", { memoryLimit: LIMIT });
      expect(error).to.match(/^init\.lua:(1:)? not enough memory: a mod may use 64 MiB/);
    });

    for (const [what, code] of Object.entries({
      strings: "local t = {} for i = 1, 1e9 do t[i] = ('x'):rep(1e6) .. i end",
      tables: "local t while true do t = { t } end",
      "one doubling string": "local s = 'x' while true do s = s .. s end",
      "one joined string":
        "local t, s = {}, ('x'):rep(1e6) for i = 1, 999 do t[i] = s end s = table.concat(t)",
      "moved entries": "local t = { 1 } while true do table.move(t, 1, #t, #t + 1) end",
      Buffers: "local t = {} for i = 1, 1e9 do t[i] = chaudloader.buffer.filled(0, 1e6) end",
      "tiny Buffers": "local t = {} for i = 1, 1e9 do t[i] = chaudloader.buffer.empty() end",
      slices: "local t = {} for i = 1, 1e9 do t[i] = chaudloader.buffer.filled(0, 1e6):slice(0, 1) end",
      "a builder":
        "local w, s = chaudloader.buffer.new_builder(), ('x'):rep(1e6) while true do w:write(s) end",
      "references to pack": `${manyReferences} chaudloader.msg.pack(t)`,
      "references to print": `${manyReferences} print(table.unpack(t))`,
      "long descriptions": `${manyReferences} for i = 1, #t do t[i] = setmetatable({}, { __tostring = function() return s end }) end print(table.unpack(t))`,
      "a pattern": "jackin.scan.find('', ('00'):rep(3e6))",
      "an mpak":
        "local m, s = chaudloader.mpak.unpack(('\\0'):rep(12), ''), ('x'):rep(1e6) for i = 1, 1e9 do m[i] = s end",
    })) {
      it(`stops a hog of ${what}`, async () => {
        expect(await failureOf(code, { memoryLimit: LIMIT })).to.include("a mod may use 64 MiB");
      });
    }

    it("collects dead Buffers in time, even with the collector stopped", async () => {
      const workspace = new Workspace().mod(
        "a",
        "collectgarbage('stop') for _ = 1, 100 do chaudloader.buffer.filled(1, 8e6) end",
      );
      expect((await workspace.run({ memoryLimit: LIMIT, engine })).mods[0].error).to.equal(null);
    });

    it("cuts a huge error message short", async () => {
      expect((await failureOf("error(('x'):rep(1e6))")).length).to.be.below(11_000);
    });

    if (unsafe)
      it("fails the mod for os.exit, whatever pcall says", async () => {
        expect(await failureOf("pcall(os.exit, 0)", {}, { unsafe: true })).to.include("os.exit");
        expect(process.exitCode).to.equal(undefined);
      });

    it("outlives recursion through the host", async () => {
      const code = "local t = setmetatable({}, { __tostring = function(t) print(t) end }) print(t)";
      expect(await failureOf(code)).to.include("stack overflow");
    });
  });
