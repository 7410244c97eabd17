import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { decode, encode } from "../../src/formats/wire.js";
import { readRecord, writeRecord } from "../../src/loader/cache/records.js";
import { SAVES_WATCH } from "../../src/protocol/saves.js";
import { BUTTONS, Gamepad } from "../support/gamepad.js";
import { openLauncher, settledScreen, STEPS, TITLE } from "../support/launcher.js";
import { closeWindows, keyboard, screenshot } from "../support/screen.js";
import { damaged, FALZAR, GREGAR, SteamSaves, saveWith } from "../support/steam-saves.js";
import { toWindowsPath } from "../support/wine.js";
import { WineGame } from "../support/wine-game.js";
import { patchRom, temporaryFolder } from "../support/workspace.js";

const DAY_MS = 24 * 3600 * 1000;
const NO_HOST = "no host was started";

describe("the backups of saves, in the game", () => {
  afterEach(() => closeWindows(TITLE));

  describe("over a series of launches", () => {
    let game, steam;
    before(() => {
      game = new WineGame().mod("first", patchRom(0, "F"));
      steam = new SteamSaves().write({ [GREGAR]: saveWith(1) });
    });

    const play = () => game.play(STEPS, steam.env);
    const reasons = () => steam.backups().map(({ reason }) => reason);

    /** Moves back all that tells when the last backup was made. */
    function letADayPass() {
      const name = fs.readdirSync(join(game.cache, "runs")).find((file) => file.endsWith(".saves"));
      const record = readRecord(game.cache, name);
      const watch = decode(SAVES_WATCH, record.subarray(4));
      const earlier = { ...watch, dayStart: watch.dayStart - DAY_MS, dayEnd: watch.dayEnd - DAY_MS };
      writeRecord(game.cache, name, Buffer.concat([record.subarray(0, 4), encode(SAVES_WATCH, earlier)]));
      const path = join(steam.backups().at(-1).folder, "backup.json");
      const stored = JSON.parse(fs.readFileSync(path, "utf8"));
      fs.writeFileSync(path, JSON.stringify({ ...stored, time: new Date(Date.parse(stored.time) - DAY_MS) }));
    }

    it("copies them before the first mod runs", async () => {
      await play();
      expect(steam.backups().map((backup) => backup.read())).to.eql([saveWith(1)]);
      expect(game.log.indexOf("<backed-up")).to.be.within(0, game.log.indexOf("<mod-running"));
    });

    it("starts no host on a new day where they have not changed", async () => {
      letADayPass();
      await play();
      expect(game.log).to.include(NO_HOST);
    });

    it("copies them on a new day where they have, and runs no mod for that", async () => {
      steam.write({ [GREGAR]: saveWith(2) });
      await play();
      expect(reasons()).to.eql(["first", "daily"]);
      expect(steam.backups()[1].mods).to.eql(["A mod 1.0.0"]);
      expect(game.log).to.include("No mod has changed.");
    });

    it("starts no host again that day", async () => {
      steam.write({ [GREGAR]: saveWith(3) });
      await play();
      expect(game.log).to.include(NO_HOST);
    });

    it("copies them that day too before other mods, and says that one is damaged", async () => {
      steam.write({ [FALZAR]: damaged(saveWith(4)) });
      game.mod("second", patchRom(1, "S"));
      await play();
      expect(reasons()).to.eql(["first", "daily", "mods-changed"]);
      expect(steam.backups()[2].read()).to.eql(saveWith(3));
      expect(game.log).to.include(`<trouble> the checksum of ${FALZAR} fails`);
    });

    it("finishes an interrupted restore before a warm launch", async () => {
      const [first, , last] = steam.backups();
      const note = join(steam.state, "saves/restoring-vol2.json");
      fs.writeFileSync(note, JSON.stringify({ id: first.id, replaced: last.id }));
      await play();
      expect(steam.read()).to.eql(saveWith(1));
      expect(fs.existsSync(note)).to.equal(false);
    });

    it("applies the mods where no backup can be written, and says so", async () => {
      game.mod("third", patchRom(2, "T"));
      await game.play(["start"], { ...steam.env, JACKIN_STATE_DIR: toWindowsPath(game.path(game.exeName)) });
      expect(game.log).to.include("<trouble> the saves were not backed up: ");
      expect(game.statuses).to.include({ third: "ok" });
    });
  });

  it("finds Steam in Linux's home folder, and keeps the backups there, outside the prefix", async () => {
    const home = temporaryFolder();
    const steam = new SteamSaves(join(home, ".local/share/Steam")).write({ [GREGAR]: saveWith(1) });
    steam.state = join(home, ".local/state/jackin");
    await new WineGame().play(["start"], { HOME: home, JACKIN_STATE_DIR: "", XDG_STATE_HOME: "" });
    expect(steam.backups().map((backup) => backup.read())).to.eql([saveWith(1)]);
  });

  describe("in the launcher", () => {
    let game, steam;
    before(async () => {
      game = new WineGame().mod("first", patchRom(0, "F"));
      steam = new SteamSaves().write({ [GREGAR]: saveWith(1) });
      await game.play(STEPS, steam.env);
      game.write({ "chaudloader.toml": "disable_autostart = true\n" });
    });

    async function restoringTheFirst(choose, env = {}) {
      steam.write({ [GREGAR]: saveWith(2), [FALZAR]: damaged(saveWith(3)) });
      const { launch, window } = await openLauncher(game, { env: { ...steam.env, ...env } });
      await choose(window);
      await game.logs("Restored 1 file.");
      expect(steam.read()).to.eql(saveWith(1));
      expect(steam.backups().at(-1).read()).to.eql(saveWith(2));
      await settledScreen();
      screenshot("saves-restored", 1280, 800);
      keyboard.press("Escape");
      await settledScreen();
      keyboard.press("Return");
      await launch.finished();
    }

    const slowly = async (...steps) => {
      for (const step of steps) {
        step();
        await settledScreen();
      }
    };

    it("restores one with the mouse", () =>
      restoringTheFirst(async (window) => {
        window.click(-760, -35);
        await game.logs("the backups are shown");
        await slowly(
          () => window.click(560, 140),
          () => screenshot("saves-confirm", 1280, 800),
          () => window.click(560, 203),
        );
      }));

    it("restores one with the keyboard", () =>
      restoringTheFirst(async () => {
        keyboard.press("F6");
        await game.logs("the backups are shown");
        const downs = steam
          .backups()
          .slice(1)
          .map(() => "Down");
        await slowly(...[...downs, "Return", "Left", "Return"].map((key) => () => keyboard.press(key)));
      }));

    it("restores one with a controller", () => {
      const gamepad = new Gamepad(game);
      return restoringTheFirst(async () => {
        await gamepad.press(BUTTONS.y);
        await game.logs("the backups are shown");
        const downs = steam
          .backups()
          .slice(1)
          .map(() => BUTTONS.down);
        await gamepad.press(...downs, BUTTONS.a, BUTTONS.left, BUTTONS.a);
      }, gamepad.env);
    });
  });
});
