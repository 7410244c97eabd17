import { expect } from "chai";
import { listMods } from "../../../src/index.js";
import { statuses, Workspace } from "../../support/workspace.js";

function withMods(manifests, scripts = {}) {
  const workspace = new Workspace();
  for (const [name, manifest] of Object.entries(manifests))
    workspace.mod(name, scripts[name] ?? "", { manifest });
  return workspace;
}

describe("depends and load_after", () => {
  it("move only the mod that waits", async () => {
    const workspace = withMods({ a: 'depends = ["C"]', b: 'load_after = ["absent"]', c: "", d: "" });
    expect(Object.entries(statuses(await workspace.run())).join(" ")).to.equal("b,ok c,ok a,ok d,ok");
    expect((await listMods({ game: workspace.exe })).mods.map((mod) => mod.name).join()).to.equal("b,c,a,d");
  });

  it("fail the mods that need a failed one, root cause first", async () => {
    const report = await withMods(
      { a: 'depends = ["b"]', b: 'depends = ["c"]', c: "", d: 'load_after = ["c"]' },
      { c: "error('boom')" },
    ).run();
    expect(Object.entries(statuses(report)).join(" ")).to.equal("c,failed b,failed a,failed d,ok");
    expect(report.mods[2].error).to.equal(
      '"c" failed: init.lua:1: boom\na depends on b, which depends on c.',
    );
  });

  it("say why a dependency is not there", async () => {
    const workspace = withMods({
      a: 'depends = ["bse"]',
      b: 'depends = ["base"]',
      base: "",
      c: 'depends = ["old"]',
      old: 'requires_game = ["Vol1"]',
    });
    const report = await workspace
      .write({ "chaudloader.toml": 'enabled_mods = ["a", "b", "c", "old"]' })
      .run();
    const errorOf = (name) => report.mods.find((mod) => mod.name === name).error;
    expect(errorOf("a")).to.include('"bse" is not in the mods folder (did you mean "base"?)');
    expect(errorOf("b")).to.include('"base" is disabled');
    expect(errorOf("c")).to.include('"old" was skipped: it is for Vol1');
  });

  it("show a cycle whole, and run what is outside it", async () => {
    const report = await withMods({
      a: 'depends = ["b"]',
      b: 'depends = ["c"]',
      c: 'load_after = ["d"]',
      d: 'depends = ["b"]',
      e: 'load_after = ["b"]',
      f: 'depends = ["f"]',
    }).run();
    expect(Object.entries(statuses(report)).join(" ")).to.equal(
      "b,failed c,failed d,failed f,failed a,failed e,ok",
    );
    expect(report.mods[0].error).to.include("b -> c -> d -> b");
    expect(report.mods[3].error).to.include("f -> f");
  });
});
