import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { unzipSync } from "fflate";
import { checkMod, newMod, packMod } from "../../../src/index.js";
import { newGame } from "../../../src/modder/testing/index.js";
import { hookingMod } from "../../support/hooks.js";
import { MANIFEST, temporaryFolder } from "../../support/workspace.js";
import { outcomes } from "../testing/support.js";
import { modWith } from "./support.js";

describe("hooks in the workbench", () => {
  it("new makes a mod that passes check and its tests", async () => {
    const { folder } = newMod(join(temporaryFolder(), "m"), { kind: "hooks" });
    expect(checkMod(folder)).to.deep.include({ problems: [], warnings: [], unsafe: true });
    expect(await outcomes(folder)).to.deep.equal(["passed", "passed"]);
  });

  it("check finds a syntax error once, and a malformed pattern wherever it is written", () => {
    expect(checkMod(hookingMod("x = = 1")).problems).to.have.length(1);
    const files = { "places.lua": 'return "8B 4G"' };
    expect(checkMod(hookingMod('\njackin.func(require("places"))', { files })).problems).to.deep.equal([
      `hooks.lua:2: bad argument #1 to 'func' ("4G" is neither pairs of hex digits nor ??)`,
    ]);
  });

  it("check finds a malformed pattern that only another setting would use", () => {
    const hooks = `-- jackin.hook("not this")\nif jackin.settings.on then jackin.hook('8B 4', print) end`;
    expect(checkMod(hookingMod(hooks)).problems).to.deep.equal([
      `hooks.lua:2: bad argument #1 to 'hook' ("4" is neither pairs of hex digits nor ??)`,
    ]);
  });

  it("check only warns of a file that init.lua may write, and of a key that names no Lua", () => {
    const report = checkMod(hookingMod('chaudloader.modfiles.read_file("seed.bin")'));
    expect([report.problems.length, report.warnings.length]).to.deep.equal([0, 1]);
    const other = checkMod(modWith({ "info.toml": `${MANIFEST}hooks = 3` }));
    expect(other).to.deep.include({
      ok: true,
      warnings: [other.diagnostics[0].message + `; ${other.diagnostics[0].remedy}`],
    });
    expect(other.warnings[0]).to.include('"hooks" is ignored, since it names no Lua file');
  });

  it("pack keeps the names in use, and says what chaudloader does with the zip", async () => {
    const hooks = `jackin.before({ name = "Built" .. "Up" }, print)
      if jackin.settings.on then jackin.func({ name = "Optional" }) end`;
    const list = "0x8\tBuiltUp\r\n0x10\tUnused\r\n0x18\tOptional\r\n0x20\tOptional_db\r\n";
    const files = {
      "functions/EXE6 F.txt": list,
      "functions/EXE1.txt": "0x8\tOther",
      "functions/notes.txt": "mine",
    };
    const mod = hookingMod(hooks, { files });
    const out = join(temporaryFolder(), "m.zip");
    const { zip, diagnostics } = await packMod(mod, { out });
    const packed = Object.entries(unzipSync(readFileSync(out))).filter(([name]) =>
      name.startsWith("functions"),
    );
    expect(packed.map(([name, bytes]) => [name, Buffer.from(bytes).toString()])).to.deep.equal([
      ["functions/EXE6 F.txt", "0x8\tBuiltUp\n0x18\tOptional\n"],
      ["functions/notes.txt", "mine"],
    ]);
    expect(zip.leftOut.map(({ name }) => name)).to.deep.equal(["functions/EXE1.txt", "functions/EXE6 F.txt"]);
    expect(diagnostics.find(({ code }) => code === "chaudloader").message).to.include("without its hooks");
    expect(readFileSync(join(mod, "functions/EXE6 F.txt"), "utf8")).to.equal(list);
    expect(newGame(out, { sample: false }).run().hooks).to.deep.equal(["BuiltUp"]);
  });

  it("pack leaves such a folder alone in a mod with no hooks", async () => {
    const { zip } = await packMod(modWith({ "functions/EXE1.txt": "0x8\tA" }), {
      out: join(temporaryFolder(), "m.zip"),
    });
    expect(zip.files).to.include("functions/EXE1.txt");
  });
});
