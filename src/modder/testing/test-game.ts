import { existsSync, readFileSync } from "node:fs";
import { textOf } from "../../base/diagnostic.js";
import { JackinError, naming } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { hex, someOf } from "../../base/text/phrases.js";
import { unpackMpak } from "../../formats/mpak.js";
import { unpackMsg } from "../../formats/msg.js";
import { readSheet, SHEET_ENDING } from "../../formats/sheet.js";
import { plainText } from "../../formats/tpl/index.js";
import { readArt } from "../../game/art/art.js";
import { parsePlace } from "../../game/art/place.js";
import type { ArtOptions } from "../../game/art/tile-art.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import { gamesIn, openDataFiles } from "../../game/data/files.js";
import { GameData, readOnlyStore } from "../../game/data/memory.js";
import { Game } from "../../game/game.js";
import type { Profile } from "../../game/installation.js";
import type { GameProcess, MemoryRange } from "../../game/process.js";
import { sampleSounds } from "../../game/sample/sample-sounds.js";
import { GAME_STEMS } from "../../game/running/gba.js";
import { SimulatedProcess } from "../../game/simulated-process.js";
import { readConfig } from "../../loader/config/config.js";
import { finderIn } from "../../loader/hooks/code.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { entryAsLine } from "../../loader/mods/text-lines.js";
import type { ModReport, Report } from "../../loader/plan/report.js";
import type { Effects } from "../../loader/plan/transaction.js";
import { runMods } from "../../loader/runner/run-mods.js";
import { LuaError } from "../../lua/errors.js";
import { plainTables, type Tables } from "./plain-tables.js";
import { PlayedGame, type TestContext } from "./played-game.js";
import type { GameFiles } from "./running-game.js";
import type { GameSetup } from "./setup.js";
import { borrowGame, modFilePath, stageGame, stageMods } from "./stage.js";
import { type SoundInfo, TestSound } from "./test-sound.js";
import { TestPicture } from "./test-picture.js";
import type { TextPlace } from "./test-text.js";

/** How the mod under test fared, and the report of the whole run. */
export interface RunResult extends ModReport, Omit<Report, "game"> {}

/** A game with the mod under test in it. It reads as the game's own until `run`, and as modded after. */
export class TestGame extends PlayedGame {
  readonly volume: Profile;
  /** Whether these are a real game's files, in place of those that the setup describes. */
  readonly isReal: boolean;
  /** Where the exe's code lies in memory. */
  readonly code: MemoryRange | undefined;
  protected readonly game: Game;
  private readonly process: GameProcess;
  private readonly inputs = new Inputs();
  private effects: Effects | undefined;

  constructor(
    testContext: TestContext,
    private readonly setup: GameSetup,
  ) {
    super(testContext);
    const { subject, folder, real, dlls, text } = testContext;
    const installation = real ? borrowGame(folder, real) : stageGame(folder, subject, setup, text);
    stageMods(installation, subject, setup);
    this.game = new Game(installation, this.inputs);
    this.process = Object.assign(new SimulatedProcess(this.game.exe), { dlls, assumesNames: true });
    this.volume = installation.volume;
    this.isReal = real !== undefined;
    this.code = this.process.text;
    if (real) return;
    if (setup.sample ?? true) this.game.sounds = sampleSounds(this.volume);
    const exeCrc32 = setup.exe_crc32 ?? subject.manifest.requiresExeCrc32?.[0] ?? this.game.exeCrc32;
    this.game.exeCrc32 = exeCrc32 >>> 0;
    for (const [address, bytes] of Object.entries(setup.memory ?? {}))
      this.process.write(Number(address), Buffer.from(bytes));
    if (setup.code !== undefined) this.process.findInCode = finderIn(this.process);
  }

  /** Runs the mods, and throws unless every one of them succeeds. */
  run(): RunResult {
    const result = this.tryRun();
    const unwell = result.mods.find((mod) => mod.status !== "ok");
    if (!unwell) return result;
    const verb = unwell.status === "failed" ? "failed" : `was ${unwell.status}`;
    const reason = result.diagnostics.find(
      ({ mod, severity }) => mod === unwell.name && severity !== "warning",
    );
    // That note is advice for a player.
    const notes = reason?.notes?.filter(({ code }) => code !== "rolled-back");
    const why = reason ? `: ${textOf({ ...reason, notes })}` : "";
    throw new LuaError(`${unwell.name} ${verb}${why}`, unwell.traceback);
  }

  /** Runs the mods. A failure is in the result. */
  tryRun(): RunResult {
    if (this.hasStarted) throw new JackinError("this game has run already; set up another for a second run");
    this.hasStarted = true;
    const { game, inputs, process } = this;
    const { subject, folder, engine, timeoutSeconds, onLog } = this.testContext;
    const config = readConfig(game.installation.config, inputs);
    const sources = { game, inputs, config, modsFolder: game.installation.mods, cache: () => folder };
    const { report, effects, liveMods, hookingMods, roots } = runMods({
      ...sources,
      process,
      engine,
      timeoutSeconds,
      onLog,
      onBehalfOf: subject,
      modSet: new ModSet({ ...sources, withoutScripts: true }),
      showsText: { plugins: this.testContext.text.folderAtHand() },
    });
    this.effects = effects;
    const { mods, changes, conflicts, warnings, diagnostics } = report;
    const own = mods.find((mod) => mod.name === subject.name);
    if (!own) throw new JackinError(`the loader takes no folder named ${subject.name} for a mod; rename it`);
    this.logged.push(...own.log);
    const live = liveMods.find(({ mod }) => mod.name === subject.name);
    if (own.status === "ok") {
      this.startDrivers(live, roots);
      this.startHooks(hookingMods, process);
    }
    return { ...own, mods, changes, conflicts, warnings, diagnostics };
  }

  /** An entry of an archive, as the game would read it. */
  file(archiveName: string, path: string): Buffer {
    const archive = this.game.archive(archiveName);
    const entry = archive.file(path);
    return Buffer.from(this.effects?.archives.get(archive.name, entry.name)?.bytes ?? archive.read(entry));
  }

  /** One game's tables as they are now, such as `data("exe6").chips[1].damage`. */
  data(name: string): Tables {
    return plainTables(this.gameData(name));
  }

  /** @internal */
  gameData(name: string): GameData {
    const files = openDataFiles(this.game, name);
    const { archive } = files;
    const { effects } = this;
    const load = (entry: ZipEntry): Uint8Array =>
      effects?.archives.get(archive.name, entry.name)?.bytes ?? archive.read(entry);
    return new GameData(files, readOnlyStore(files, load));
  }

  protected filesOf(game: number): GameFiles {
    const stem = GAME_STEMS.get(game);
    if (stem === undefined || !gamesIn(this.game).includes(stem)) return {};
    const { archive, labels, roms } = openDataFiles(this.game, stem);
    const [rom = new Uint8Array(), twin = rom] = roms.map(({ entry }) => this.file(archive.name, entry.name));
    // As jackin.data reads them: the English ROM counts only past the end of the Japanese one.
    return {
      labels: labels && this.file(archive.name, labels.name),
      rom: twin.length > rom.length ? Buffer.concat([rom, twin.subarray(rom.length)]) : rom,
    };
  }

  /** A sheet or a border by its path, or GBA art such as "chip/1". Tiles take `options` as `extract` does. */
  picture(
    archive: string,
    entry: string,
    options: Pick<ArtOptions, "width" | "height" | "palette"> = {},
  ): TestPicture {
    const { subject } = this.testContext;
    const place = `${archive}: ${entry}`;
    if (SHEET_ENDING.test(entry)) {
      const file = this.file(archive, entry);
      return new TestPicture(
        subject,
        place,
        naming(place, () => readSheet(entry, file)),
        false,
      );
    }
    const [where, data] = [parsePlace(entry), this.gameData(archive)];
    return new TestPicture(
      subject,
      place,
      naming(place, () => readArt(data, where, options)),
      true,
    );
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
    const game = this.testContext.text.gameAt(this.textPlace(mpak));
    return this.script(archive, mpak, address).map((entry) => plainText(game, entry));
  }

  /** Each entry of a script as one line of TPL. */
  tpl(archive: string, mpak: string, address: number): string[] {
    const game = this.testContext.text.gameAt(this.textPlace(mpak));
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

  /** What the game would play for an id, or for the name of a mod's event: a mod's sound, or else its own. */
  soundInfo(id: number | string, language = 0): SoundInfo {
    return new TestSound(id, language, this.effects?.audio, this.game.sounds).info();
  }

  /** That sound decoded, by default all of it: for each channel, a list of 16-bit values. */
  soundSamples(id: number | string, language = 0, first?: number, count?: number): number[][] {
    return new TestSound(id, language, this.effects?.audio, this.game.sounds).samples(first, count);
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

  /** Ends whatever runs, and deletes the game's scratch folder. */
  close(): void {
    this.closeDrivers();
    discard(this.testContext.folder);
  }
}
