import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { exportProfile, listProfiles, saveProfile, setModsEnabled, useProfile } from "../../src/index.js";
import {
  allowDrops,
  drop,
  marksServed,
  openLauncher,
  settledScreen,
  STEPS,
  TITLE,
} from "../support/launcher.js";
import { closeWindows, keyboard, screenshot } from "../support/screen.js";
import { WineGame } from "../support/wine-game.js";
import { patchRom, temporaryFolder } from "../support/workspace.js";

const NO_HOST = "no host was started";
const ONLINE = "通信 対戦";

describe("profiles, in the game", () => {
  let game, at;
  before(async () => {
    game = new WineGame().mod("first", patchRom(0, "F")).mod("second", patchRom(1, "S"));
    at = { game: game.exe };
    await setModsEnabled(["first"], false, at);
    await saveProfile(ONLINE, at);
    await setModsEnabled(["first"], true, at);
    await saveProfile("Both", at);
  });
  afterEach(() => closeWindows(TITLE));

  const play = async (...options) => [
    await marksServed(game.start([...STEPS, ...options])),
    game.log.includes(NO_HOST),
  ];
  const inUse = async () => (await listProfiles(at)).find(({ active }) => active).name;

  it("launches each warm once it has run, however it is chosen, until its mod changes", async () => {
    const option = `--jackin-profile=${ONLINE}`;
    expect(await play()).to.eql(["FS", false]);
    expect(await play(option)).to.eql(["S", false]);
    expect(await inUse()).to.equal("Both");
    expect(await play()).to.eql(["FS", true]);
    expect(await play(option)).to.eql(["S", true]);
    await useProfile(ONLINE, at);
    expect(await play()).to.eql(["S", true]);
    game.mod("second", patchRom(1, "T"));
    expect(await play("--jackin-profile=both")).to.eql(["FT", false]);
  });

  it("imports a dropped export, and switches with one press", async () => {
    const out = join(temporaryFolder(), "shared.zip");
    await exportProfile("Both", { ...at, out });
    const config = fs.readFileSync(game.path("chaudloader.toml"), "utf8");
    game.write({
      "chaudloader.toml": `disable_autostart = true\n${config.replace("launcher = false", 'language = "ja"')}`,
    });
    const { launch, window } = await openLauncher(game, { steps: [allowDrops(game), ...STEPS] });
    await settledScreen();
    screenshot("profiles-header", 1280, 800);
    keyboard.press("F7");
    await game.logs("the profiles are shown");
    drop(game, { "shared.zip": fs.readFileSync(out) });
    await game.logs("Imported the profile Both (2).");
    await settledScreen();
    screenshot("profiles", 1280, 800);
    keyboard.press("Down", "Return");
    await game.logs("The profile Both is in use.");
    await settledScreen();
    window.click(-100, -35);
    expect(await marksServed(launch)).to.equal("FT");
    expect(await inUse()).to.equal("Both");
  });
});
