import { readFileSync } from "node:fs";
import { expect } from "chai";
import { BUTTONS, Gamepad } from "../support/gamepad.js";
import { allowDrops, drop, zippedMod } from "../support/launcher.js";
import { focusWindow, keyboard } from "../support/screen.js";
import { until, WineGame } from "../support/wine-game.js";

const [IS_OPEN, IS_CLOSED] = ["the overlay is open", "the overlay is closed"];
const [KEY_J, KEY_F1] = [0x4a, 0x70];
const NO_INPUT = { asyncKey: false, directInputKey: false, buttons: 0, keys: 0, clicks: 0 };
const ALL_INPUT = { asyncKey: true, directInputKey: true, buttons: BUTTONS.b, keys: 1, clicks: 1 };

describe("the overlay", () => {
  let game, gamepad, launch, window;

  async function start(settings) {
    game = new WineGame().mod("a", "").mod("b", "").configure("# Mine", settings);
    gamepad = new Gamepad(game);
    launch = game.start([allowDrops(game), "frames"], gamepad.env);
    await laterFrame();
    window = focusWindow("^MegaMan");
  }

  function quit() {
    game.write({ quit: "" });
    return launch.finished();
  }

  /** A frame by which all input so far has arrived. */
  async function laterFrame() {
    const count = launch.all("frame").length + 5;
    await until(() => launch.all("frame").length >= count, "the stand-in presents frames");
    return launch.all("frame").at(-1);
  }

  /** Does `act`, and waits for one more such line in the log. */
  async function logAfter(act, line) {
    const times = game.log.split(line).length;
    act();
    await game.logs(line, times);
    gamepad.hold(0);
    return laterFrame();
  }

  const hotkey = () => keyboard.press("F1");

  /** Clicks, holds a key and a button, and returns what the stand-in got of that. */
  async function inputReceived() {
    const presses = () => launch.all("key").filter(({ code }) => code === KEY_J).length;
    const [keysBefore, clicksBefore] = [presses(), launch.all("click").length];
    window.click(4, 4);
    keyboard.hold("j");
    gamepad.hold(BUTTONS.b);
    const { asyncKey, directInputKey, buttons } = await laterFrame();
    keyboard.release("j");
    gamepad.hold(0);
    await laterFrame();
    // A held key repeats.
    const keys = Math.min(1, presses() - keysBefore);
    return { asyncKey, directInputKey, buttons, keys, clicks: launch.all("click").length - clicksBefore };
  }

  describe("over one run of the game", () => {
    before(() => start());
    after(quit);

    it("leaves the picture and the input alone until it is opened", async () => {
      expect(await inputReceived()).to.deep.equal(ALL_INPUT);
      expect(launch.all("frame").filter((frame) => frame.drawnOn)).to.deep.equal([]);
    });

    it("opens on F1, which the game does not get", async () => {
      expect(await logAfter(hotkey, IS_OPEN)).to.include({ drawnOn: true });
      expect(launch.all("key").map(({ code }) => code)).not.to.include(KEY_F1);
    });

    it("saves an unticked mod in the config, and keeps the comments there", async () => {
      await logAfter(() => keyboard.press("space", "ctrl+s"), "Saved.");
      const config = readFileSync(game.path("chaudloader.toml"), "utf8");
      expect(config).to.include('enabled_mods = [ "b" ]').and.include("# Mine");
    });

    it("adds a dropped archive, and saves a move of it", async () => {
      await logAfter(() => drop(game, { "c.zip": zippedMod("") }), "Added c.zip.");
      await gamepad.press(BUTTONS.leftTrigger);
      await logAfter(() => gamepad.hold(BUTTONS.start), "Saved.");
      const config = readFileSync(game.path("chaudloader.toml"), "utf8");
      expect(config).to.include('order = [ "a", "c", "b" ]').and.include('enabled_mods = [ "c", "b" ]');
    });

    it("keeps keys, clicks and the controller from the game", async () => {
      expect(await inputReceived()).to.deep.equal(NO_INPUT);
    });

    it("lets the game resize its buffers, and draws on the new ones", async () => {
      game.write({ resize: "" });
      expect(await laterFrame()).to.include({ width: 1000, drawnOn: true });
      expect(launch.one("resize").result).to.equal(0);
    });

    it("stops drawing and gives the input back when it is closed", async () => {
      expect(await logAfter(hotkey, IS_CLOSED)).to.include({ drawnOn: false });
      expect(await inputReceived()).to.deep.equal(ALL_INPUT);
    });

    it("opens on both sticks, and closes on Back", async () => {
      expect(await logAfter(() => gamepad.hold(BUTTONS.bothSticks), IS_OPEN)).to.include({ drawnOn: true });
      expect(await logAfter(() => gamepad.hold(BUTTONS.back), IS_CLOSED)).to.include({ drawnOn: false });
    });

    it("has restored the game's render state after every frame that it drew", () => {
      const drawn = launch.all("frame").filter((frame) => frame.drawnOn);
      expect([...new Set(drawn.map((frame) => frame.changedState))]).to.deep.equal([""]);
    });
  });

  describe("as configured", () => {
    afterEach(quit);

    it("opens on overlay_key, and leaves F1 to the game", async () => {
      await start('overlay_key = "insert"');
      hotkey();
      expect(await logAfter(() => keyboard.press("Insert"), IS_OPEN)).to.include({ drawnOn: true });
      expect(launch.one("key").code).to.equal(KEY_F1);
    });

    it("is not there with overlay = false", async () => {
      await start("overlay = false");
      hotkey();
      expect(await laterFrame()).to.include({ drawnOn: false });
      expect(launch.one("key").code).to.equal(KEY_F1);
    });
  });
});
