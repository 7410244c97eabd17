import { readFileSync } from "node:fs";
import { expect } from "chai";
import { BUTTONS, Gamepad } from "../support/gamepad.js";
import { IS_OPEN, openLauncher, settledScreen, STEPS, TITLE } from "../support/launcher.js";
import { pressPlay, runAndNote } from "../support/manager.js";
import { closeWindows, coloursIn, focusWindow, keyboard, screenshot } from "../support/screen.js";
import { until, WineGame } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

const NO_HOST = "no host was started";
const LANGUAGE_BUTTON = [500, 30];
const JAPANESE_ROW = [100, 252];
const DETAILS_BUTTON = [565, 251];
const DETAIL_LINE = { x: 585, y: 347, width: 120 };
/** The detail pushes the last line of the pane down to here. */
const NEXT_LINE = { ...DETAIL_LINE, y: 376 };
const LEFT_STICK = 0x40;

describe("the manager's languages", () => {
  afterEach(() => closeWindows(TITLE));

  const configOf = (game) => readFileSync(game.path("chaudloader.toml"), "utf8");

  async function look(name) {
    await settledScreen();
    screenshot(name, 1280, 800);
  }

  it("are picked by mouse, keyboard and controller, and a failure's detail is one press away", async () => {
    const game = new WineGame()
      .mod("broken %s {mod} ##", 'error("oops")')
      .mod("fine", patchRom(0, "A"))
      .write({ "chaudloader.toml": "disable_autostart = true\n" });
    await runAndNote(pressPlay(game));
    const gamepad = new Gamepad(game);
    const { launch, window } = await openLauncher(game, { env: gamepad.env });
    await look("failure-en");
    expect(coloursIn(NEXT_LINE)).to.have.length(1);
    const withoutDetail = coloursIn(DETAIL_LINE);
    window.click(...DETAILS_BUTTON);
    await until(() => coloursIn(NEXT_LINE).length > 1, "the detail is shown");
    expect(coloursIn(DETAIL_LINE)).to.have.length.above(1).and.not.eql(withoutDetail);
    await look("failure-detail-en");

    window.click(...LANGUAGE_BUTTON);
    await game.logs("the languages are shown");
    await look("languages-en");
    window.click(...JAPANESE_ROW);
    await until(() => configOf(game).includes('language = "ja"'), "Japanese is saved");
    expect(game.log).to.include("the language is Japanese");
    await look("failure-ja");

    keyboard.press("F9");
    await game.logs("the languages are shown", 2);
    await look("languages-ja");
    keyboard.press("Up");
    await settledScreen();
    keyboard.press("Return");
    await until(() => configOf(game).includes('language = "en"'), "English is saved");

    await gamepad.press(LEFT_STICK);
    await game.logs("the languages are shown", 3);
    await gamepad.press(BUTTONS.up);
    await gamepad.press(BUTTONS.a);
    await until(() => configOf(game).includes('language = "system"'), "the system's is saved");
    gamepad.hold(BUTTONS.start);
    await launch.finished();
  });

  it("stay as picked where the game's folder is read-only", async () => {
    const game = new WineGame().write({ "chaudloader.toml": "disable_autostart = true\n" });
    const logs = (line) => until(() => game.fallbackLog.includes(line), line);
    await game.whileReadOnly(async () => {
      const first = game.start(STEPS);
      await logs(IS_OPEN);
      const window = focusWindow(TITLE);
      keyboard.press("F9");
      await logs("the languages are shown");
      window.click(...JAPANESE_ROW);
      await logs("the language is Japanese");
      await settledScreen();
      keyboard.press("F8");
      await first.finished();

      const second = game.start(STEPS);
      await until(() => !game.fallbackLog.includes("the languages are shown"), "the log starts anew");
      await logs(IS_OPEN);
      expect(game.fallbackLog).to.include("the language is Japanese");
      focusWindow(TITLE);
      keyboard.press("F8");
      await second.finished();
    });
  });

  it("follow the system's in a warm launch's overlay, while the log stays English", async () => {
    const game = new WineGame()
      .mod("a", patchRom(0, "A"))
      .write({ "chaudloader.toml": "[jackin]\nlauncher = false\n" });
    const japanese = { HOST_LC_ALL: "ja_JP.UTF-8" };
    await game.start(STEPS).finished();
    await game.remove("jackin.log").start(STEPS, japanese).finished();
    expect(game.log, "the stored overlay was English").not.to.include(NO_HOST);

    const launch = game.remove("jackin.log").start(["frames"], japanese);
    await until(() => launch.all("frame").length > 0, "the stand-in presents frames");
    focusWindow("^MegaMan");
    keyboard.press("F1");
    await game.logs("the overlay is open");
    keyboard.press("ctrl+s");
    await game.logs("Saved. Restart the game to apply it.");
    screenshot("overlay-ja", 1280, 800);
    game.write({ quit: "" });
    await launch.finished();
    expect(game.log)
      .to.include(NO_HOST)
      .and.not.match(/[\u3000-\u9fff]|cannot be shown/);
  });
});
