import { expect } from "chai";
import { luaTests } from "../../support/lua.js";
import { bps, ips, ups } from "../../support/patches.js";
import { ROM, Workspace } from "../../support/workspace.js";

describe("jackin.patch", () => {
  const [from, to] = [Buffer.from("before"), Buffer.from("after it")];
  const { prints, refuses } = luaTests({
    setup: "local P, read = jackin.patch, C.modfiles.read_file; local b = B('before');",
    files: { ips: ips(from, to), ups: ups(from, to), bps: bps(from, to) },
  });

  for (const format of ["ips", "ups", "bps"]) {
    prints(
      `applies ${format} to a copy`,
      `print(P.${format}(b, read("${format}")):to_string(), P.apply(b, read("${format}")):len(), b:to_string())`,
      "after it 8 before",
    );
    refuses(`P.${format}(b, read("${format}"):get(0, 9))`, "patch is corrupt (it is truncated)");
    refuses(`P.${format}(b, "other")`, `is not ${format.toUpperCase()}`);
  }
  refuses("P.apply(read('ips'), b)", "not IPS, UPS or BPS");
  refuses(
    "P.apply_to_file(C.exedat.open('exe6.dat'), 'exe6/rom.srl', read('bps'))",
    "exe6.dat: exe6/rom.srl: the BPS patch is for a source of 6 bytes",
  );

  it("combines checksummed patches from several mods", async () => {
    const edited = (at, text) =>
      Buffer.concat([ROM.subarray(0, at), Buffer.from(text), ROM.subarray(at + text.length)]);
    const code =
      "jackin.patch.apply_to_file(chaudloader.exedat.open('exe6.dat'), 'exe6/rom.srl', chaudloader.read_mod_file('p'))";
    const workspace = new Workspace()
      .mod("a", code, { files: { p: bps(ROM, edited(255, "grown")) } })
      .mod("b", code, { files: { p: ups(ROM, edited(0, "B")) } });
    expect((await workspace.run()).conflicts).to.deep.equal([]);
    expect(workspace.served("exe6/rom.srl")).to.deep.equal(edited(255, "grown").fill("B", 0, 1));
  });
});

describe("jackin.scan", () => {
  const { prints, refuses } = luaTests({ setup: "local S, b = jackin.scan, B('abcabd');" });
  prints(
    "finds offsets",
    `print(S.find(b, "61 ?? 64"), S.find(b, "6162", 1), S.find(b, "61 xx ? 62"), table.concat(S.find_all(b, "61 62 ??"), ","))`,
    "3 3 nil 0,3",
  );
  refuses("S.find(b, '6 1')", `bad argument #2 to 'find' ("6" is neither`);
  refuses("S.find_all(b, ' ')", "the pattern is empty");
  refuses("S.find_in_code('00')", "unsafe = true");
  refuses("S.find_all_in_code('00')", "unsafe = true");
  luaTests({ unsafe: true }).prints(
    "finds addresses in the code, as patched so far",
    `C.unsafe.write_process_memory(0x140001000, "A?C"); print(("%x %x"):format(jackin.scan.find_in_code("41 42"), #jackin.scan.find_all_in_code("41 ?? 43")))`,
    "140001041 2",
  );
});
