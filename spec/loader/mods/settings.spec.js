import { expect } from "chai";
import { Workspace } from "../../support/workspace.js";

const DECLARED = `[settings]
hard = false
scale = 1.0
hp = { default = 100, min = 1, max = 999 }
mode = { default = "a", choices = ["a", "b"] }`;
const PRINT = "local s = jackin.settings print(s.hard, s.scale, s.hp, s.mode)";

function runWith(overrides, manifest = DECLARED) {
  return new Workspace()
    .mod("m", PRINT, { manifest })
    .write(overrides === undefined ? {} : { "mods/Config/M.toml": overrides })
    .run();
}

describe("settings", () => {
  for (const [overrides, printed] of [
    [undefined, "false 1.0 100 a"],
    ['hard = true\nscale = 2\nHP = 999\nmode = "b"', "true 2.0 999 b"],
    [Buffer.from("\uFEFF[settings]\r\nscale = 0.5\r\n", "utf16le"), "false 0.5 100 a"],
  ]) {
    it(`reach Lua as ${printed}`, async () => {
      expect((await runWith(overrides)).mods[0].log).to.deep.equal([printed.replaceAll(" ", "\t")]);
    });
  }

  for (const [overrides, message] of Object.entries({
    'hard = "yes"': "hard must be true or false",
    "hp = 1.5": "hp must be a whole number, such as 100",
    "hp = 1000": "hp must be at most 999",
    'mode = "c"': 'mode must be one of "a", "b"',
    "hp = ": "not valid TOML",
  })) {
    it(`fail the mod for ${overrides}`, async () => {
      expect((await runWith(overrides)).mods[0].error)
        .to.include("mods/Config/M.toml")
        .and.include(message);
    });
  }

  it("warn of a misspelt name", async () => {
    expect((await runWith("scael = 2")).warnings.join()).to.include(
      'no setting "scael" (did you mean "scale"?)',
    );
  });

  it("are an input of the cache", async () => {
    const workspace = new Workspace().mod("m", "print(jackin.settings.hp)", { manifest: DECLARED });
    await workspace.run();
    for (const hp of ["5", "6"])
      expect((await workspace.write({ "mods/config/m.toml": `hp = ${hp}` }).run()).mods[0].log).to.deep.equal(
        [hp],
      );
  });
});
