// What a player is told of a slow launch, a crash, an update and a mod that dies.
import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { listMods } from "../../src/player/manager/switches.js";
import { IS_OPEN, openLauncher, settledScreen } from "../support/launcher.js";
import { colourAt, coloursIn, focusWindow, keyboard, screenshot } from "../support/screen.js";
import { wemOf } from "../support/sounds.js";
import { GREGAR, saveWith, SteamSaves } from "../support/steam-saves.js";
import { until, WineGame } from "../support/wine-game.js";

const MARKER = "mods/crash/unreported.txt";
const PANEL = "161e32";
const NO_HOST = "no host was started";
const LANGUAGE = `language = "${process.env.JACKIN_SCREENSHOT_LANGUAGE ?? "en"}"`;

const shoot = (name) => screenshot(`${name}-${process.env.JACKIN_SCREENSHOT_LANGUAGE ?? "en"}`, 1280, 800);
const configOf = (mods) => ({
  "chaudloader.toml": `enabled_mods = ${JSON.stringify(mods)}\n[jackin]\n${LANGUAGE}\n`,
});

describe("a slow launch", () => {
  it("shows progress until the game goes on, and a warm one shows none", async () => {
    const wait = 'while not io.open("go.txt") do end';
    const game = new WineGame().configure("", LANGUAGE).mod("slow", wait, { unsafe: true });
    const launch = game.start(["start", ["wait-for", "end.txt"]]);
    await game.logs("<mod-running slow>");
    await until(() => colourAt(385, 352) === PANEL, "the progress window shows");
    await until(() => coloursIn({ x: 400, y: 413, width: 100 }).length > 3, "it names a step");
    shoot("progress");
    game.write({ "go.txt": "" });
    await launch.waiting();
    await until(() => colourAt(385, 352) !== PANEL, "it has gone");
    game.write({ "end.txt": "" });
    await launch.finished();

    game.mod("slow", "");
    await game.play(["start"]);
    await game.play(["start", ["sleep", 700]]);
    expect(game.log).to.include(NO_HOST).and.not.include("progress").and.not.include("notice:");
    expect(game.log).not.to.include("Present");
  });

  it("shows progress while an unchanged launch waits for a backup of the saves", async () => {
    const game = new WineGame().mod("a", "");
    const steam = new SteamSaves().write({ [GREGAR]: saveWith(1) });
    await game.play(["start"], steam.env);
    // Without the record of the last backup, one is due. Another machine's lock then holds it up.
    const runs = join(game.cache, "runs");
    for (const name of fs.readdirSync(runs)) if (name.endsWith(".saves")) fs.rmSync(join(runs, name));
    const lock = join(steam.state, "saves", ".0-1-a.jackin-lock");
    fs.writeFileSync(lock, "");
    const launch = game.remove("jackin.log").start(["start"], steam.env);
    await game.logs("the progress window is open");
    fs.rmSync(lock);
    await launch.finished();
    expect(game.log).to.include("No mod has changed.");
  });
});

describe("the end of a game with only data mods", () => {
  const die = (game, how) => game.start(["start", ["sleep", 1000], ["die", how]]).exit;
  const marked = (game) =>
    until(() => fs.statSync(game.path(MARKER), { throwIfNoEntry: false })?.size, "a note");

  it("is a crash after an exception, an abort or a fast-fail, and none after a kill", async () => {
    const game = new WineGame().mod("a", "");
    await die(game, "killed");
    await die(game, "exception");
    expect(game.log).to.include(NO_HOST);
    await die(game, "abort");
    expect(game.log).to.match(/crashed last time. The report is in .*\.txt/);
    await marked(game);
    await die(game, "fast-fail");
    expect(game.log).to.include("exit code was 0x00000003");
    await marked(game);
    await game.play(["start"]);
    expect(game.log).to.include("exit code was 0xC0000409");
  });

  it("opens the launcher, which offers the mods of the last good launch, though that was warm", async () => {
    const game = new WineGame()
      .mod("old", "")
      .mod("new", "")
      .write(configOf(["old"]));
    const first = await openLauncher(game, { steps: ["start", ["die", "killed"]] });
    keyboard.press("Return");
    await first.launch.exit;
    await game.play(["start"]);
    expect(game.log).to.include(NO_HOST);
    await game.write(configOf(["new"])).start(["start", ["die", "exception"]]).exit;

    const { launch } = await openLauncher(game);
    await settledScreen();
    shoot("crash");
    keyboard.press("F4");
    await game.logs("as at the last good launch. Press Play");
    keyboard.press("Return");
    await launch.finished();
    expect(game.statuses).to.deep.equal({ old: "ok" });
    expect(game.log).to.match(/disabled +new/);
  });
});

describe("a mod that fails once the game runs", () => {
  it("is named over the game, in the list, and once by the launcher", async () => {
    const dying = 'jackin.on("frame", function() error("worn out") end)';
    const game = new WineGame()
      .mod("dying", "", { files: { "live.lua": dying } })
      .mod("tune", 'chaudloader.pck.replace_wem_sfx(1, "a.wem")', { files: { "a.wem": wemOf(64) } })
      .mod("broken", "error('no')")
      .write(configOf(["dying", "tune", "broken"]));
    // As after an update of the game: the function that loads packs starts differently.
    const exe = fs.readFileSync(game.path(game.exeName));
    exe[exe.indexOf(Buffer.from("405355565741564881EC80000000", "hex"))] = 0x41;
    game.write({ [game.exeName]: exe });

    const { launch } = await openLauncher(game, { steps: ["frames"] });
    keyboard.press("Return");
    await game.logs("<mod-failed dying>");
    await until(() => coloursIn({ x: 0, y: 18, width: 400 }).includes("ffd040"), "the notice shows");
    shoot("news");
    expect(game.log).to.include("<mod-failed tune>").and.include("notice: ");
    const { mods } = await listMods({ game: game.exe });
    const errors = Object.fromEntries(mods.map(({ name, lastError }) => [name, lastError]));
    expect(errors.dying).to.include("worn out");
    expect(errors.tune).to.include("its sounds do not play");
    focusWindow("^MegaMan");
    keyboard.press("F1");
    await game.logs("the overlay is open");
    await settledScreen();
    shoot("overlay-failed");
    keyboard.press("F1");
    await game.logs("the overlay is closed");
    game.write({ quit: "" });
    await launch.finished();

    const next = await openLauncher(game);
    keyboard.press("Return");
    await next.launch.finished();
    await game.play(["start"]);
    await game.play(["start"]);
    expect(game.log).to.include(NO_HOST).and.not.include(IS_OPEN);
  });
});

describe("an update of the game", () => {
  it("is announced over it with the mod that it stopped", async () => {
    const game = new WineGame();
    const { exe_crc32: crc } = (await game.run()).game;
    await game.mod("exact", "", { manifest: `requires_exe_crc32 = [${crc}]` }).play(["start"]);
    expect(game.statuses).to.deep.equal({ exact: "ok" });
    fs.appendFileSync(game.path(game.exeName), "update");
    const launch = game.remove("jackin.log").start(["frames"]);
    await until(() => coloursIn({ x: 0, y: 18, width: 400 }).includes("ffd040"), "the notice shows");
    game.write({ quit: "" });
    await launch.finished();
    expect(game.log).to.match(/notice: .*stopped these mods: A mod/);
  });
});
