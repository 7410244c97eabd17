// A test's game after its start. It has the one memory, input and loaded game that all parts of the mod see.
import { JackinError } from "../../base/errors.js";
import type { Frame, GbaMemory } from "../../game/running/frame.js";
import { GAME_STEMS, type GbaRegion, LABELS, regionOf, ROM } from "../../game/running/gba.js";
import type { HudItem } from "../../game/running/hud.js";
import { CONTROL_COUNT, controlNamed, controlsHeldWith } from "../../game/running/input.js";
import type { FrameDriver, GameChange } from "./frame-driver.js";

const MOST_FRAMES = 2 ** 31 - 1;

/** What a game brings into memory as it loads. */
export interface GameFiles {
  labels?: Uint8Array;
  rom?: Uint8Array;
}

interface Memory {
  bytes: Uint8Array;
  /** 1 for each byte that a test or the mod has written. */
  written: Uint8Array;
  /** The length of the file that the last load put here. */
  filled: number;
}

/** The memory starts as zeros, and may be used before a game is loaded. What is written to it outlasts a load. */
export class RunningGame implements GbaMemory {
  /** In the order in which they play each frame. */
  readonly drivers: FrameDriver[] = [];
  private readonly regions = new Map<GbaRegion, Memory>();
  private readonly down = new Uint8Array(CONTROL_COUNT);
  private readonly presses = new Uint8Array(CONTROL_COUNT);
  private game: number | undefined;
  private loads = 0;

  now(): Omit<Frame, "dt"> {
    const { game, loads, down } = this;
    return { game, loads, down, presses: this.presses.slice() };
  }

  frames(count: number, dt: number): void {
    if (!Number.isInteger(count) || count < 0 || count > MOST_FRAMES)
      throw new JackinError(`frames takes a whole number of frames from 0 up, not ${count}`);
    if (!Number.isFinite(dt) || dt < 0)
      throw new JackinError(`a frame lasts a number of seconds from 0 up, not ${dt}`);
    // A part that plays alone has no other to take turns with.
    const turn = this.drivers.length === 1 ? count : 1;
    const play = (): void => {
      for (let left = count; left > 0; left -= turn) for (const driver of this.drivers) driver.play(turn, dt);
    };
    const guarding = this.drivers.find((driver) => driver.guard);
    if (guarding) guarding.guard!(play);
    else play();
  }

  setControl(name: string, isDown: boolean): void {
    for (const control of controlsHeldWith(controlNamed(name))) {
      if (isDown && !this.down[control]) this.presses[control]!++;
      this.down[control] = Number(isDown);
      this.tell({ kind: "control", control, isDown });
    }
  }

  loadGame(game: number, { labels, rom }: GameFiles = {}): void {
    if (!GAME_STEMS.has(game)) {
      const known = Array.from(GAME_STEMS, ([number, stem]) => `${number} (${stem})`);
      throw new JackinError(`there is no game ${game}; the games are ${known.join(", ")}`);
    }
    this.fill(LABELS, labels);
    this.fill(ROM, rom);
    this.game = game;
    this.loads++;
    this.tell({ kind: "game", game });
  }

  leaveGame(): void {
    this.game = undefined;
    this.tell({ kind: "game", game: undefined });
  }

  /** As at a launch, no game is loaded and nothing has been pressed. */
  relaunch(): void {
    this.leaveGame();
    this.presses.fill(0);
  }

  read(address: number, length: number): Uint8Array {
    const region = regionOf(address, length);
    return this.memoryOf(region).bytes.subarray(address - region.start, address - region.start + length);
  }

  write(address: number, bytes: Uint8Array, writer?: FrameDriver): void {
    const region = regionOf(address, bytes.length);
    const memory = this.memoryOf(region);
    memory.bytes.set(bytes, address - region.start);
    memory.written.fill(1, address - region.start, address - region.start + bytes.length);
    this.tell({ kind: "write", address, bytes: new Uint8Array(bytes) }, writer);
  }

  hud(): HudItem[] {
    return this.drivers.flatMap((driver) => driver.hud());
  }

  close(): void {
    for (const driver of this.drivers.splice(0)) driver.close?.();
  }

  private memoryOf(region: GbaRegion): Memory {
    const { size } = region;
    if (!this.regions.has(region))
      this.regions.set(region, { bytes: new Uint8Array(size), written: new Uint8Array(size), filled: 0 });
    return this.regions.get(region)!;
  }

  /** Puts the file in place of the last one, around all that has been written. */
  private fill(region: GbaRegion, file: Uint8Array = new Uint8Array()): void {
    const memory = this.memoryOf(region);
    const length = Math.min(region.size, Math.max(memory.filled, file.length));
    const [bytes, written] = [memory.bytes.subarray(0, length), memory.written.subarray(0, length)];
    for (let start = written.indexOf(0); start >= 0;) {
      const next = written.indexOf(1, start);
      const end = next < 0 ? length : next;
      bytes.fill(0, start, end).set(file.subarray(start, end), start);
      start = written.indexOf(0, end);
    }
    memory.filled = file.length;
    if (length > 0) this.tell({ kind: "write", address: region.start, bytes });
  }

  private tell(change: GameChange, cause?: FrameDriver): void {
    for (const driver of this.drivers) if (driver !== cause) driver.hear?.(change);
  }
}
