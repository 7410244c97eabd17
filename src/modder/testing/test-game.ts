import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { JackinError, naming } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { hex, someOf } from "../../base/text/phrases.js";
import { unpackMpak } from "../../formats/mpak.js";
import { unpackMsg } from "../../formats/msg.js";
import { plainText } from "../../formats/tpl/index.js";
import { Game } from "../../game/game.js";
import type { Installation, Profile } from "../../game/installation.js";
import type { DllLink, GameProcess, MemoryRange } from "../../game/process.js";
import type { HudItem } from "../../game/running/hud.js";
import type { Contents } from "../../game/sample/game-files.js";
import { SimulatedProcess } from "../../game/simulated-process.js";
import { readConfig } from "../../loader/config/config.js";
import type { LiveDescription } from "../../loader/live/frame.js";
import { LIVE_ENTRY_POINT } from "../../loader/mods/file-names.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { FOR_HOST } from "../../loader/mods/script-project.js";
import { entryAsLine } from "../../loader/mods/text-lines.js";
import type { SettingValue } from "../../loader/mods/settings.js";
import type { ModReport, Report } from "../../loader/plan/report.js";
import type { Effects } from "../../loader/plan/transaction.js";
import { type RunSettings, runMods } from "../../loader/runner/run-mods.js";
import type { PlayedSound } from "../build/scripts/headless.js";
import type { FramePlayer } from "./frame-player.js";
import { saveHudPicture } from "./hud-picture.js";
import { LivePlayer } from "./live-player.js";
import { fromMod, RunningGame } from "./running-game.js";
import { ScriptPlayer } from "./scripts/player.js";
import type { Data, GameSetup } from "./setup.js";
import { borrowGame, modFilePath, stageGame, stageMods } from "./stage.js";
import type { Subject } from "./subject.js";
import type { TestText, TextPlace } from "./test-text.js";

/** How the mod under test fared, and the report of the whole run. */
export interface RunResult extends ModReport, Omit<Report, "game"> {}

export interface Surroundings extends Pick<RunSettings, "engine" | "timeoutSeconds" | "onLog"> {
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

/** A game with the mod under test in it. It reads as the game's own until `run`, and as modded after. */
export class TestGame {
  readonly volume: Profile;
  /** Whether these are a real game's files, in place of those that the setup describes. */
  readonly isReal: boolean;
  /** Where the exe's code lies in memory. */
  readonly code: MemoryRange | undefined;
  private readonly game: Game;
  private readonly process: GameProcess;
  private readonly inputs = new Inputs();
  private readonly players: FramePlayer[] = [];
  private readonly logged: string[] = [];
  private scriptPlayer: ScriptPlayer | undefined;
  private livePlayer: LivePlayer | undefined;
  private effects: Effects | undefined;
  private hasStarted = false;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly setup: GameSetup,
  ) {
    const { subject, folder, real, dlls, text } = surroundings;
    const installation = real ? borrowGame(folder, real) : stageGame(folder, subject, setup, text);
    stageMods(installation, subject, setup);
    this.game = new Game(installation, this.inputs);
    this.process = Object.assign(new SimulatedProcess(this.game.exe), { dlls });
    this.volume = installation.volume;
    this.isReal = real !== undefined;
    this.code = this.process.text;
    if (real) return;
    const exeCrc32 = setup.exe_crc32 ?? subject.manifest.requiresExeCrc32?.[0] ?? this.game.exeCrc32;
    this.game.exeCrc32 = exeCrc32 >>> 0;
    for (const [address, bytes] of Object.entries(setup.memory ?? {}))
      this.process.write(Number(address), Buffer.from(bytes));
  }

  /** Runs the mods, and throws unless every one of them succeeds. */
  run(): RunResult {
    const result = this.tryRun();
    const unwell = result.mods.find((mod) => mod.status !== "ok");
    if (!unwell) return result;
    const verb = unwell.status === "failed" ? "failed" : `was ${unwell.status}`;
    // What follows is advice for a player.
    throw new JackinError(`${unwell.name} ${verb}: ${unwell.error?.replace(/\nIts changes were .*/, "")}`);
  }

  /** Runs the mods. A failure is in the result. */
  tryRun(): RunResult {
    if (this.hasStarted) throw new JackinError("this game has run already; set up another for a second run");
    this.hasStarted = true;
    const { game, inputs, process } = this;
    const { subject, folder, engine, timeoutSeconds, onLog } = this.surroundings;
    const config = readConfig(game.installation.config, inputs);
    const sources = { game, inputs, config, modsFolder: game.installation.mods, cache: () => folder };
    const { report, effects, liveMods, roots } = runMods({
      ...{ ...sources, process, engine, timeoutSeconds, onLog },
      modSet: new ModSet({ ...sources, withoutScripts: true }),
      showsText: { plugins: this.surroundings.text.folderAtHand() },
    });
    this.effects = effects;
    const { mods, changes, conflicts, warnings } = report;
    const own = mods.find((mod) => mod.name === subject.name);
    if (!own) throw new JackinError(`the loader takes no folder named ${subject.name} for a mod; rename it`);
    this.logged.push(...own.log);
    if (own.status === "ok") this.startPlayers();
    const live = liveMods.find(({ mod }) => mod.name === subject.name);
    if (live) this.startLive(live, roots);
    return { ...own, mods, changes, conflicts, warnings };
  }

  /** An entry of an archive, as the game would read it. */
  file(archiveName: string, path: string): Buffer {
    const archive = this.game.archive(archiveName);
    const entry = archive.file(path);
    return Buffer.from(this.effects?.archives.get(archive.name, entry.name)?.bytes ?? archive.read(entry));
  }

  /** The entries of one msg script. `mpak` is the path without its ending. */
  script(archive: string, mpak: string, address: number): Buffer[] {
    const [map, contents] = [this.file(archive, `${mpak}.map`), this.file(archive, `${mpak}.mpak`)];
    return naming(mpak, () => {
      const scripts = unpackMpak(map, contents);
      const script = scripts.get(address);
      if (script) return unpackMsg(script).map((entry) => Buffer.from(entry));
      const known = Array.from(scripts.keys(), (other) => hex(other, 8));
      throw new JackinError(`no script is at ${hex(address, 8)}; it has ${someOf(known) || "none"}`);
    });
  }

  /** What each entry of a script says, without its commands. */
  text(archive: string, mpak: string, address: number): string[] {
    const game = this.surroundings.text.gameAt(this.textPlace(mpak));
    return this.script(archive, mpak, address).map((entry) => plainText(game, entry));
  }

  /** Each entry of a script as one line of TPL. */
  tpl(archive: string, mpak: string, address: number): string[] {
    const game = this.surroundings.text.gameAt(this.textPlace(mpak));
    return this.script(archive, mpak, address).map((entry) => entryAsLine(game, entry));
  }

  /** @internal */
  textPlace(mpak: string): TextPlace {
    return { mpak, game: this.setup.text_game };
  }

  /** What replaces a sound, if anything does. Language 0 is sound effects. */
  sound(id: number, language = 0): Buffer | undefined {
    const sounds = [...(this.effects?.audio.sounds.values() ?? [])];
    const file = sounds.find((sound) => sound.id === id && sound.language === language)?.file;
    return file && naming(file.name, () => readFileSync(file.whole.path));
  }

  /** The names of the packs and banks that mods loaded, in order. */
  audioFiles(): string[] {
    return this.effects?.audio.files.map((file) => file.name) ?? [];
  }

  memory(address: number, length: number): Buffer {
    return Buffer.from(this.process.read(address, length));
  }

  /** A file in this game's copy of the mod, which the mod may have written. */
  modFile(path: string): Buffer | undefined {
    const location = modFilePath(this.modRoot, path);
    return existsSync(location) ? naming(path, () => readFileSync(location)) : undefined;
  }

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

  /** Loads a Battle Network game, by its number in the collection. */
  loadGame(game: number): void {
    this.running.loadGame(game);
  }

  setGba(address: number, bytes: Contents): void {
    this.running.writeGba(address, Buffer.from(bytes));
  }

  gba(address: number, length: number): Buffer {
    return this.running.readGba(address, length);
  }

  /** What the last frame drew. An image's path counts from the mod's folder. */
  hud(): HudItem[] {
    return this.running.hud();
  }

  /** Saves what the last frame drew, as a PNG or an SVG file. The path counts from the mod's own folder. */
  saveHud(path: string): void {
    const { subject } = this.surroundings;
    const folder = statSync(subject.path).isDirectory() ? subject.root : dirname(subject.path);
    saveHudPicture(
      folder,
      path,
      this.players.flatMap((player) => player.hud()),
    );
  }

  /** For live.lua: the Battle Network game is left. */
  leaveGame(): void {
    this.live.leaveGame();
  }

  /** For live.lua: the player changes one of the manifest's settings in the overlay. */
  changeSetting(name: string, value: SettingValue): void {
    this.live.changeSetting(name, value);
  }

  /** Runs live.lua anew with what it has stored, as the next launch would. */
  relaunch(): void {
    this.live.start();
  }

  /** What the mod has logged so far, a line each. A warning starts with "warning: ", and an error with "error: ". */
  log(): string[] {
    return [...this.logged];
  }

  /** An object of the scene, with the keys of scene.toml. */
  object(name: string): Record<string, unknown> {
    return this.scripts.call("object", name);
  }

  /** Clicks a button of the scene, in the next frame. */
  click(name: string): void {
    this.scripts.call("click", name);
  }

  /** Drags a slider of the scene to this value, in the next frame. */
  slide(name: string, value: number): void {
    this.scripts.call("slide", name, value);
  }

  /** `script` is a script's path or name, and by default the object's first. */
  settings(object: string, script?: string): Record<string, unknown> {
    return this.scripts.call("settings", object, script);
  }

  /** Changes a setting, as a player does in the inspector. */
  setSetting(object: string, key: string, value: Data, script?: string): void {
    if (value === undefined) throw new JackinError(`the setting "${key}" needs a value`);
    this.scripts.call("setSetting", object, key, value, script);
  }

  /** Draws every script's inspector and window, and gives their text. */
  inspectors(): string {
    return this.scripts.call("drawInspectors");
  }

  /** Switches the scripts' `Spec` or `TestEditor` hooks. */
  toggle(hook: "Spec" | "TestEditor", isOn: boolean): void {
    this.scripts.call("toggle", hook, isOn);
  }

  /** The sounds that scripts have started since the last call. A path counts from the mod's folder. */
  played(): PlayedSound[] {
    return this.scripts
      .call("takeSounds")
      .map((sound) => ({ ...sound, path: fromMod(this.modRoot, sound.path) }));
  }

  /** Ends whatever runs, and deletes the game's scratch folder. */
  close(): void {
    this.closePlayers();
    discard(this.surroundings.folder);
  }

  private get modRoot(): string {
    return join(this.game.installation.mods, this.surroundings.subject.name);
  }

  private get running(): RunningGame {
    if (this.players.length > 0) return new RunningGame(this.modRoot, this.players);
    throw this.lacks("code that runs at every frame");
  }

  private get scripts(): ScriptPlayer {
    if (this.scriptPlayer) return this.scriptPlayer;
    throw this.lacks("C++ scripts");
  }

  private get live(): LivePlayer {
    if (this.livePlayer) return this.livePlayer;
    throw this.lacks(LIVE_ENTRY_POINT);
  }

  private lacks(what: string): JackinError {
    return new JackinError(
      this.hasStarted
        ? `this mod did not load, or has no ${what}`
        : "the game has not started; call run first",
    );
  }

  /** Adds to `players` each part of the mod that plays frames. */
  private startPlayers(): void {
    const { subject, folder, defer, timeoutSeconds, deadline } = this.surroundings;
    defer?.(() => this.closePlayers());
    if (!subject.scripts) return;
    const onLine = (line: string): void => this.addToLog(line);
    this.scriptPlayer = new ScriptPlayer({ folder, timeoutSeconds, deadline, onLine });
    this.players.push(this.scriptPlayer);
    this.scriptPlayer.open(this.modRoot, join(subject.root, subject.scripts.outDir, FOR_HOST));
  }

  private startLive(description: LiveDescription, roots: string[]): void {
    const { installation, exeCrc32 } = this.game;
    const { engine, timeoutSeconds } = this.surroundings;
    const log = (line: string): void => this.addToLog(line);
    this.livePlayer = new LivePlayer(
      description,
      { installation, exeCrc32, roots, engine, log },
      timeoutSeconds!,
    );
    this.players.push(this.livePlayer);
    this.livePlayer.start();
  }

  private addToLog(line: string): void {
    this.logged.push(line);
    this.surroundings.onLog?.(this.surroundings.subject.name, line);
  }

  private closePlayers(): void {
    for (const player of this.players.splice(0)) player.close();
  }
}
