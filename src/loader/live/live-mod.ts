// A mod's live part, from its first loading to the game's end. Whatever goes wrong switches it off, once.
import { bestEffort, explain, isExpected } from "../../base/errors.js";
import type { Facts } from "../../base/files/facts.js";
import type { HudItem } from "../../game/running/hud.js";
import { CONTROL_COUNT } from "../../game/running/input.js";
import { TimeoutError } from "../../lua/deadline.js";
import { errorAt, LuaError } from "../../lua/errors.js";
import { ExitRequest } from "../api/stdlib/os.js";
import { LIVE_ENTRY_POINT } from "../mods/file-names.js";
import type { SettingValue, SettingValues } from "../mods/settings.js";
import type { Frame } from "../../game/running/frame.js";
import type { LiveDescription, LiveOptions } from "./description.js";
import { EndlessLoop, LiveError, LiveState } from "./live-state.js";

/** A mod that counts frames must not wear out the disk. */
const SAVE_EVERY_MS = 1000;
const MOST_MESSAGES = 1000;
const AUTHORED = /\.(lua|png)$/i;
const TOO_LONG = "it ran on and on; look for an endless loop, or spread the work over frames";

function describe(error: unknown, state: LiveState): LuaError {
  const stopped = (why: string, calls: string[]): LuaError => errorAt(why, calls, LIVE_ENTRY_POINT);
  if (error instanceof LuaError) return error;
  if (error instanceof EndlessLoop) return stopped(TOO_LONG, error.calls);
  if (error instanceof TimeoutError) return stopped(TOO_LONG, state.interruptedCalls());
  if (error instanceof ExitRequest)
    return stopped("it called os.exit, which would end the game", state.interruptedCalls());
  if (isExpected(error)) return new LuaError(explain(error));
  return stopped(`the Lua engine stopped (${String(error)}); look for runaway recursion or memory use`, []);
}

export class LiveMod {
  /** Why it is off, or why its newest version did not take the running one's place. */
  error: LuaError | undefined;
  private running: LiveState | undefined;
  /** The state whose Lua is being called. */
  private busy: LiveState | undefined;
  private lastLoaded: LiveState | undefined;
  private presses: Uint8Array = new Uint8Array(CONTROL_COUNT);
  private changedSettings: SettingValues = {};
  private readonly messages: Uint8Array[] = [];
  private savedAt = -Infinity;
  private filesKeptAt = -Infinity;
  private hasSaveFailed = false;

  constructor(
    private readonly description: LiveDescription,
    private readonly options: LiveOptions,
  ) {}

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  /** The controls that the last frame keeps from the game. None, once the mod has stopped. */
  get captured(): number[] {
    return [...(this.running?.captured ?? [])];
  }

  /** The Lua and the images that the last loading has read so far. An edit of one calls for a reload. */
  get sources(): Facts {
    const facts = this.lastLoaded?.inputs.facts() ?? [];
    return facts.map(([folder, , stamps]) => [folder, [], stamps.filter(([name]) => AUTHORED.test(name))]);
  }

  /** Runs live.lua as it is now. If that fails, an earlier version goes on. */
  load(): void {
    this.saveStorage();
    this.attempt(undefined, () => {
      const state =
        (this.busy =
        this.lastLoaded =
          new LiveState(this.description, this.options, this.presses));
      state.start();
      this.running?.release();
      [this.running, this.error] = [state, undefined];
    });
  }

  play(frame: Frame): HudItem[] {
    const { running, changedSettings } = this;
    [this.presses, this.changedSettings] = [frame.presses, {}];
    const messages = this.messages.splice(0);
    return (running && this.attempt(running, () => running.play(frame, changedSettings, messages))) ?? [];
  }

  /** From its hooks.lua, for its next frame. Where too many wait, the oldest is dropped. */
  receive(message: Uint8Array): void {
    if (this.messages.push(message) > MOST_MESSAGES) this.messages.shift();
  }

  /** The mod hears of it in its next frame. */
  changeSetting(name: string, value: SettingValue): void {
    const { settings } = this.description.mod;
    if (!Object.is(settings[name], value)) settings[name] = this.changedSettings[name] = value;
  }

  /** Call often. A first change is saved at once, and further ones a moment later. */
  saveStorageIfDue(): void {
    if (performance.now() - this.savedAt >= SAVE_EVERY_MS) this.saveStorage();
    if (performance.now() - this.filesKeptAt < SAVE_EVERY_MS) return;
    this.filesKeptAt = performance.now();
    this.running?.keepSaves();
  }

  close(): void {
    this.saveStorage();
    this.running?.release();
    this.running = undefined;
  }

  /** Call where one of this object's calls was cut off by a deadline. */
  stop(error: unknown): void {
    const state = this.busy;
    if (!state) return;
    this.busy = undefined;
    this.error = describe(error, state);
    const goesOn = this.running !== undefined && this.running !== state;
    if (!goesOn && error instanceof LiveError) this.saveStorage();
    state.release();
    if (!goesOn) this.running = undefined;
    const { log, logTrouble = log } = this.options;
    if (goesOn) log(`the earlier version goes on: ${this.error.message}`);
    else logTrouble(`its live part is switched off: ${this.error.message}`);
    const { traceback } = this.error;
    if (traceback.length > 1) for (const call of traceback) this.options.log(`  at ${call}`);
  }

  private attempt<T>(state: LiveState | undefined, call: () => T): T | undefined {
    this.busy = state;
    try {
      const result = call();
      this.busy = undefined;
      return result;
    } catch (error) {
      if (!this.busy) throw error;
      this.stop(error);
      return undefined;
    }
  }

  private saveStorage(): void {
    const { running } = this;
    if (!running?.hasUnsavedStorage) return;
    this.savedAt = performance.now();
    const isSaved = bestEffort(
      () => running.saveStorage(),
      (cause) => this.hasSaveFailed || this.options.log(`jackin.storage cannot be saved for now: ${cause}`),
    );
    this.hasSaveFailed = !isSaved;
  }
}
