// One loading of a live.lua, in a Lua state of its own. After any error but a LiveError it must not be used again.
import { textOf } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { toLuaSource } from "../../base/text/decode.js";
import { cut } from "../../base/text/phrases.js";
import { Game } from "../../game/game.js";
import type { Frame } from "../../game/running/frame.js";
import type { HudItem } from "../../game/running/hud.js";
import { NAMED_CONTROLS } from "../../game/running/input.js";
import { SimulatedProcess } from "../../game/simulated-process.js";
import { chooseEngine } from "../../lua/engines.js";
import { callsIn, LuaError } from "../../lua/errors.js";
import { MemoryBudget } from "../../lua/memory-budget.js";
import { boolean, kept, stringBytes, text } from "../../lua/parameters.js";
import { LuaState } from "../../lua/state.js";
import { Float, fn, type Kept, type Table, type Value } from "../../lua/values.js";
import type { LiveContext } from "../api/context.js";
import { installGlobals } from "../api/globals.js";
import { settingToLua } from "../api/jackin-settings.js";
import { ModLog } from "../api/mod-log.js";
import { readModFile } from "../api/modfiles.js";
import { openModFiles } from "../mod-files/own-files.js";
import { LIVE_ENTRY_POINT } from "../mods/file-names.js";
import { LoaderFiles } from "../mods/loader-files.js";
import type { SettingValues } from "../mods/settings.js";
import type { LiveDescription, LiveOptions } from "./description.js";
import { DrawList } from "./draw-list.js";
import { loadStorage, saveStorage } from "./storage-file.js";

const MEMORY_LIMIT = 128 * 2 ** 20;
/** Counted in Lua's instructions and not by the clock, so that a test and a slow machine agree. */
const MOST_STEPS = 30_000_000;
const STEPS_BETWEEN_COUNTS = 10_000;
const LOG_LIMITS = { lines: 1000, characters: 2 ** 18 };
const LONGEST_ERROR = 1000;
const LONGEST_COMMAND_MS = 1000;

/** The mod has failed, and its state is still sound. */
export class LiveError extends LuaError {}

/** Not a JackinError, so that it unwinds through Lua, past any pcall. */
export class EndlessLoop extends Error {
  constructor(readonly calls: string[]) {
    super();
  }
}

/** The functions that the files of lua-lib/live hand over. */
type Calls = Record<
  "run" | "raise" | "receive" | "setGame" | "setSetting" | "readStorage" | "writeStorage",
  Kept
>;

export class LiveState {
  readonly inputs = new Inputs();
  /** The controls that the last frame keeps from the game. */
  captured = new Set<number>();
  hasUnsavedStorage = false;
  private readonly context: LiveContext;
  private readonly drawList: DrawList;
  private readonly deferred: (() => void)[] = [];
  private readonly calls = {} as Calls;
  private failure: LiveError | undefined;
  private steps = 0;
  private current: Frame | undefined;

  /** `earlierPresses` are the counts of presses that are no news to this mod. */
  constructor(
    private readonly description: LiveDescription,
    private readonly options: LiveOptions,
    private earlierPresses: Uint8Array,
  ) {
    const { mod, saves } = description;
    const { installation, roots } = options;
    const { inputs } = this;
    const budget = new MemoryBudget(MEMORY_LIMIT);
    const game = new Game(installation, inputs);
    game.exeCrc32 = options.exeCrc32;
    const folder = openModFiles(mod.root, inputs, !mod.manifest.unsafe, saves);
    this.drawList = new DrawList(folder);
    this.context = {
      phase: "live",
      mod,
      game,
      inputs,
      budget,
      folder,
      process: new SimulatedProcess(game.exe),
      lua: new LuaState(chooseEngine(options.engine), budget),
      log: new ModLog(options.log, LOG_LIMITS),
      loaderFiles: new LoaderFiles(installation.mods, roots, installation.config),
      get deadline() {
        return Date.now() + LONGEST_COMMAND_MS;
      },
      warn: (warning) => this.context.log.writeRow([`warning: ${textOf(warning)}`]),
      markVolatile: () => undefined,
      defer: (release) => this.deferred.push(release),
      gba: options.gba,
      currentFrame: () => this.current,
      pressesOf: (control) => this.pressesOf(control),
      capture: (controls) => this.capture(controls),
      draw: this.drawList.drawFunction,
      driver: this.driver(),
    };
  }

  /** What the mod was doing when it was cut off. */
  interruptedCalls(): string[] {
    return this.context.lua.interruptedCalls();
  }

  /** Runs the file itself. */
  start(): void {
    const { context } = this;
    const { lua } = context;
    installGlobals(context);
    const chunk = lua.compile(toLuaSource(readModFile(context, LIVE_ENTRY_POINT)), `@${LIVE_ENTRY_POINT}`);
    const take = (stored: Uint8Array): boolean => lua.call(this.calls.readStorage, [stored], boolean);
    loadStorage(this.description.storage, take, this.options.log);
    this.call(this.calls.run, [chunk]);
  }

  play(frame: Frame, changed: SettingValues, messages: readonly Uint8Array[]): HudItem[] {
    const before = this.current;
    this.current = frame;
    this.steps = 0;
    // Otherwise the key that closes a menu would reach the game, since it is still down.
    this.captured = new Set([...this.captured].filter((control) => frame.down[control]));
    const items = this.drawList.collect(() => {
      if (frame.game !== before?.game) this.call(this.calls.setGame, [frame.game]);
      if (frame.game !== undefined && frame.loads !== before?.loads)
        this.call(this.calls.raise, ["game_load", frame.game]);
      for (const [name, value] of Object.entries(changed)) {
        this.call(this.calls.setSetting, [name, settingToLua(value)]);
        this.call(this.calls.raise, ["setting", name, settingToLua(value)]);
      }
      for (const message of messages) this.call(this.calls.receive, [message]);
      for (const [name, control] of NAMED_CONTROLS)
        for (let left = this.pressesOf(control); left > 0; left--) this.call(this.calls.raise, ["key", name]);
      this.call(this.calls.raise, ["frame", new Float(frame.dt)]);
    });
    this.earlierPresses = frame.presses;
    return items;
  }

  keepSaves(): void {
    this.context.folder.keepSaves();
  }

  saveStorage(): void {
    if (!this.hasUnsavedStorage) return;
    saveStorage(this.description.storage, this.context.lua.call(this.calls.writeStorage, [], stringBytes));
    this.hasUnsavedStorage = false;
  }

  /** Its finalizers are not run, since they are code of a mod that may be at fault. */
  release(): void {
    for (const release of this.deferred.splice(0)) release();
    this.keepSaves();
    this.context.log.flush();
  }

  private call(callee: Kept, values: Value[]): void {
    try {
      this.context.lua.call(callee, values);
    } catch (error) {
      throw this.failure ?? error;
    }
  }

  private capture(controls: readonly number[]): void {
    if (!this.current)
      throw new JackinError(
        'jackin.input.capture lasts for one frame; call it in a handler of jackin.on("frame")',
      );
    for (const control of controls) this.captured.add(control);
  }

  /** The counts wrap at 256. */
  private pressesOf(control: number): number {
    return this.current ? (this.current.presses[control]! - this.earlierPresses[control]!) & 0xff : 0;
  }

  private driver(): Table {
    return {
      connect: fn([text, kept], (name, callee) => void (this.calls[name as keyof Calls] = callee)),
      fail: fn([text, text], (raised, calls) => {
        const { message, traceback } = this.context.lua.explain(raised, callsIn(calls), LIVE_ENTRY_POINT);
        throw (this.failure = new LiveError(cut(message, LONGEST_ERROR), traceback));
      }),
      steps_between_counts: STEPS_BETWEEN_COUNTS,
      count_steps: fn([], () => {
        if ((this.steps += STEPS_BETWEEN_COUNTS) > MOST_STEPS)
          throw new EndlessLoop(this.context.lua.calls());
      }),
      note_storage_change: fn([], () => void (this.hasUnsavedStorage = true)),
    };
  }
}
