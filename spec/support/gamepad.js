import { existsSync, renameSync, writeFileSync } from "node:fs";
import { withOverride } from "./wine.js";
import { fixture, until } from "./wine-game.js";

export const BUTTONS = {
  up: 0x1,
  down: 0x2,
  left: 0x4,
  right: 0x8,
  start: 0x10,
  back: 0x20,
  bothSticks: 0xc0,
  leftShoulder: 0x100,
  a: 0x1000,
  b: 0x2000,
  y: 0x8000,
  leftTrigger: 0xff0000,
  rightTrigger: 0xff000000,
};

/** A controller for one game, by way of native/test-game/fixtures/gamepad.cpp. Start the game with `env`. */
export class Gamepad {
  env = withOverride("xinput1_4=n");

  constructor(game) {
    this.game = game.write({ "xinput1_4.dll": fixture("gamepad") });
  }

  hold(buttons) {
    writeFileSync(this.game.path("gamepad.next"), String(buttons));
    renameSync(this.game.path("gamepad.next"), this.game.path("gamepad.txt"));
  }

  /** Presses and releases each in turn, waiting until that was read. */
  async press(...buttons) {
    for (const state of buttons.flatMap((button) => [button, 0])) {
      this.hold(state);
      // The second reading shows that the first is over.
      await this.#nextReading();
      await this.#nextReading();
    }
  }

  #nextReading() {
    const mark = this.game.path("gamepad.unread");
    writeFileSync(mark, "");
    return until(() => !existsSync(mark), "the controller is read");
  }
}
