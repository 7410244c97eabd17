import { expect } from "chai";
import fc from "fast-check";
import { layOutPck } from "../../../src/formats/pck.js";
import { differences, pairs, partition } from "../../../src/loader/plan/ranges.js";
import { SEEDED } from "../../support/properties.js";
import { editMessages, MESSAGES, patchRom, ROM, setLine, Workspace } from "../../support/workspace.js";

const SCRIPT = `exe6.dat: ${MESSAGES} 0x08700000`;
const poke = (address, text) => `chaudloader.unsafe.write_process_memory(${address}, "${text}")`;
const sound = (language) => `chaudloader.pck.replace_wem(5, "rom", ${language})`;
const files = { rom: ROM, "own.pck": layOutPck([{ id: 5, language: 0, size: 0 }]).header };

describe("conflicts", () => {
  for (const [title, scripts, expected] of [
    ["neighbouring lines", [setLine(1, "a much longer line"), setLine(2, "x")], []],
    ["the same line of other scripts", [setLine(1, "x"), setLine(1, "y", "0x08700100")], []],
    ["the same change twice", [setLine(2, "x"), setLine(2, "x")], []],
    ["the same line", [setLine(2, "x"), setLine(2, "y"), setLine(2, "z")], [`${SCRIPT} entry 2: a b c`]],
    [
      "a deleted script",
      [setLine(2, "x"), editMessages("mpak[0x08700000] = nil")],
      [`${SCRIPT} entry 2: a b`],
    ],
    [
      "a script that is no longer a msg",
      [setLine(2, "x"), editMessages("mpak[0x08700000] = 'raw'")],
      [`${SCRIPT}: a b`],
    ],
    ["neighbouring bytes", [patchRom(0, "AA"), patchRom(2, "BB")], []],
    ["the same bytes", [patchRom(0, "AAA"), patchRom(1, "BBB")], ["exe6.dat: exe6/rom.srl at 0x1-0x2: a b"]],
    [
      "a whole ROM that undoes a patch",
      [
        patchRom(9, "A"),
        `bnlc_mod_loader.write_exe_dat_contents("exe6.dat", "exe6/rom.srl", chaudloader.read_mod_file("rom"))`,
      ],
      ["exe6.dat: exe6/rom.srl at 0x9: a b"],
    ],
    ["a failed mod", [patchRom(0, "A"), `${patchRom(0, "B")} error()`], []],
    ["one sound in two languages", [sound(0), sound(3)], []],
    ["the same sound", [sound(1), sound(1)], ["sound 5 (japanese): a b"]],
    ["a sound in a pack", ["chaudloader.pck.load_pck('own.pck')", sound(0)], ["sound 5 (sfx): a b"]],
    ["neighbouring memory", [poke(0x140001000, "xx"), poke(0x140001002, "yy")], []],
    ["the same memory", [poke(0x140001041, "Ax"), poke(0x140001040, "yy")], ["memory at 0x140001041: a b"]],
  ]) {
    it(`${expected.length > 0 ? "include" : "leave out"} ${title}`, async () => {
      const workspace = new Workspace();
      scripts.forEach((code, index) => workspace.mod("abc"[index], code, { unsafe: true, files }));
      const report = await workspace.run();
      expect(new Set(report.changes.map((change) => change.mod))).to.include("a");
      expect(report.conflicts.map(({ target, mods }) => `${target}: ${mods.join(" ")}`)).to.deep.equal(
        expected,
      );
    });
  }

  it("rest on range arithmetic that agrees with sets", () => {
    const bits = fc.uint8Array({ minLength: 30, maxLength: 30, max: 1 });
    const members = (ranges) =>
      pairs(ranges).flatMap(([start, end]) => Array.from({ length: end - start }, (_, i) => start + i));
    fc.assert(
      fc.property(bits, bits, (a, b) => {
        const { inside, outside } = partition(...[a, b].map((set) => differences(new Uint8Array(30), set)));
        expect(members(inside)).to.deep.equal([...a.keys()].filter((i) => a[i] && b[i]));
        expect(members(outside)).to.deep.equal([...a.keys()].filter((i) => a[i] && !b[i]));
      }),
      SEEDED,
    );
  });
});
