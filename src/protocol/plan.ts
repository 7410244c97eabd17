// What the mods come to, and what else the injector needs to start the game with it.
import {
  bytes,
  encoded,
  entries,
  enumeration,
  flag,
  i32,
  i64,
  type Infer,
  list,
  optional,
  path,
  struct,
  text,
} from "../formats/wire.js";
import { CATALOG, SETTING_TYPE } from "./catalog.js";
import { FACTS } from "./facts.js";
import { PROCESS_WORK } from "./replay.js";
import { PLAYED_MODS } from "./saves.js";
import { LINEUP } from "./session.js";

const PLANNED_FILE = struct("PlannedFile", {
  /** Relative to the game's `exe` folder. */
  path,
  /** Where the bytes lie that the game gets for it. */
  source: path,
});

const PLANNED_DLL = struct("PlannedDll", {
  mod: text,
  /** Relative to the mod's folder. */
  path: text,
  /** The export that is called. */
  symbol: text,
});
export type PlannedDll = Infer<typeof PLANNED_DLL>;

const NATIVE_SETTINGS = entries(
  list(struct("NativeSetting", { key: text, type: SETTING_TYPE, value: text })),
);
export type NativeSettings = Infer<typeof NATIVE_SETTINGS>;

export const NATIVE_MOD = struct("NativeMod", {
  name: text,
  title: text,
  kind: enumeration("NativeKind", ["chumod", "dusk"]),
  /** The DLL, and the names of those that it imports. */
  library: path,
  imports: list(path),
  /** The unpacked package. Empty for a ChuMod. */
  folder: text,
  /** The sections of its TOML file, the first being "" for the top-level keys. Empty without a usable file. */
  toml: NATIVE_SETTINGS,
  /** While these hold, the injector can reload the mod without a host. */
  facts: FACTS,
  /** What holds until the game ends. So it is absent headless, and when the mod is read again. */
  start: optional(
    struct("StartOptions", {
      isDeveloperMode: flag,
      /** The path of the files that it saves, less their endings. */
      configStem: text,
    }),
  ),
});
export type PlannedNativeMod = Infer<typeof NATIVE_MOD>;

const PLAN = struct("Plan", {
  /** Those that are replaced or added. */
  files: list(PLANNED_FILE),
  /** Bare names, in the order in which the game loads them. */
  packs: list(path),
  banks: list(text),
  /** What Lua mods have loaded, in order. */
  dlls: list(PLANNED_DLL),
  /** In byte order. */
  native: list(NATIVE_MOD),
});
export type Plan = Infer<typeof PLAN>;

const HOOKS_MOD = struct("HooksMod", {
  name: text,
  title: text,
  /** Where its files lie, unpacked. */
  folder: path,
  /** For the library's `start`. The injector does not read it. */
  setup: bytes,
  /** Whether an edit reloads it. */
  isDeveloperMode: flag,
});
export type HooksMod = Infer<typeof HOOKS_MOD>;

export const LAUNCH = struct("Launch", {
  plan: PLAN,
  /** The paths of the plan's files that are still being written. A `written` follows for each. */
  pendingFiles: list(path),
  /** Absent where the player starts without mods. */
  lineup: optional(LINEUP),
  /** The mods that need the plan's packs, and its banks. */
  packMods: list(text),
  bankMods: list(text),
  /** Lines for a notice over the game. */
  news: list(text),
  /** Absent without a live.lua. */
  live: optional(
    struct("LiveLua", {
      mods: list(text),
      /** For `startLiveLua`. The injector does not read it. */
      setup: bytes,
    }),
  ),
  /** Absent without a hooks.lua. */
  hooks: optional(
    struct("LuaHooks", {
      /** One chunk of Lua, as lua-lib/hooks/layer.lua describes. */
      library: bytes,
      /** In load order. */
      mods: list(HOOKS_MOD),
    }),
  ),
  /** Absent where it is turned off. */
  overlay: optional(
    struct("Overlay", {
      /** A virtual-key code. */
      key: i32,
      keyName: text,
      catalog: encoded(CATALOG),
    }),
  ),
});
export type Launch = Infer<typeof LAUNCH>;

/** The file from which a warm launch starts, after a CRC-32 and the protocol's version. */
export const STORED_LAUNCH = struct("StoredLaunch", {
  /** It holds for this exe, while these facts do. */
  exe: path,
  facts: FACTS,
  /** For a profile's own: what the index must say of it, since `facts` then lack the files of the player's choices. */
  profileKey: optional(text),
  /** Where the exe's code must lie. Absent where no mod asked for that. */
  codeAddress: optional(i64),
  /** Absent where no mod used the game's memory or a DLL. */
  processWork: optional(PROCESS_WORK),
  launcher: enumeration("LauncherMode", ["never", "onRequest", "always"]),
  opensConsole: flag,
  /** The config's language, if any, and the system's at the time. */
  languageChoice: text,
  systemLanguage: text,
  /** Absent for another game, whose saves jackin does not know. */
  played: optional(PLAYED_MODS),
  /** What the host logged, to be shown again. */
  log: text,
  launch: LAUNCH,
});
export type StoredLaunch = Infer<typeof STORED_LAUNCH>;
