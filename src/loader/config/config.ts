// chaudloader.toml: chaudloader's own keys, and jackin's under [jackin].
import { type Diagnostic, warningOf } from "../../base/diagnostic.js";
import { explain, isExpected, UsageError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import { readTomlFile } from "../../base/files/toml-file.js";
import type { Language } from "../../base/text/language.js";
import { TomlTable } from "../../base/text/toml.js";
import { modsBeside } from "./expected-names.js";
import { listsInstead } from "./fallback.js";
import { languageInstead, readLanguage } from "./language-choice.js";
import { rescueChoices } from "./state-folder.js";

const DEFAULT_TIMEOUT_SECONDS = 30;

export interface Config {
  /** With no list, every mod is on. */
  enabledMods?: string[];
  disableAutostart: boolean;
  developerMode: boolean;
  stage0Commands: string[];
  /** The exe of a game other than the Legacy Collection. */
  exe?: string;
  launcher: boolean;
  /** Of the launcher and the overlay. Absent for the system's. */
  language?: Language;
  /** The key that opens the overlay, or none where that is off. */
  overlayKey?: { name: string; code: number };
  keepPartial: string[];
  /** The mods that run first, in this order. */
  order: string[];
  /** The mods whose whole files are laid over earlier mods' as differences from the game's own. */
  combine: string[];
  /** The time that each mod may take. */
  timeoutSeconds: number;
  warnings: Diagnostic[];
}

/** Windows's virtual-key codes. F6 and F7 are the overlay's own. */
const OVERLAY_KEYS: [name: string, code: number][] = [
  ...[1, 2, 3, 4, 5, 8, 9, 10, 11, 12].map((number): [string, number] => [`F${number}`, 0x6f + number]),
  ["Insert", 0x2d],
  ["Pause", 0x13],
];

function readOverlayKey(table: TomlTable): Config["overlayKey"] {
  const wanted = table.string("overlay_key") ?? "F1";
  const [name, code] = OVERLAY_KEYS.find(([known]) => foldName(known) === foldName(wanted)) ?? [];
  if (name === undefined)
    throw table.mistake("overlay_key", `one of ${OVERLAY_KEYS.map(([known]) => `"${known}"`).join(", ")}`);
  return { name, code: code! };
}

function toConfig(table: TomlTable, warnings: Diagnostic[]): Config {
  if (table.boolean("enable_hook_guards")) {
    warnings.push(
      warningOf(
        "unsupported-key",
        `${table.file}: jackin does not offer enable_hook_guards; the key is kept and has no effect`,
        { file: table.file, values: { key: "enable_hook_guards" } },
      ),
    );
  }
  const ours = table.table("jackin");
  const timeoutSeconds = ours.number("timeout") ?? DEFAULT_TIMEOUT_SECONDS;
  if (!(timeoutSeconds > 0 && timeoutSeconds < Infinity))
    throw ours.mistake("timeout", "a number of seconds above 0");
  return {
    enabledMods: table.strings("enabled_mods"),
    disableAutostart: table.boolean("disable_autostart") ?? false,
    developerMode: table.boolean("developer_mode") ?? false,
    stage0Commands: table.strings("stage0_commands") ?? [],
    exe: ours.string("exe"),
    launcher: ours.boolean("launcher") ?? true,
    language: readLanguage(ours, warnings),
    overlayKey: ours.boolean("overlay") === false ? undefined : readOverlayKey(ours),
    keepPartial: ours.strings("keep_partial") ?? [],
    order: ours.strings("order") ?? [],
    combine: ours.strings("combine") ?? [],
    timeoutSeconds,
    warnings,
  };
}

export const DEFAULT_CONFIG = toConfig(new TomlTable("", {}), []);

/** A config that cannot be read stops the run: guessing could start a mod that the player turned off. */
export function readConfig(path: string, inputs: Inputs): Config {
  const warnings: Diagnostic[] = [];
  rescueChoices(inputs);
  try {
    const table = readTomlFile(path, inputs, (warning) => warnings.push(warning), modsBeside(path, inputs));
    return { ...toConfig(table, warnings), ...listsInstead(table, inputs), ...languageInstead(path, inputs) };
  } catch (error) {
    throw isExpected(error) ? new UsageError(explain(error)) : error;
  }
}
