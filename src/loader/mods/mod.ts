// What discovery finds, and the rest of the loader works on.
import type { Facts } from "../../base/files/facts.js";
import type { Inputs } from "../../base/files/inputs.js";
import type { Manifest } from "./manifest.js";
import type { NativeSettings } from "./native-settings.js";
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
  path: string;
  zipped: boolean;
  /** Absent for a Lua mod. */
  native?: NativeKind;
}

export interface Mod {
  name: string;
  /** The folder that holds its manifest. */
  root: string;
  manifest: Manifest;
  /** The defaults, until the player's choices are read. */
  settings: SettingValues;
  native?: NativeMod;
}

export interface Discovery {
  inputs: Inputs;
  /** Where zipped mods are unpacked. Called only when there is one. */
  cache: () => string;
  warn: (warning: string) => void;
}
