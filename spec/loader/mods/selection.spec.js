import { readFileSync } from "node:fs";
import { expect } from "chai";
import { listMods } from "../../../src/index.js";
import { snapshot } from "../../player/install/support.js";
import { patchRom, statuses, Workspace } from "../../support/workspace.js";

const INCREMENT = `
  local dat = chaudloader.exedat.open("exe6.dat")
  local rom = dat:read_file("exe6/rom.srl")
  rom:set_u8(0, rom:get_u8(0) + 1)
  dat:write_file("exe6/rom.srl", rom)
`;

describe("run --only", () => {
  const chain = () =>
    new Workspace()
      .mod("base", INCREMENT)
      .mod("middle", INCREMENT, { manifest: 'depends = ["base"]\nload_after = ["other"]' })
      .mod("app", INCREMENT, { manifest: 'depends = ["middle"]' })
      .mod("other", INCREMENT)
      .mod("broken", "error()", { manifest: "mistake = [" });

  it("runs the named mods and what they depend on, in order", () => {
    const { status, stdout } = chain().jackin("run", "--only", "APP", "--json");
    expect(JSON.parse(stdout).mods.map(({ name }) => name)).to.deep.equal(["base", "middle", "app"]);
    expect(status).to.equal(0);
  });

  it("never takes the result of another selection from the cache", async () => {
    const workspace = chain();
    const selections = [
      [undefined, 4],
      [["app"], 3],
      [["other"], 1],
      [["middle", "other"], 3],
    ];
    for (const [only, increments] of [...selections, ...selections]) {
      await workspace.run({ only });
      expect(workspace.served("exe6/rom.srl")[0], String(only)).to.equal(increments);
    }
    workspace.mod("other", patchRom(0, "A"));
    await workspace.run({ only: ["other"] });
    expect(workspace.served("exe6/rom.srl").toString("latin1", 0, 1)).to.equal("A");
  });

  it("keeps the other mods' last runs in the cache", async () => {
    const workspace = new Workspace().mod("a", "").mod("b", "");
    await workspace.run();
    await workspace.mod("a", "print(1)").run({ only: ["a"] });
    expect((await workspace.run()).mods.map(({ cached }) => cached)).to.deep.equal([true, true]);
  });

  it("runs a safe mod that is off, and leaves the player's choices as they are", async () => {
    const config = 'enabled_mods = ["other"]\n[jackin]\nlauncher = false\n';
    const workspace = chain().write({ "chaudloader.toml": config });
    await workspace.run();
    const stored = () => [snapshot(workspace.exe), snapshot(process.env.JACKIN_STATE_DIR ?? workspace.exe)];
    const [before, listed] = [stored(), await listMods({ game: workspace.exe })];
    const report = await workspace.run({ only: [workspace.path("mods/middle")] });
    expect(statuses(report)).to.deep.equal({ base: "ok", middle: "ok" });
    expect(stored()).to.deep.equal(before);
    expect(await listMods({ game: workspace.exe })).to.deep.equal(listed);
    expect(readFileSync(workspace.path("chaudloader.toml"), "utf8")).to.equal(config);
  });

  it("starts no unsafe mod that is off, by name or as a dependency", async () => {
    const workspace = new Workspace()
      .mod("risky", 'print("ran")', { unsafe: true })
      .mod("lure", "", { manifest: 'depends = ["risky"]' })
      .write({ "chaudloader.toml": "enabled_mods = []" });
    const { mods } = await workspace.run({ only: ["lure"] });
    expect(mods.map(({ name, status }) => [name, status])).to.deep.equal([["lure", "failed"]]);
    const { status, stderr } = workspace.jackin("run", "--only", "risky");
    expect([status, stderr]).to.deep.equal([2, stderr.match(/.*risky is unsafe.*jackin enable.*\n/)?.[0]]);
  });

  it("suggests the nearest name", () => {
    const { status, stderr } = chain().jackin("run", "--only", "midle");
    expect(stderr).to.include('there is no mod named "midle" (did you mean "middle"?)');
    expect(status).to.equal(2);
  });
});
