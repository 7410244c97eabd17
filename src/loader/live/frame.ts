// What a live mod is, and what it is given at each frame: the same in the game and in a test.
import type { Installation } from "../../game/installation.js";
import type { EngineName } from "../../lua/engine.js";
import type { Mod } from "../mods/mod.js";

/** Plain data, so that it can wait in a stored plan. */
export interface LiveDescription {
  mod: Mod;
  /** For a zipped mod. */
  savedFolders: string[] | undefined;
  /** Where jackin.storage is kept, and where when that place is read-only. */
  storage: { place: string; fallback: string };
}

export interface GbaMemory {
  /** The bytes lie within one region. They are valid until the next call. */
  read(address: number, length: number): Uint8Array;
  write(address: number, bytes: Uint8Array): void;
}

export interface LiveSurroundings {
  installation: Installation;
  exeCrc32: number;
  /** The folders of all Lua mods, none of which a safe one may write in but its own. */
  roots: string[];
  gba: GbaMemory;
  engine?: EngineName;
  log: (line: string) => void;
}

export interface Frame {
  /** Seconds since the mod's last frame. */
  dt: number;
  game: number | undefined;
  /** Differs whenever a game has been loaded. */
  loads: number;
  /** By control: whether it is down, and a count of its presses that wraps. */
  down: Uint8Array;
  presses: Uint8Array;
}
