// The files are byte for byte what the launcher of jackin 0.1.0 stored for these mods.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { zipFiles } from "../../../src/game/sample/game-files.js";
import { listed, managerOf, pressPlay } from "../../support/manager.js";
import { chumodImage } from "../../support/native-images.js";
import { statuses, Workspace } from "../../support/workspace.js";

const STORED = {
  "chaudloader.toml":
    'enabled_mods = [ "Double-1.0", "bad", "risky", "ロック" ]\r\n# Mine\r\ndeveloper_mode = false\r\nfuture = 1\r\n\r\n' +
    '[jackin]\r\noverlay_key = "F2"\r\ntimeout = 12\r\nkeep_partial = ["ロック"]\r\n',
  "jackin-state.json":
    '{"version":1,"seen":[["Double-1.0",false],["bad",false],["cam.dll",true],["off",false],["risky",true],["ロック",false]],' +
    '"failures":[["bad","init.lua:1: oops"]],"hasNews":true,' +
    '"conflicts":[{"target":"exe6.dat: exe6/rom.srl at 0x0","mods":["Double-1.0","ロック"]}]}\n',
  "mods/config/Double-1.0.toml": 'name = "熱斗 \\"x\\""\nrate = 2.0\nhp = 9007199254740993\nhard = true\n',
  "mods/config/ロック.toml": "hp = 5\n",
};
const SETTINGS = '[settings]\nhard = false\nhp = 100\nrate = 1.5\nname = "Lan"';
const PRINT = "local s = jackin.settings print(s.hard, s.hp, s.rate, s.name)";

const storedGame = () =>
  new Workspace()
    .write({
      ...STORED,
      "mods/Double-1.0.zip": zipFiles({
        "Double/info.toml": `title = "Double"\nversion = "1.0.0"\n${SETTINGS}`,
        "Double/init.lua": PRINT,
      }),
      "mods/cam.dll": chumodImage(),
    })
    .mod("ロック", PRINT, { manifest: SETTINGS })
    .mod("off", "")
    .mod("risky", "", { unsafe: true })
    .mod("bad", 'error("oops")');

describe("what jackin 0.1.0 stored", () => {
  it("runs the same mods with the same settings", async () => {
    const report = await storedGame().run();
    expect(statuses(report)).to.deep.equal({
      "Double-1.0": "ok",
      bad: "failed",
      "cam.dll": "disabled",
      off: "disabled",
      risky: "ok",
      ロック: "ok",
    });
    expect(report.mods.flatMap(({ log }) => log)).to.deep.equal([
      'true\t9007199254740993\t2.0\t熱斗 "x"',
      "false\t5\t1.5\tLan",
    ]);
    expect(report.warnings).to.deep.equal([]);
  });

  it("opens in the manager with no mod new, and with its failure and its collision", () => {
    const game = storedGame();
    expect(managerOf(game).config).to.deep.include({
      timeoutSeconds: 12,
      keepPartial: ["ロック"],
      overlayKey: { name: "F2", code: 0x71 },
    });
    expect(Object.values(listed(game, "isNew"))).to.deep.equal(Array(6).fill(false));
    expect(listed(game, "lastError").bad).to.equal("init.lua:1: oops");
    expect(listed(game, "collisions").ロック).to.deep.equal([
      { other: "Double-1.0", places: "exe6.dat: exe6/rom.srl at 0x0", remedy: "", combinable: "" },
    ]);
  });

  it("gains one line from a move, and loses nothing", () => {
    const order = ["ロック", "Double-1.0", "bad", "cam.dll", "off", "risky"];
    const game = pressPlay(storedGame(), {}, order);
    const textOf = (name) => readFileSync(game.path(name), "utf8");
    const added = `order = [ "${order.join('", "')}" ]\r\n`;
    expect(textOf("chaudloader.toml")).to.equal(
      STORED["chaudloader.toml"].replace("overlay_key", `${added}overlay_key`),
    );
    for (const name of Object.keys(STORED).filter((path) => path.startsWith("mods/")))
      expect(textOf(name)).to.equal(STORED[name]);
  });
});
