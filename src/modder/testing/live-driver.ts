// A mod's live.lua in a test: the same Lua as in the game, on memory and input that the test supplies.
import { JackinError } from "../../base/errors.js";
import { didYouMean } from "../../base/text/phrases.js";
import { TomlTable } from "../../base/text/toml.js";
import type { HudItem } from "../../game/running/hud.js";
import { controlNamed } from "../../game/running/input.js";
import type { LiveDescription, LiveOptions } from "../../loader/live/description.js";
import { LiveMod } from "../../loader/live/live-mod.js";
import { checkedSetting, type SettingValue } from "../../loader/mods/settings.js";
import { TimeoutError, withDeadline } from "../../lua/deadline.js";
import type { FrameDriver } from "./frame-driver.js";
import type { RunningGame } from "./running-game.js";

/** Plain data, so that it can go to the scripts' process. */
export interface LiveSetup extends Omit<LiveOptions, "gba" | "log" | "logTrouble"> {
  description: LiveDescription;
}

export class LiveDriver implements FrameDriver {
  private setup!: LiveSetup;
  private mod!: LiveMod;
  private drawn: HudItem[] = [];

  constructor(
    private readonly game: RunningGame,
    private readonly log: (line: string) => void,
    private readonly secondsAllowed: () => number,
  ) {}

  /** Joins the game, and runs live.lua. */
  open(setup: LiveSetup): void {
    this.setup = setup;
    this.game.drivers.push(this);
    this.restart();
  }

  /** As at a launch: live.lua runs anew, with what it has stored. */
  restart(): void {
    const { setup, game, log } = this;
    this.close();
    this.mod = new LiveMod(setup.description, { ...setup, gba: game, log });
    this.drawn = [];
    this.guard(() => this.mod.load());
  }

  play(count: number, dt: number): void {
    const now = this.game.now();
    for (let played = 0; played < count; played++) {
      // Each frame is an object of its own, since a frame's writes are counted by that.
      this.drawn = this.mod.play({ ...now, dt });
      this.checkRunning();
    }
  }

  changeSetting(name: string, value: SettingValue): void {
    const { settings } = this.setup.description.mod.manifest;
    const setting = settings.find((declared) => declared.name === name);
    if (!setting)
      throw new JackinError(
        `the mod has no setting "${name}"${didYouMean(
          name,
          settings.map((declared) => declared.name),
        )}`,
      );
    const given = Number.isInteger(value) ? BigInt(value) : value;
    this.mod.changeSetting(
      name,
      checkedSetting(new TomlTable("the setting", { [name]: given }), name, setting),
    );
  }

  receive(message: Uint8Array): void {
    this.mod.receive(message);
  }

  captures(name: string): boolean {
    return this.mod.captured.includes(controlNamed(name));
  }

  hud(): HudItem[] {
    return this.drawn;
  }

  close(): void {
    (this.mod as LiveMod | undefined)?.close();
  }

  guard(step: () => void): void {
    try {
      withDeadline(this.secondsAllowed(), step);
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error;
      this.mod.stop(error);
      if (this.mod.isRunning) throw error;
    }
    this.checkRunning();
  }

  private checkRunning(): void {
    if (!this.mod.isRunning) throw this.mod.error ?? new JackinError("this game is closed");
  }
}
