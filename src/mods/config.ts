// chaudloader.toml: chaudloader's own keys, and jackin's under [jackin].
import { isDeepStrictEqual } from "node:util";
import { parse, stringify } from "smol-toml";
import { explain, isExpected, UsageError } from "../errors.js";
import { writeAtomically } from "../files/atomic.js";
import type { Inputs } from "../files/inputs.js";
import { foldName } from "../files/paths.js";
import { decodeText } from "../text/decode.js";
import { MAX_TOML_BYTES, parseToml, type TomlTable } from "../text/toml.js";

const DEFAULT_TIMEOUT_SECONDS = 30;

export interface Config {
  /** With no list, every mod is on. */
  enabledMods?: string[];
  disableAutostart: boolean;
  developerMode: boolean;
  stage0Commands: string[];
  launcher: boolean;
  keepPartial: string[];
  /** The time that each mod may take. */
  timeoutSeconds: number;
  warnings: string[];
}

/** Whether a list in the config names this mod, in any letter case and with or without ".zip". */
export function namesMod(list: readonly string[], name: string): boolean {
  const folded = foldName(name);
  return list.some((entry) => [folded, `${folded}.zip`].includes(foldName(entry)));
}

export function isEnabled(config: Config, name: string): boolean {
  return config.enabledMods === undefined || namesMod(config.enabledMods, name);
}

function readBytes(path: string, inputs: Inputs): Buffer {
  return inputs.stat(path) ? inputs.read(path, path, MAX_TOML_BYTES) : Buffer.alloc(0);
}

/** A config that cannot be read stops the run: guessing could start a mod that the player turned off. */
export function readConfig(path: string, inputs: Inputs): Config {
  const warnings: string[] = [];
  try {
    const table = parseToml(path, readBytes(path, inputs), (warning) => warnings.push(warning));
    if (table.boolean("enable_hook_guards")) {
      warnings.push(`${path}: jackin does not offer enable_hook_guards; the key is kept and has no effect`);
    }
    const ours = table.table("jackin");
    const timeoutSeconds = ours.get("timeout") ?? DEFAULT_TIMEOUT_SECONDS;
    if (typeof timeoutSeconds !== "number" || !(timeoutSeconds > 0 && timeoutSeconds < Infinity)) {
      throw ours.mistake("timeout", "a number of seconds above 0");
    }
    return {
      enabledMods: table.strings("enabled_mods"),
      disableAutostart: table.boolean("disable_autostart") ?? false,
      developerMode: table.boolean("developer_mode") ?? false,
      stage0Commands: table.strings("stage0_commands") ?? [],
      launcher: ours.boolean("launcher") ?? true,
      keepPartial: ours.strings("keep_partial") ?? [],
      timeoutSeconds,
      warnings,
    };
  } catch (error) {
    throw isExpected(error) ? new UsageError(explain(error)) : error;
  }
}

const LIST_ASSIGNMENT =
  /^[ \t]*["']?enabled_mods["']?[ \t]*=\s*\[(?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*\n|[^\]"'#])*\]/im;

/** Edits the text in place so that comments survive, unless the edit would not read back right. */
function withEnabledMods(text: string, table: TomlTable, names: string[]): string {
  const key = table.spelling("enabled_mods");
  const values = { ...table.values, [key]: names };
  const assignment = stringify({ [key]: names }).trim();
  const edited =
    key in table.values ? text.replace(LIST_ASSIGNMENT, () => assignment) : `${assignment}\n${text}`;
  try {
    if (isDeepStrictEqual({ ...parse(edited, { integersAsBigInt: "asNeeded" }) }, values)) return edited;
  } catch {
    // An unusual layout: write the values afresh.
  }
  return stringify(values);
}

export function saveEnabledMods(path: string, inputs: Inputs, names: string[]): void {
  const bytes = readBytes(path, inputs);
  const text = withEnabledMods(
    decodeText(bytes).text,
    parseToml(path, bytes, () => undefined),
    names,
  );
  writeAtomically(path, bytes.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text);
}
