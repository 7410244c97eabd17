import { resolve } from "node:path";
import { UsageError } from "../errors.js";
import type { Inputs } from "../files/inputs.js";
import type { Installation } from "../game/installation.js";

export interface GameOptions {
  /** The game's `exe` folder or its parent. By default the current folder, else Steam's copy. */
  game?: string;
  /** By default `mods` beside the game. */
  mods?: string;
}

export function modsFolderOf(installation: Installation, { mods }: GameOptions, inputs: Inputs): string {
  if (mods === undefined) return installation.mods;
  if (!inputs.stat(resolve(mods))?.isDirectory())
    throw new UsageError(`--mods ${mods} is not a folder; pass the folder that holds the mods`);
  return resolve(mods);
}
