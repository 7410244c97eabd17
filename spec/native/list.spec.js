import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { BUTTONS, Gamepad } from "../support/gamepad.js";
import { marksServed, openLauncher, settledScreen, TITLE } from "../support/launcher.js";
import { png } from "../support/png.js";
import { closeWindows, colourAt, coloursIn, focusWindow, keyboard, screenshot } from "../support/screen.js";
import { until, WineGame } from "../support/wine-game.js";
import { MANIFEST, patchRom, temporaryFolder } from "../support/workspace.js";

const PATIENT = "disable_autostart = true\n";
const filled = (side, colour) => png(side, side, () => `${colour}ff`);
const showsColour = (colour, x, width) =>
  until(
    () =>
      Array.from({ length: 40 }, (_, row) => coloursIn({ x, y: row * 20, width }))
        .flat()
        .includes(colour),
    `${colour} is on the screen`,
  );

describe("the launcher's list", () => {
  afterEach(() => closeWindows(TITLE));

  it("shows pictures, and searches, filters and ticks many at once, but approves nothing", async () => {
    const files = {
      "icon.png": filled(300, "ff8000"),
      "shot.png": filled(120, "00c000"),
      "cut.png": filled(120, "00c000").subarray(0, 50),
      "README.md": "# Chips\nBefore\n\n![a shot](shot.png)\n\n![a damaged one](cut.png)",
    };
    const game = new WineGame()
      .write({ "chaudloader.toml": `${PATIENT}enabled_mods = ["a", "b", "c", "trusted"]\n` })
      .mod("a", patchRom(0, "A"), { manifest: 'icon = "icon.png"\ndescription = "Stronger chips"', files })
      .mod("b", patchRom(1, "B"), {
        manifest: 'icon = "i.png"\ndescription = "New music"',
        files: { "i.png": filled(16, "c000c0") },
      })
      .mod("c", patchRom(2, "C"))
      .mod("risky", patchRom(3, "R"), { unsafe: true })
      .mod("trusted", patchRom(4, "T"), { unsafe: true });
    const { launch } = await openLauncher(game);
    keyboard.press("ctrl+f");
    keyboard.type("stronger");
    keyboard.press("Return", "ctrl+f", "BackSpace", "Return");
    await showsColour("ff8000", 100, 150);
    await showsColour("c000c0", 100, 150);
    await showsColour("00c000", 600, 200);
    await game.logs("cut.png is not shown");
    screenshot("list", 1280, 800);
    // The menu's last lines are all on, all off and remove.
    keyboard.press("ctrl+o", "Up", "Up", "Return", "ctrl+o", "Up", "Up", "Up", "Return");
    await game.logs("1 unsafe mod stays off");
    keyboard.press("ctrl+f");
    keyboard.type("music");
    keyboard.press("Return", "space", "ctrl+f", "BackSpace", "Return");
    // Among those that are on, the second is c.
    keyboard.press("ctrl+o", "Down", "Return", "Down", "space", "Return");
    expect(await marksServed(launch)).to.equal("AT");
  });

  it("removes a mod and undoes that by keyboard, mouse and controller, and moves no link's target", async () => {
    const game = new WineGame().write({ "chaudloader.toml": `${PATIENT}[jackin]\nlanguage = "ja"\n` });
    for (const [place, name] of ["a", "b"].entries()) game.mod(name, patchRom(place, name));
    const elsewhere = temporaryFolder();
    writeFiles(elsewhere, { "work/info.toml": MANIFEST, "work/init.lua": patchRom(2, "l") });
    fs.symlinkSync(join(elsewhere, "work"), game.path("mods/linked"));
    const gamepad = new Gamepad(game);
    gamepad.hold(0);
    const { launch, window } = await openLauncher(game, { env: gamepad.env });
    keyboard.press("Delete");
    await game.logs("Removed a.");
    keyboard.press("ctrl+z");
    await game.logs("a is back.");
    await gamepad.press(BUTTONS.b, BUTTONS.up, BUTTONS.a);
    await game.logs("Removed a.", 2);
    window.click(80, -100);
    await game.logs("a is back.", 2);
    keyboard.press("Down", "Delete");
    await game.logs("Removed b.");
    keyboard.press("ctrl+o");
    await settledScreen();
    screenshot("list-removed", 1280, 800);
    keyboard.press("Escape", "Delete");
    await game.logs("Not removed: linked: it is a link");
    keyboard.press("Return");
    expect(await marksServed(launch)).to.equal("al");
    expect(fs.readdirSync(elsewhere)).to.deep.equal(["work"]);
    expect(fs.readdirSync(game.path("mods/.removed"))).to.deep.equal(["1", "1.json"]);
  });
});

describe("a live mod with a menu", () => {
  const KEY_J = 0x4a;
  const NOTHING = { asyncKey: false, directInputKey: false, buttons: 0, keys: 0 };
  const EVERYTHING = { asyncKey: true, directInputKey: true, buttons: BUTTONS.a | BUTTONS.b, keys: 1 };
  const MENU = `
    jackin.storage.starts = (jackin.storage.starts or 0) + 1
    print("start " .. jackin.storage.starts)
    local mode
    jackin.on("key", function(name) if name ~= "j" and #name == 1 then mode = name end print("heard " .. name) end)
    jackin.on("frame", function()
      if mode == "a" then jackin.input.capture() elseif mode == "s" then jackin.input.capture("j", "pad_b") end
      assert(mode ~= "x")
      jackin.hud.rect(0, 0, 16, 16, { color = mode == "a" and 0xff0000 or mode == "s" and 0x0000ff or 0xffffff })
    end)`;
  let game, gamepad, launch;
  const shows = (colour) => until(() => colourAt(3, 3) === colour, `the mod draws ${colour}`);

  async function laterFrame() {
    const count = launch.all("frame").length + 5;
    await until(() => launch.all("frame").length >= count, "the stand-in presents frames");
    return launch.all("frame").at(-1);
  }

  /** Holds a key and two buttons, and returns what the stand-in got of that. */
  async function inputReceived() {
    const presses = () => launch.all("key").filter(({ code }) => code === KEY_J).length;
    const before = presses();
    keyboard.hold("j");
    gamepad.hold(BUTTONS.a | BUTTONS.b);
    const { asyncKey, directInputKey, buttons } = await laterFrame();
    keyboard.release("j");
    gamepad.hold(0);
    await laterFrame();
    return { asyncKey, directInputKey, buttons, keys: Math.min(1, presses() - before) };
  }

  async function tickInOverlay(times, line) {
    keyboard.press("F1");
    await game.logs("the overlay is open", times);
    keyboard.press("space");
    await game.logs(line);
    screenshot(`list-overlay-${times}`);
    keyboard.press("F1");
    await game.logs("the overlay is closed", times);
  }

  before(async () => {
    game = new WineGame().configure("").mod("menu", "", { files: { "live.lua": MENU } });
    gamepad = new Gamepad(game);
    launch = game.start(["frames"], gamepad.env);
    await shows("ffffff");
    focusWindow("^MegaMan");
  });
  after(() => {
    game.write({ quit: "" });
    return launch.finished();
  });

  it("keeps what it names from the game, or everything, and still hears it", async () => {
    keyboard.press("s");
    await shows("0000ff");
    expect(await inputReceived()).to.deep.equal({ ...NOTHING, buttons: BUTTONS.a });
    keyboard.press("a");
    await shows("ff0000");
    expect(await inputReceived()).to.deep.equal(NOTHING);
    await game.logs("[menu] heard j", 2);
  });

  it("is turned off in the overlay, which gives the input back", async () => {
    await tickInOverlay(1, "[menu] its live part is turned off");
    await shows("00ff00");
    expect(await inputReceived()).to.deep.equal(EVERYTHING);
  });

  it("is turned on again with what it had stored, and gives the input back when it fails", async () => {
    await tickInOverlay(2, "[menu] start 2");
    await shows("ffffff");
    keyboard.press("a");
    await shows("ff0000");
    keyboard.press("x");
    await game.logs("[menu] its live part is switched off");
    await laterFrame();
    expect(await inputReceived()).to.deep.equal(EVERYTHING);
  });
});
