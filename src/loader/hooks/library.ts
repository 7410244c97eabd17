// The two texts that a layer starts a mod's hooks with: the library, and the mod's setup. See lua-lib/hooks/layer.lua.
import { asBuffer } from "../../base/bytes.js";
import { luaLibrarySource } from "../../base/package.js";
import type { Game } from "../../game/game.js";
import { GAME_STEMS, REGIONS, ROM } from "../../game/running/gba.js";
import { Float } from "../../lua/values.js";
import type { Launch } from "../../protocol/plan.js";
import { wordsForHooks } from "../api/globals.js";
import { settingToLua } from "../api/jackin-settings.js";
import type { ModFolder } from "../mod-files/folder.js";
import { FUNCTIONS_FOLDER } from "../mods/file-names.js";
import { type Mod, partOf } from "../mods/mod.js";
import { gamesOfLists } from "./name-lists.js";

export interface HookingMod {
  mod: Mod;
  openFolder(): ModFolder;
}

export type GameIdentity = Pick<Game, "volume" | "exeCrc32">;

/** In the order in which they run. */
const PARTS = "errors numbers buffer registers files pattern names places send objects globals"
  .split(" ")
  .map((name) => `hooks/${name}.lua`);
const FILES = [...PARTS, "game/variables.lua", "game/vars.lua", "live/vars.lua"];

const asFunction = (file: string): string =>
  `function(...)\n${asBuffer(luaLibrarySource(file)).toString()}\nend`;

/** It sees a copy of the globals, because mods leak variables with names such as `type` and `table`. */
export function hooksLibrary(): Buffer {
  return Buffer.from(
    [
      "local originals = {}",
      "for name, value in pairs(_G) do originals[name] = value end",
      "local _ENV, files = originals, {}",
      ...FILES.map((file) => `files["${file}"] = ${asFunction(file)}`),
      `return (${asFunction("hooks/start.lua")})(files, ${literal(PARTS)})`,
    ].join("\n"),
  );
}

function floatLiteral(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "0/0" : `${Math.sign(value)}/0`;
  return Object.is(value, -0) ? "-0.0" : value.toExponential();
}

function literal(value: unknown): string {
  if (typeof value === "string") {
    const escaped = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
    return `"${Buffer.from(value)
      .toString("latin1")
      .replace(/[^ -~]|["\\]/g, escaped)}"`;
  }
  if (value instanceof Float) return floatLiteral(value.value);
  // In decimal, Lua would read the least integer as a float.
  if (typeof value === "bigint") return `0x${BigInt.asUintN(64, value).toString(16)}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `{${value.map(literal).join(",")}}`;
  const pairs = value instanceof Map ? [...value] : Object.entries(value);
  return `{${pairs.map(([key, item]) => `[${literal(key)}]=${literal(item)}`).join(",")}}`;
}

export function hooksSetup(mod: Mod, { volume, exeCrc32 }: GameIdentity): Buffer {
  return Buffer.from(
    literal({
      name: mod.name,
      file: partOf(mod, "hooks")!.file,
      has_live: partOf(mod, "live") !== undefined,
      settings: new Map(Object.entries(mod.settings).map(([name, value]) => [name, settingToLua(value)])),
      volume,
      exe_crc32: exeCrc32,
      games: GAME_STEMS,
      regions: REGIONS,
      rom: ROM,
      names_folder: FUNCTIONS_FOLDER,
      name_lists: gamesOfLists(),
      ...wordsForHooks(),
    }),
  );
}

export function luaHooksOf(
  hooking: readonly HookingMod[],
  game: GameIdentity,
  isDeveloperMode: boolean,
): Launch["hooks"] {
  if (hooking.length === 0) return undefined;
  const mods = hooking.map(({ mod }) => ({
    name: mod.name,
    title: mod.manifest.title,
    folder: mod.root,
    setup: hooksSetup(mod, game),
    isDeveloperMode,
  }));
  return { library: hooksLibrary(), mods };
}
