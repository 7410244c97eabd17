import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { MESSAGES, patchRom, ROM, statuses, Workspace } from "../../support/workspace.js";

const EVERY_EFFECT = `${patchRom(0, "A")}
  chaudloader.bnk.load_bnk("a.bnk"); chaudloader.pck.replace_wem_sfx(1, "a.bnk")
  chaudloader.unsafe.write_process_memory(0x140001041, "xy"); chaudloader.unsafe.write_process_memory(0x140001042, "z")
  local function fail() error("boom") end
  fail()`;
const OBSERVE = `print(chaudloader.exedat.open("exe6.dat"):read_file("exe6/rom.srl"):get_u8(0), chaudloader.unsafe.read_process_memory(0x140001041, 2):to_string(), leaked)`;

const failingThenObserving = () =>
  new Workspace()
    .mod("a", `leaked = 1 ${EVERY_EFFECT}`, { unsafe: true, files: { "a.bnk": "" } })
    .mod("b", OBSERVE, { unsafe: true });

describe("transactions", () => {
  it("leave nothing of a failed mod", async () => {
    const workspace = failingThenObserving();
    const { mods, changes } = await workspace.run();
    expect(mods[0].error).to.match(/^init\.lua:9: boom\n.*keep_partial = \["a"\]/);
    expect(mods[0].traceback).to.deep.equal(["init.lua:9: in local 'fail'", "init.lua:10: in main chunk"]);
    expect(mods[1].log).to.deep.equal(["0\tAB\tnil"]);
    expect(changes).to.deep.equal([]);
    expect(JSON.parse(workspace.output("plan.json")).files).to.deep.equal([]);
  });

  it("keep a failed mod's work where keep_partial says so", async () => {
    const workspace = failingThenObserving().write({ "chaudloader.toml": '[jackin]\nkeep_partial = ["a"]' });
    const report = await workspace.run();
    expect(statuses(report)).to.deep.equal({ a: "failed", b: "ok" });
    expect(report.mods[1].log).to.deep.equal(["65\txz\tnil"]);
    expect(workspace.served("exe6/rom.srl")[0]).to.equal(65);
  });

  it("stack up in order, and leave the game's files alone", async () => {
    const workspace = new Workspace().mod("a", patchRom(0, "A")).mod("b", patchRom(1, "B"));
    const original = readFileSync(workspace.path("data/exe6.dat"));
    await workspace.run();
    expect(workspace.served("exe6/rom.srl")).to.deep.equal(
      Buffer.concat([Buffer.from("AB"), ROM.subarray(2)]),
    );
    expect(readFileSync(workspace.path("data/exe6.dat"))).to.deep.equal(original);
  });

  it("write no archive whose contents are the same", async () => {
    const workspace = new Workspace().mod(
      "a",
      `chaudloader.util.edit_mpak(chaudloader.exedat.open("exe6.dat"), "${MESSAGES}", function() end)`,
    );
    expect((await workspace.run()).changes).to.deep.equal([]);
    expect(existsSync(`${workspace.out}/data`)).to.equal(false);
  });

  it("fail only the mod that opens a truncated archive", async () => {
    const workspace = new Workspace()
      .mod("a", patchRom(0, "A"))
      .mod("b", "chaudloader.exedat.open('rkb.dat')");
    workspace.write({ "data/exe6.dat": readFileSync(workspace.path("data/exe6.dat")).subarray(0, 300) });
    const report = await workspace.run();
    expect(statuses(report)).to.deep.equal({ a: "failed", b: "ok" });
    expect(report.mods[0].error).to.match(/exe6\.dat: it is truncated.*verify the game's files/);
  });
});
