import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { BUTTONS, Gamepad } from "../support/gamepad.js";
import { IS_OPEN, marksServed, openLauncher, settledScreen, STEPS, TITLE } from "../support/launcher.js";
import { pressPlay, runAndNote } from "../support/manager.js";
import {
  closeWindows,
  coloursIn,
  focusWindow,
  keyboard,
  screenDigest,
  screenshot,
  showsText,
} from "../support/screen.js";
import { withOverride } from "../support/wine.js";
import { until, WineGame } from "../support/wine-game.js";
import { patchRom } from "../support/workspace.js";

const COUNTDOWN_MS = 5000;
const [FIRST_TICK_BOX, OPEN_FOLDER, PLAY] = [
  [53, 137],
  [-277, -35],
  [-105, -35],
];

const FIRST_ROW = { x: 300, y: 196, width: 240 };
const FAILED_BADGE = "483e58";
const UNSAFE_BADGE = "484a53";

const gameWith = (config = "") => new WineGame().write({ "chaudloader.toml": config });
/** Only the player starts this game, however slow the machine. */
const patientGame = () => gameWith("disable_autostart = true\n");
const addUnsafeMod = (game) => game.mod("risky", patchRom(0, "U"), { unsafe: true });

async function playThroughLauncher(game, options) {
  const { launch } = await openLauncher(game, options);
  keyboard.press("Return");
  return marksServed(launch);
}

async function playWithoutLauncher(game, steps = STEPS, env = {}) {
  const marks = await marksServed(game.start(steps, env));
  expect(game.log).not.to.include(IS_OPEN);
  return marks;
}

async function holdingShift(action) {
  keyboard.hold("Shift_L");
  try {
    return await action();
  } finally {
    keyboard.release("Shift_L");
  }
}

describe("the launcher", () => {
  // A failed test's window would take the next test's input.
  afterEach(() => closeWindows(TITLE));

  describe("with a new unsafe mod", () => {
    it("serves it once it is ticked with the mouse", async () => {
      const { launch, window } = await openLauncher(addUnsafeMod(patientGame()));
      window.click(...FIRST_TICK_BOX);
      window.click(...PLAY);
      expect(await marksServed(launch)).to.equal("U");
    });

    it("serves it once it is ticked with the keyboard", async () => {
      const game = addUnsafeMod(patientGame()).mod("tame", patchRom(1, "T"));
      const { launch } = await openLauncher(game);
      keyboard.press("space", "Down", "space", "Return");
      expect(await marksServed(launch)).to.equal("U");
    });

    it("serves it once it is ticked with a controller", async () => {
      const game = addUnsafeMod(patientGame()).mod("tame", patchRom(1, "T"));
      const gamepad = new Gamepad(game);
      const { launch } = await openLauncher(game, { env: gamepad.env });
      await gamepad.press(BUTTONS.a, BUTTONS.down, BUTTONS.a);
      gamepad.hold(BUTTONS.start);
      expect(await marksServed(launch)).to.equal("U");
    });
  });

  describe("over a series of launches", () => {
    let game;
    before(() => (game = addUnsafeMod(gameWith()).mod("tame", patchRom(1, "T"))));

    it("counts down when left alone, and plays without the new unsafe mod", async () => {
      const { launch } = await openLauncher(game);
      expect(await marksServed(launch)).to.equal("T");
      expect(launch.one("window").microseconds).to.be.above(COUNTDOWN_MS * 1000);
    });

    it("stays away from the next launch, which needs no host", async () => {
      expect(await playWithoutLauncher(game)).to.equal("T");
      expect(game.log).to.include("no host was started");
    });

    it("opens while Shift is held", async () => {
      const { launch } = await holdingShift(() => openLauncher(game));
      keyboard.press("Return");
      expect(await marksServed(launch)).to.equal("T");
      expect(await playWithoutLauncher(game), "once it is released").to.equal("T");
    });

    it("opens for a launch option", async () => {
      expect(await playThroughLauncher(game, { steps: [...STEPS, "--jackin-launcher"] })).to.equal("T");
      expect(await playThroughLauncher(game, { env: { JACKIN_LAUNCHER: "1" } })).to.equal("T");
    });

    it("opens while a shoulder button is held", async () => {
      const gamepad = new Gamepad(game);
      gamepad.hold(BUTTONS.leftShoulder);
      const steps = [["load-module", "xinput1_4.dll"], ...STEPS];
      const { launch } = await openLauncher(game, { steps, env: gamepad.env });
      gamepad.hold(BUTTONS.start);
      expect(await marksServed(launch)).to.equal("T");
      game.remove("xinput1_4.dll");
    });

    it("opens once after a new failure", async () => {
      game.mod("tame", 'error("broken")');
      await playWithoutLauncher(game);
      expect(game.statuses.tame).to.equal("failed");
      await playThroughLauncher(game);
      await playWithoutLauncher(game);
    });

    it("never opens with launcher = false, even for Shift and a new mod", async () => {
      game.configure('disable_autostart = true\nenabled_mods = ["fresh"]').mod("fresh", patchRom(2, "F"));
      expect(await holdingShift(() => playWithoutLauncher(game))).to.equal("F");
    });
  });

  it("waits for the player with disable_autostart", async () => {
    const { launch } = await openLauncher(patientGame().mod("tame", patchRom(1, "T")));
    await sleep(COUNTDOWN_MS + 1500);
    expect(launch.all("window")).to.deep.equal([]);
    focusWindow(TITLE).click(...PLAY);
    expect(await marksServed(launch)).to.equal("T");
  });

  it("lets the game start where it cannot be drawn, with the mods that the config lists", async () => {
    const game = addUnsafeMod(gameWith('enabled_mods = ["tame"]\n')).mod("tame", patchRom(1, "T"));
    expect(await playWithoutLauncher(game, STEPS, withOverride("d3d11="))).to.equal("T");
    expect(game.log).to.include("the launcher cannot be shown");
  });

  it("keeps a new unsafe mod off where it cannot be drawn, until the log's command is run", async () => {
    const game = addUnsafeMod(gameWith()).mod("tame", patchRom(1, "T"));
    game.mod("other", patchRom(2, "O"), { unsafe: true });
    const play = () => playWithoutLauncher(game, STEPS, withOverride("d3d11="));
    expect([await play(), await play()]).to.deep.equal(["T", "T"]);
    expect(game.log).to.include('jackin\\jackin.cmd enable "risky"');
    await game.command("enable", "risky");
    expect(await play()).to.equal("UT");
  });

  it("remembers ticks, order and settings for a read-only folder, whose next launch is warm", async () => {
    const manifest = "[settings]\nhard = false\n";
    const game = addUnsafeMod(gameWith()).mod("a", "print(jackin.settings.hard)", { manifest });
    await game.whileReadOnly(async () => {
      const launch = game.start(STEPS);
      await until(() => game.fallbackLog.includes(IS_OPEN), "the launcher is open");
      focusWindow(TITLE);
      // The unsafe mod starts selected.
      keyboard.press("space", "Up", "Right", "space", "Left", "ctrl+Down", "Return");
      expect(await marksServed(launch)).to.equal("U");
      expect(await game.command("list")).to.match(/risky.*enabled +a /s);
      expect(await marksServed(game.start(STEPS))).to.equal("U");
      expect(game.fallbackLog).to.include("no host was started").and.include("[a] true");
      expect(await game.command("doctor")).to.include("applied the mods, and the game exited");
      await game.command("disable", "risky");
      expect(await marksServed(game.start(STEPS))).to.equal("");
      expect(game.fallbackLog).not.to.include(IS_OPEN);
    });
    game.write({ "chaudloader.toml": 'enabled_mods = ["risky"]' });
    expect(await playWithoutLauncher(game), "once the config's own list is edited").to.equal("U");
  });

  it("ignores Alt+Enter, and then brings the game's window to the front", async () => {
    const { launch, window } = await openLauncher(patientGame(), { steps: ["background-window"] });
    const size = window.size();
    keyboard.press("alt+Return");
    await settledScreen();
    expect(window.size()).to.deep.equal(size);
    window.click(...PLAY);
    expect((await launch.finished()).one("background-window").isInFront).to.equal(true);
  });

  it("leaves the game's window where it is if it was not shown", async () => {
    const launch = await gameWith().play(["background-window"]);
    expect(launch.one("background-window").isInFront).to.equal(false);
  });

  it("finds a mod that was added meanwhile on Refresh, and keeps the ticks", async () => {
    const game = addUnsafeMod(patientGame());
    const { launch } = await openLauncher(game);
    game.mod("tame", patchRom(1, "T"));
    keyboard.press("space", "F5", "Return");
    expect(await marksServed(launch)).to.equal("UT");
  });

  it("gives a mod the setting that was edited", async () => {
    const manifest = "[settings]\nhard = false\n";
    const game = patientGame().mod("m", "print(jackin.settings.hard)", { manifest });
    const { launch } = await openLauncher(game);
    keyboard.press("Right", "space", "Left", "Return");
    await launch.finished();
    expect(game.printed("m")).to.deep.equal(["true"]);
    expect(readFileSync(game.path("mods/config/m.toml"), "utf8")).to.include("hard = true");
  });

  it("hands a mod's link and the mods folder to the shell", async () => {
    const game = patientGame().mod("m", "", { manifest: 'url = "http://127.0.0.1:9/a b"' });
    // With no browser, the link goes nowhere.
    const env = withOverride("winebrowser.exe=");
    const { launch, window } = await openLauncher(game, { env });
    keyboard.press("Right", "space");
    await game.logs(" http://127.0.0.1:9/a%20b");
    window.click(...OPEN_FOLDER);
    await game.logs("\\exe\\mods\\");
    // Wine's file manager may cover the launcher, so the keyboard plays.
    focusWindow(TITLE);
    keyboard.press("Return");
    await launch.finished();
    closeWindows("mods|Explorer");
  });

  it("shows both badges in the row of an unsafe mod that has failed", async () => {
    const game = gameWith('enabled_mods = ["m"]\n').mod("m", 'error("broken")', { unsafe: true });
    await runAndNote(pressPlay(game));
    const { launch } = await openLauncher(game, { env: { JACKIN_LAUNCHER: "1" } });
    await until(() => coloursIn(FIRST_ROW).includes(FAILED_BADGE), "the row shows Failed");
    await settledScreen();
    screenshot("failed-and-unsafe", 1280, 800);
    expect(coloursIn(FIRST_ROW)).to.include.members([FAILED_BADGE, UNSAFE_BADGE]);
    keyboard.press("Return");
    await launch.finished();
  });

  it("draws Japanese titles with glyphs of their own", async () => {
    const game = patientGame().mod("m", "");
    const { launch } = await openLauncher(game);
    await until(showsText, "the launcher is drawn");
    const pictureWith = async (title) => {
      const before = await settledScreen();
      game.write({ "mods/m/info.toml": `title = "${title}"\nversion = "1.0.0"\n` });
      keyboard.press("F5");
      await until(() => screenDigest() !== before, `${title} looks unlike the title before it`);
      return settledScreen();
    };
    // Without glyphs, titles of one length would be the same row of question marks.
    const [kana, kanji] = [await pictureWith("ロックマン"), await pictureWith("電脳獣伝説")];
    expect(kanji).not.to.equal(kana);
    expect(await pictureWith("ロックマン"), "nothing but the title changes the picture").to.equal(kana);
    keyboard.press("Return");
    await launch.finished();
  });
});
