import { resolve } from "node:path";
import { UsageError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import type { Installation } from "../../game/installation.js";
import type { EngineName } from "../../lua/engine.js";

export interface GameOptions {
  /** The game's `exe` folder or its parent. By default the current folder, else Steam's copy. */
  game?: string;
  /** By default `mods` beside the game. */
  mods?: string;
}

export interface RunOptions extends GameOptions {
  /** Receives what the game would be served. Without it, the run only reports. */
  out?: string;
  /** Runs just these mods and what they depend on, whichever are on. An unsafe one must be on all the same. */
  only?: readonly string[];
  /** Seconds that each mod may take; 30 by default. */
  timeout?: number;
  /** Bytes that each mod may use; 1 GiB by default. */
  memoryLimit?: number;
  /** By default wasmoon, or fengari where Node has no WebAssembly. */
  engine?: EngineName;
  /** TextPet's plugins folder, in place of each mod's own. Conflicts in text are shown with it. */
  plugins?: string;
  /** With false, nothing is taken from the cache or left in it. */
  cache?: boolean;
  /** Told what the run is about to do, in a few words. */
  onProgress?: (step: string) => void;
  /** Told why a mod runs, where the cache might have replayed it. */
  onCacheMiss?: (mod: string, because: string) => void;
}

export function modsFolderOf(installation: Installation, { mods }: GameOptions, inputs: Inputs): string {
  if (mods === undefined) return installation.mods;
  if (!inputs.stat(resolve(mods))?.isDirectory())
    throw new UsageError(`--mods ${mods} is not a folder; pass the folder that holds the mods`);
  return resolve(mods);
}
