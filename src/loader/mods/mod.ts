// What discovery finds, and the rest of the loader works on.
import type { Facts } from "../../base/files/facts.js";
import type { Inputs } from "../../base/files/inputs.js";
import type { BuildKeys } from "./build-keys.js";
import type { Manifest } from "./manifest.js";
import type { NativeSettings } from "./native-settings.js";
import type { ScriptFolders } from "./script-project.js";
import type { SettingValues } from "./settings.js";

export type NativeKind = "chumod" | "dusk";

export interface NativeMod {
  kind: NativeKind;
  /** The DLL's absolute path. */
  library: string;
  imports: string[];
  /** The unpacked package. A ChuMod has none. */
  folder?: string;
  description?: string;
  toml: NativeSettings;
  /** While these hold, the injector can reload the mod without a host. */
  facts: Facts;
}

/** Something in mods/ that should be a mod. */
export interface ModEntry {
  name: string;
  /** The file or folder in mods/ that holds it. */
  download: string;
  /** A Lua mod's folder, or a native mod's file. In the cache, if it is zipped. */
  path: string;
  /** The names from the download down to it. An archive goes by its stem. */
  trail: string[];
  /** Whether it came out of an archive. */
  zipped: boolean;
  /** Absent for a Lua mod. */
  native?: NativeKind;
  /** Why the download cannot be opened. */
  problem?: string;
  /** Whether a browser is still writing it, or gave up. */
  isUnfinished?: boolean;
  /** The entry that has the name that this one would have had. */
  namesake?: string;
}

export interface Mod {
  name: string;
  /** What its author called its folder, which its code may count on. */
  folderName: string;
  /** The folder that holds its manifest. */
  root: string;
  manifest: Manifest;
  /** The defaults, until the player's choices are read. */
  settings: SettingValues;
  /** Of a ChuMod or a Dusk package, or of a script mod that is built for the game. */
  native?: NativeMod;
  scripts?: ScriptFolders & { hasEntryPoint: boolean };
  /** Whether it has a live.lua. */
  isLive?: boolean;
  build?: BuildKeys;
}

export interface Discovery {
  inputs: Inputs;
  /** Where zipped mods are unpacked. Called only when there is one. */
  cache: () => string;
  warn: (warning: string) => void;
}
