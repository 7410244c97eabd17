// The half of a test's game that comes after its start: frames, input, the HUD, and what only scripts or live.lua have.
import { isAbsolute, join, relative, sep } from "node:path";
import { JackinError } from "../../base/errors.js";
import { SAVE_ADDRESS } from "../../formats/save.js";
import type { Game } from "../../game/game.js";
import type { Installation } from "../../game/installation.js";
import type { DllLink } from "../../game/process.js";
import type { HudItem } from "../../game/running/hud.js";
import type { Contents } from "../../game/sample/game-files.js";
import type { LiveDescription } from "../../loader/live/description.js";
import { LIVE_ENTRY_POINT } from "../../loader/mods/file-names.js";
import { FOR_HOST } from "../../loader/mods/script-project.js";
import type { SettingValue } from "../../loader/mods/settings.js";
import type { RunSettings } from "../../loader/runner/run-mods.js";
import { partOf } from "../../loader/mods/mod.js";
import { chooseEngine } from "../../lua/engines.js";
import type { HeadlessScripts, PlayedSound } from "../build/scripts/headless.js";
import { GameVariables, type VariableValue } from "../../loader/live/game-variables.js";
import { type Hit, type HitResult, HooksDriver, type HooksSetup, type Stub } from "./hooks/driver.js";
import { saveHudPicture } from "./hud-picture.js";
import { LiveDriver } from "./live-driver.js";
import { savingFolderOf } from "./picture-files.js";
import { toLua } from "./lua-data.js";
import { type GameFiles, RunningGame } from "./running-game.js";
import { openSave } from "./saved-game.js";
import { RemoteGame } from "./scripts/remote-game.js";
import type { Data } from "./setup.js";
import type { Subject } from "./subject.js";
import type { TestText } from "./test-text.js";

export interface TestContext extends Pick<RunSettings, "engine" | "timeoutSeconds" | "onLog"> {
  subject: Subject;
  text: TestText;
  /** An empty folder, which becomes the game's. */
  folder: string;
  real?: Installation;
  dlls?: DllLink;
  /** When the test's time is up, as `Date.now` counts. */
  deadline?: number;
  /** Takes what must be done when the test ends, even if it is stopped. */
  defer?: (release: () => void) => void;
}

export abstract class PlayedGame {
  protected abstract readonly game: Game;
  protected readonly logged: string[] = [];
  protected hasStarted = false;
  private runningGame: RunningGame | undefined;
  /** For a mod that plays no frames. */
  private stillGame: RunningGame | undefined;
  private remote: RemoteGame | undefined;
  private liveDriver: LiveDriver | undefined;
  private hooksDriver: HooksDriver | undefined;

  constructor(protected readonly testContext: TestContext) {}

  /** Runs frames of `dt` seconds each. */
  frames(count = 1, dt = 1 / 60): void {
    this.running.frames(count, dt);
  }

  /** A key or a controller's button, such as "space" or "pad_a", is down from the next frame on. */
  hold(control: string): void {
    this.running.setControl(control, true);
  }

  release(control: string): void {
    this.running.setControl(control, false);
  }

  /** Whether live.lua's last frame keeps this key or button from the game. */
  captures(control: string): boolean {
    return this.live.captures(control);
  }

  /** Loads a Battle Network game, by its number in the collection. Its memory gets the files that the mods have left. */
  loadGame(game: number): void {
    this.world.loadGame(game, this.filesOf(game));
    this.hooksDriver?.noteGameLoad(game);
  }

  /** Makes a save the memory of its game, which is loaded unless it is already. A path counts from the mod's folder. */
  loadSave(save: Contents): void {
    const loaded = this.world.now().game;
    const { game, memory } = openSave(save, this.testContext.subject, this.modRoot, loaded);
    this.world.write(SAVE_ADDRESS, memory);
    if (game !== loaded) this.loadGame(game);
  }

  /** Writes a variable of the loaded game, by its name in jackin.vars. */
  setVar(name: string, value: VariableValue | string): void {
    this.variables.set(name, toLua(value));
  }

  /** A variable of the loaded game, or undefined where it is not known. */
  var(name: string): VariableValue | undefined {
    return this.variables.get(name);
  }

  setGba(address: number, bytes: Contents): void {
    this.world.write(address, Buffer.from(bytes));
  }

  gba(address: number, length: number): Buffer {
    return Buffer.from(this.world.read(address, length));
  }

  /** What the last frame drew. An image's path counts from the mod's folder. */
  hud(): HudItem[] {
    return this.running
      .hud()
      .map((item) => (item.path === undefined ? item : { ...item, path: this.fromMod(item.path) }));
  }

  /** Saves what the last frame drew, as a PNG or an SVG file. The path counts from the mod's own folder. */
  saveHud(path: string): void {
    const { folder, isKept } = savingFolderOf(this.testContext.subject);
    if (!isKept) this.addToLog(`warning: ${path} is not kept, since the mod is packed; unpack it`);
    saveHudPicture(folder, path, this.running.hud());
  }

  /** The Battle Network game is left. */
  leaveGame(): void {
    this.world.leaveGame();
  }

  /** For live.lua: the player changes one of the manifest's settings in the overlay. */
  changeSetting(name: string, value: SettingValue): void {
    this.live.changeSetting(name, value);
  }

  /** Runs hooks.lua anew, and live.lua with what it has stored, as the next launch would. No game is loaded then. */
  relaunch(): void {
    const live = this.hooksDriver ? this.liveDriver : this.live;
    this.running.relaunch();
    live?.restart();
    this.hooksDriver?.restart();
  }

  /** The game reaches a hook's place, or calls its function, with these registers. Every mod's hooks there run. */
  hit(name: string, registers?: Hit): HitResult {
    return this.hooks.hit(name, registers);
  }

  /** Stands in for a function of the game, by its name or its pattern. */
  stub(name: string, stub: Stub): void {
    this.hooks.stub(name, stub);
  }

  /** What the mod has logged so far, a line each. A warning starts with "warning: ", and an error with "error: ". */
  log(): string[] {
    return [...this.logged];
  }

  /** An object of the scene, with the keys of scene.toml. */
  object(name: string): Record<string, unknown> {
    return this.scripts.object(name);
  }

  /** Clicks a button of the scene, in the next frame. */
  click(name: string): void {
    this.scripts.click(name);
  }

  /** Drags a slider of the scene to this value, in the next frame. */
  slide(name: string, value: number): void {
    this.scripts.slide(name, value);
  }

  /** `script` is a script's path or name, and by default the object's first. */
  settings(object: string, script?: string): Record<string, unknown> {
    return this.scripts.settings(object, script);
  }

  /** Changes a setting, as a player does in the inspector. */
  setSetting(object: string, key: string, value: Data, script?: string): void {
    if (value === undefined) throw new JackinError(`the setting "${key}" needs a value`);
    this.scripts.setSetting(object, key, value, script);
  }

  /** Draws every script's inspector and window, and gives their text. */
  inspectors(): string {
    return this.scripts.drawInspectors();
  }

  /** Switches the scripts' `Spec` or `TestEditor` hooks. */
  toggle(hook: "Spec" | "TestEditor", isOn: boolean): void {
    this.scripts.toggle(hook, isOn);
  }

  /** The sounds that scripts have started since the last call. A path counts from the mod's folder. */
  played(): PlayedSound[] {
    return this.scripts.takeSounds().map((sound) => ({ ...sound, path: this.fromMod(sound.path) }));
  }

  protected abstract filesOf(game: number): GameFiles;

  protected get modRoot(): string {
    return join(this.game.installation.mods, this.testContext.subject.name);
  }

  /** Starts each part of the mod that plays frames. `roots` are the folders of all Lua mods. */
  protected startDrivers(live: LiveDescription | undefined, roots: string[]): void {
    const { subject, defer } = this.testContext;
    defer?.(() => this.closeDrivers());
    const scripts = partOf(subject, "scripts");
    if (scripts) this.startScripts(scripts.outDir);
    if (live) this.startLive(live, roots);
    if (!this.runningGame) this.stillGame = new RunningGame();
  }

  protected startHooks(mods: HooksSetup["mods"], process: HooksSetup["process"]): void {
    if (mods.length === 0) return;
    const { subject, engine, onLog } = this.testContext;
    this.hooksDriver = new HooksDriver({
      mods,
      process,
      subject: subject.name,
      game: this.game,
      engine: chooseEngine(engine),
      running: (this.runningGame ??= new RunningGame()),
      log: (mod, line) => (mod === subject.name ? this.addToLog(line) : onLog?.(mod, line)),
      send: (message) => this.liveDriver?.receive(message),
    });
    this.hooksDriver.restart();
  }

  protected closeDrivers(): void {
    this.hooksDriver?.close();
    this.hooksDriver = undefined;
    (this.remote ?? this.runningGame)?.close();
    this.runningGame = undefined;
  }

  private get running(): RunningGame {
    if (this.runningGame) return this.runningGame;
    throw this.lacks("code that runs at every frame");
  }

  /** The loaded game and its memory, which every mod that has loaded has. */
  private get world(): RunningGame {
    return this.runningGame ?? this.stillGame ?? this.running;
  }

  private get variables(): GameVariables {
    return new GameVariables(this.world, this.world.now().game, this.testContext.engine);
  }

  private get scripts(): HeadlessScripts {
    if (this.remote) return this.remote.scripts;
    throw this.lacks("C++ scripts");
  }

  private get live(): LiveDriver {
    if (this.liveDriver) return this.liveDriver;
    throw this.lacks(LIVE_ENTRY_POINT);
  }

  private get hooks(): HooksDriver {
    if (this.hooksDriver) return this.hooksDriver;
    throw this.lacks("hooks");
  }

  private fromMod(path: string): string {
    return (isAbsolute(path) ? relative(this.modRoot, path) : path).replaceAll(sep, "/");
  }

  private lacks(what: string): JackinError {
    return new JackinError(
      this.hasStarted
        ? `this mod did not load, or has no ${what}`
        : "the game has not started; call run first",
    );
  }

  private startScripts(outDir: string): void {
    const { subject, folder, timeoutSeconds, deadline } = this.testContext;
    const onLine = (line: string): void => this.addToLog(line);
    this.remote = new RemoteGame({ folder, timeoutSeconds, deadline, onLine });
    this.runningGame = this.remote.game;
    this.remote.open(this.modRoot, join(subject.root, outDir, FOR_HOST));
  }

  private startLive(description: LiveDescription, roots: string[]): void {
    const { installation, exeCrc32 } = this.game;
    const { engine, timeoutSeconds } = this.testContext;
    const log = (line: string): void => this.addToLog(line);
    this.runningGame ??= new RunningGame();
    this.liveDriver = this.remote?.live ?? new LiveDriver(this.runningGame, log, () => timeoutSeconds!);
    this.liveDriver.open({ description, installation, exeCrc32, roots, engine });
  }

  private addToLog(line: string): void {
    this.logged.push(line);
    this.testContext.onLog?.(this.testContext.subject.name, line);
  }
}
