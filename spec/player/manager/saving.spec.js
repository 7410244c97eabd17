import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { listed, pressPlay } from "../../support/manager.js";
import { statuses, Workspace } from "../../support/workspace.js";

const SETTINGS = '[settings]\nhard = false\nhp = { default = 100, max = 999 }\nspeed = 1.5\nhero = "Lan"\n';
const PRINT_SETTINGS = "local s = jackin.settings print(s.hard, s.hp, s.speed, s.hero)";

const textOf = (game, name) => readFileSync(game.path(name), "utf8");
const gameWithSettings = () => new Workspace().mod("m", PRINT_SETTINGS, { manifest: SETTINGS });
const edit = (game, values) => pressPlay(game, { m: { settings: Object.entries(values) } });

describe("saving the manager's choices", () => {
  it("changes only enabled_mods in the config", async () => {
    const config = (name) =>
      `# Mine\r\nenabled_mods = [ "${name}" ] # on\r\n\r\n[jackin]\r\noverlay = false\r\n`;
    const game = new Workspace()
      .mod("a", "")
      .mod("b", "")
      .write({ "chaudloader.toml": config("a") });
    pressPlay(game, { a: { enabled: false }, b: { enabled: true } });
    expect(textOf(game, "chaudloader.toml")).to.equal(config("b"));
    expect(statuses(await game.run())).to.deep.equal({ a: "disabled", b: "ok" });
  });

  it("leaves the config as it is where no tick changed", () => {
    const config = "enabled_mods = [\n  'b', # first\n  'a',\n]\n";
    const game = pressPlay(new Workspace().mod("a", "").mod("b", "").write({ "chaudloader.toml": config }));
    expect(textOf(game, "chaudloader.toml")).to.equal(config);
  });

  it("keeps the tick of a mod that is away for now", () => {
    const game = new Workspace().mod("a", "").write({ "chaudloader.toml": 'enabled_mods = ["away"]\n' });
    pressPlay(game, { a: { enabled: true } });
    expect(textOf(game, "chaudloader.toml")).to.equal('enabled_mods = [ "a", "away" ]\n');
  });

  it("gives the mod each kind of setting", async () => {
    const game = edit(gameWithSettings(), { hard: "true", hp: "500", speed: "2", hero: '熱斗 "\\ #' });
    expect((await game.run()).mods[0].log).to.deep.equal(['true\t500\t2.0\t熱斗 "\\ #']);
  });

  it("keeps the comments and other values in a mod's settings", () => {
    const file = (hp) => `# Mine\nhard = true\nhp = ${hp} # tough\n`;
    const game = edit(gameWithSettings().write({ "mods/config/m.toml": file(1) }), { hp: "2" });
    expect(textOf(game, "mods/config/m.toml")).to.equal(file(2));
  });

  it("changes a setting that the player wrote under a [settings] header", async () => {
    const game = gameWithSettings().write({ "mods/config/m.toml": "[settings]\nhard = true\nhp = 1\n" });
    expect((await edit(game, { hp: "2" }).run()).mods[0].log).to.deep.equal(["true\t2\t1.5\tLan"]);
  });

  it("refuses a value out of range, and saves the ticks all the same", () => {
    const game = gameWithSettings();
    const changes = { m: { enabled: false, settings: [["hp", "1000"]] } };
    expect(() => pressPlay(game, changes)).to.throw(/config\/m\.toml.*hp.*at most 999/);
    expect(existsSync(game.path("mods/config/m.toml"))).to.equal(false);
    expect(listed(game, "enabled")).to.deep.equal({ m: false });
  });
});
