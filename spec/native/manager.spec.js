import { chmodSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { BUTTONS, Gamepad } from "../support/gamepad.js";
import {
  allowDrops,
  drop,
  IS_OPEN,
  marksServed,
  openLauncher,
  STEPS,
  TITLE,
  zippedMod,
} from "../support/launcher.js";
import { pressPlay, runAndNote } from "../support/manager.js";
import { closeWindows, keyboard } from "../support/screen.js";
import { withOverride } from "../support/wine.js";
import { WineGame } from "../support/wine-game.js";
import { patchRom, shipRom } from "../support/workspace.js";

const PATIENT = "# Mine\ndisable_autostart = true\n";
const SPOTS = {
  moveDown: [-60, 90],
  combine: [574, 252],
  newConfig: [150, 232],
  withoutMods: [-600, -35],
  play: [-105, -35],
};

const patientGame = () => new WineGame().write({ "chaudloader.toml": PATIENT });
const configOf = (game) => readFileSync(game.path("chaudloader.toml"), "utf8");

/** `b` erases what `a` wrote, and the launcher knows it. */
async function rivals() {
  const game = patientGame()
    .mod("a", patchRom(0, "A"))
    .mod("b", ...shipRom(1, "B"));
  await runAndNote(pressPlay(game));
  return game;
}

/** For each device, what the player does, starting with the first mod selected. */
const DEVICES = {
  mouse: ({ window }) =>
    Object.fromEntries(Object.entries(SPOTS).map(([act, spot]) => [act, () => window.click(...spot)])),
  keyboard: () => ({
    moveDown: () => keyboard.press("ctrl+Down"),
    combine: () => keyboard.press("Right", "space", "Left"),
    newConfig: () => keyboard.press("space"),
    withoutMods: () => keyboard.press("F8"),
    play: () => keyboard.press("Return"),
  }),
  controller: ({ gamepad }) => ({
    moveDown: () => gamepad.press(BUTTONS.rightTrigger),
    combine: () => gamepad.press(BUTTONS.right, BUTTONS.a),
    newConfig: () => gamepad.press(BUTTONS.a),
    withoutMods: () => gamepad.hold(BUTTONS.back),
    play: () => gamepad.hold(BUTTONS.start),
  }),
};

describe("the manager in the launcher", () => {
  afterEach(() => closeWindows(TITLE));

  for (const [device, actsOf] of Object.entries(DEVICES)) {
    describe(`by ${device}`, () => {
      async function open(game) {
        const gamepad = new Gamepad(game);
        gamepad.hold(0);
        const { launch, window } = await openLauncher(game, { env: gamepad.env });
        return { launch, player: actsOf({ window, gamepad }) };
      }

      it("combines two mods that collide, and moves one", async () => {
        const game = await rivals();
        const { launch, player } = await open(game);
        for (const act of ["combine", "moveDown", "play"]) await player[act]();
        expect(await marksServed(launch)).to.equal("AB");
        expect(configOf(game))
          .to.include(PATIENT)
          .and.include('combine = [ "b" ]')
          .and.include('order = [ "b", "a" ]');
      });

      it("replaces a config of zero bytes, keeps the old one, and plays once without mods", async () => {
        const game = new WineGame()
          .mod("a", patchRom(0, "A"))
          .write({ "chaudloader.toml": Buffer.alloc(64) });
        const { launch, player } = await open(game);
        await player.newConfig();
        await game.logs("The old file is kept as chaudloader.toml.broken");
        await player.withoutMods();
        expect(await marksServed(launch)).to.equal("");
        expect(readFileSync(game.path("chaudloader.toml.broken"))).to.deep.equal(Buffer.alloc(64));
        expect(configOf(game)).to.equal('enabled_mods = [ "a" ]\n');
      });
    });
  }

  it("lets the mod that lost win, at one press", async () => {
    const game = patientGame().mod("a", patchRom(0, "A")).mod("b", patchRom(0, "B"));
    await runAndNote(pressPlay(game));
    const { launch } = await openLauncher(game);
    keyboard.press("Right", "space", "Left", "Return");
    expect(await marksServed(launch)).to.equal("A");
  });

  it("moves no mod ahead of one that it depends on, and has the mods back after a launch without", async () => {
    const game = new WineGame().write({ "chaudloader.toml": "" });
    pressPlay(game.mod("a", patchRom(0, "A")).mod("b", "", { manifest: 'depends = ["a"]' }));
    const { launch } = await openLauncher(game, { env: { JACKIN_LAUNCHER: "1" } });
    keyboard.press("ctrl+Down");
    await game.logs('Not moved: "A mod" depends on');
    keyboard.press("F8");
    expect(await marksServed(launch)).to.equal("");
    expect(await game.command("doctor")).to.include("went on without mods");
    expect(await marksServed(game.start(STEPS))).to.equal("A");
    expect(game.log).not.to.include(IS_OPEN);
  });

  it("adds a dropped archive, refuses what is no mod, and opens a README's link", async () => {
    const game = patientGame().mod("a", "", {
      files: { "README.md": "Title\n===\n* see [this](http://127.0.0.1:9/a)" },
    });
    // With no browser, the link goes nowhere.
    const env = withOverride("winebrowser.exe=");
    const { launch } = await openLauncher(game, { steps: [allowDrops(game), ...STEPS], env });
    keyboard.press("Right", "space");
    await game.logs(" http://127.0.0.1:9/a");
    drop(game, { "ロック.zip": zippedMod(patchRom(1, "D")), "notes.txt": "" });
    await game.logs("Added ロック.zip.");
    expect(game.log).to.include("Not added: notes.txt: it is no mod");
    keyboard.press("Return");
    expect(await marksServed(launch)).to.equal("D");
  });

  it("opens by itself for a mods folder that cannot be read", async () => {
    const game = pressPlay(new WineGame().write({ "chaudloader.toml": "" }).mod("a", patchRom(0, "A")));
    chmodSync(game.path("mods"), 0);
    const { launch } = await openLauncher(game).finally(() => chmodSync(game.path("mods"), 0o755));
    keyboard.press("F5", "Return");
    expect(await marksServed(launch), "once that is mended").to.equal("A");
  });

  it("opens by itself for a download that cannot be loaded", async () => {
    const game = pressPlay(new WineGame().write({ "chaudloader.toml": "" }).mod("a", patchRom(0, "A")));
    const { launch } = await openLauncher(game.write({ "mods/cut.zip": zippedMod("").subarray(0, 90) }));
    keyboard.press("Return");
    expect(await marksServed(launch)).to.equal("A");
  });
});
