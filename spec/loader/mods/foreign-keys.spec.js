import { expect } from "chai";
import { checkMod, listMods } from "../../../src/index.js";
import { statuses, Workspace } from "../../support/workspace.js";

const withManifest = (manifest) => new Workspace().mod("m", "print(jackin.settings.hp)", { manifest });

describe("a manifest that chaudloader accepts", () => {
  for (const name of [
    "chaudloader",
    "Chaudloader >= 0.11",
    "chaudloader@0.15",
    "chaudloader v0.13",
    "jackin",
  ]) {
    it(`loads with depends = ["${name}"]`, async () => {
      const report = await withManifest(`depends = ["${name}"]`).run();
      expect([statuses(report), report.warnings]).to.deep.equal([{ m: "ok" }, []]);
    });
  }

  it("needs the loader even where its download was unpacked among the mods", async () => {
    const workspace = withManifest('depends = ["chaudloader"]').write({ "mods/chaudloader/dxgi.dll": "" });
    expect(statuses(await workspace.run()).m).to.equal("ok");
  });

  it("still needs a mod whose name starts as the loader's does", async () => {
    const [mod] = (await withManifest('depends = ["chaudloader-utils"]').run()).mods;
    expect(mod.error).to.include('"chaudloader-utils" is not in the mods folder');
  });

  it("waits for a mod that is named with a version, or beside things that are no names", async () => {
    const report = await withManifest('depends = ["y >= 1.0"]\nload_after = [3, "z"]')
      .mod("y", "")
      .mod("z", "")
      .run();
    expect(Object.entries(statuses(report)).join(" ")).to.equal("y,ok z,ok m,ok");
  });

  for (const [manifest, mistake, hp = "nil"] of [
    ['[settings]\ncolors = ["red"]\nhp = 5', "settings.colors must be true, false, a number or text", "5"],
    ["[settings]\nsince = 2023-04-14\nhp = 5", "settings.since must be", "5"],
    ["[settings]\nhp = nan", "settings.hp must be a number"],
    ["[settings.video]\nwidth = 3\nheight = 2", "settings.video.default must be"],
    ["[settings.hp]\ndefault = [1]", "settings.hp.default must be"],
    ["[settings.hp]\ndefault = 5\ndescription = { en = 'HP' }", "settings.hp.description must be", "5"],
    ["[settings.hp]\ndefault = 5\nmax = 'lots'", "settings.hp.max must be", "5"],
    ["[settings.hp]\ndefault = 5\nchoices = ['a']", "settings.hp.choices must be", "5"],
    ["[settings.hp]\ndefault = 0\nmin = 1", "settings.hp.default must be at least 1", "0"],
    ['settings = "settings.ini"', "settings must be a table"],
    ['[[settings]]\nname = "hp"', "settings must be a table"],
    ['[depends]\nchaudloader = ">=0.11"', "depends must be a list"],
    ['[[depends]]\nname = "base"', "depends must be a list"],
    ['depends = ""', "depends must be a list"],
    ["load_after = 10", "load_after must be a list"],
    ['Unsafe = "no"', "unsafe must be true or false"],
    ['Requires_Game = "BN6"', "requires_game must be"],
  ]) {
    it(`loads with ${JSON.stringify(manifest)}, warns, and fails check`, async () => {
      const workspace = withManifest(manifest);
      const { mods, warnings } = await workspace.run();
      expect(mods[0]).to.deep.include({ status: "ok", log: [hp] });
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(`m: info.toml: ${mistake}`);
      expect(checkMod(workspace.path("mods/m")).problems.join()).to.include(mistake);
    });
  }

  it("keeps a setting's sound limits beside a wrong one", async () => {
    const workspace = withManifest("[settings.hp]\ndefault = 5\nmin = 'one'\nmax = 9");
    const [mod] = (await workspace.write({ "mods/config/m.toml": "hp = 10" }).run()).mods;
    expect(mod.error).to.include("hp must be at most 9");
  });
});

describe("an unknown key of a setting", () => {
  for (const [line, advice] of [
    ['descripton = "x"', 'did you mean "description"'],
    ['desc = "x"', 'did you mean "description"'],
    ["mxa = 9", 'did you mean "max"'],
    ["Minimum = 1", 'did you mean "min"'],
    ["choises = [5]", 'did you mean "choices"'],
    ["step = 2", "a setting takes default, description"],
  ]) {
    it(`such as ${line} is a warning in run, list and check`, async () => {
      const workspace = withManifest(`[settings.hp]\ndefault = 5\n${line}`);
      const checked = checkMod(workspace.path("mods/m"));
      expect(checked.ok).to.equal(true);
      for (const { warnings } of [await workspace.run(), await listMods({ game: workspace.exe }), checked]) {
        expect(warnings).to.have.length(1);
        expect(warnings[0])
          .to.include(`"${line.split(" ")[0]}" in [settings.hp]`)
          .and.include(advice);
      }
    });
  }

  it("is named where it is the default that is misspelt", async () => {
    const { warnings } = await withManifest("[settings]\nhp = { defualt = 5 }").run();
    expect(warnings[0]).to.include('"defualt" in [settings.hp] is ignored (did you mean "default"?)');
  });

  it("is none in another letter case", async () => {
    const { mods, warnings } = await withManifest("[settings.hp]\nDefault = 5\nMAX = 9").run();
    expect([mods[0].log, warnings]).to.deep.equal([["5"], []]);
  });
});
