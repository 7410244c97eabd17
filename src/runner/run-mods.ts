import { explain, isExpected } from "../errors.js";
import type { Inputs } from "../files/inputs.js";
import type { Game } from "../game/game.js";
import type { GameProcess } from "../game/process.js";
import { wasmoon } from "../lua/wasmoon/engine.js";
import { type Config, isEnabled, namesMod } from "../mods/config.js";
import { type Discovery, findMods, type Mod, type ModEntry, openMod } from "../mods/discover.js";
import { unmetRequirement } from "../mods/manifest.js";
import type { ModReport, Report } from "../plan/report.js";
import { Effects } from "../plan/transaction.js";
import { didYouMean } from "../text/phrases.js";
import { DEFAULT_MEMORY_LIMIT, runMod, type Session } from "./run-mod.js";

export interface RunSettings {
  game: Game;
  process: GameProcess;
  config: Config;
  inputs: Inputs;
  modsFolder: string;
  cache: Discovery["cache"];
  timeoutSeconds?: number;
  memoryLimit?: number;
  onModStart?: (mod: string) => void;
  onLog?: Session["onLog"];
}

function missingModWarnings({ enabledMods = [] }: Config, entries: readonly ModEntry[]): string[] {
  const names = entries.map((entry) => entry.name);
  return enabledMods
    .filter((listed) => !names.some((name) => namesMod([listed], name)))
    .map(
      (listed) =>
        `enabled_mods lists "${listed}", which is not in the mods folder${didYouMean(listed, names)}`,
    );
}

/** Discovers the mods and runs each in turn. */
export function runMods(settings: RunSettings): { report: Report; effects: Effects } {
  const { game, config, inputs } = settings;
  const warnings = [...config.warnings];
  const warn = (warning: string): void => void warnings.push(warning);
  const discovery: Discovery = { inputs, cache: settings.cache, warn };
  const effects = new Effects(settings.process);
  const session: Session = {
    game,
    effects,
    inputs,
    warn,
    engine: wasmoon,
    timeoutSeconds: settings.timeoutSeconds ?? config.timeoutSeconds,
    memoryLimit: settings.memoryLimit ?? DEFAULT_MEMORY_LIMIT,
    onLog: settings.onLog,
  };

  const runEntry = (entry: ModEntry): ModReport => {
    const { name } = entry;
    if (!isEnabled(config, name)) return { name, status: "disabled", error: null, log: [] };
    settings.onModStart?.(name);
    let mod: Mod;
    try {
      mod = openMod(entry, discovery);
    } catch (error) {
      if (!isExpected(error)) throw error;
      return { name, status: "failed", error: explain(error), log: [] };
    }
    const { title, version } = mod.manifest;
    const unmet = unmetRequirement(mod.manifest, game);
    if (unmet) return { name, status: "skipped", error: unmet, log: [], title, version };
    return { name, ...runMod(mod, session, namesMod(config.keepPartial, name)), title, version };
  };

  const entries = findMods(settings.modsFolder, discovery);
  warnings.push(...missingModWarnings(config, entries));
  const mods = entries.map(runEntry);
  const { changes, conflicts } = effects.ledger;
  return {
    effects,
    report: { game: { name: game.volume, exe_crc32: game.exeCrc32 }, mods, changes, conflicts, warnings },
  };
}
