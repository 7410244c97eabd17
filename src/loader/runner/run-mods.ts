import type { Inputs } from "../../base/files/inputs.js";
import type { Game } from "../../game/game.js";
import type { GameProcess } from "../../game/process.js";
import type { EngineName } from "../../lua/engine.js";
import { chooseEngine } from "../../lua/engines.js";
import type { Config } from "../config/config.js";
import { ModFolder } from "../mod-files/folder.js";
import { SAVED_ENDING, savedFoldersOf, ZippedModFolder } from "../mod-files/zipped-folder.js";
import type { Candidate } from "../mods/candidate.js";
import { LoaderFiles } from "../mods/loader-files.js";
import type { Discovery, Mod } from "../mods/mod.js";
import { ModSet } from "../mods/resolve.js";
import type { ModReport, Report } from "../plan/report.js";
import { Effects } from "../plan/transaction.js";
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
  engine?: EngineName;
  onModStart?: (mod: string) => void;
  onLog?: Session["onLog"];
}

/** Discovers the mods and runs each in turn. */
export function runMods(settings: RunSettings): {
  report: Report;
  effects: Effects;
  nativeMods: Mod[];
  modSet: ModSet;
} {
  const { game, config, inputs } = settings;
  const warnings = [...config.warnings];
  const warn = (warning: string): void => void warnings.push(warning);
  const discovery: Discovery = { inputs, cache: settings.cache, warn };
  const effects = new Effects(settings.process);
  const { modsFolder } = settings;
  const modSet = new ModSet({ ...discovery, game, config, modsFolder });
  const roots = modSet.candidates.flatMap(({ mod }) => (mod && !mod.native ? [mod.root] : []));
  const session: Session = {
    loaderFiles: new LoaderFiles(modsFolder, roots, game.installation.config),
    game,
    effects,
    inputs,
    warn,
    engine: chooseEngine(settings.engine),
    timeoutSeconds: settings.timeoutSeconds ?? config.timeoutSeconds,
    memoryLimit: settings.memoryLimit ?? DEFAULT_MEMORY_LIMIT,
    onLog: settings.onLog,
  };

  const folderOf = (candidate: Candidate, { root, manifest }: Mod): ModFolder =>
    candidate.entry.zipped
      ? new ZippedModFolder(
          root,
          inputs,
          !manifest.unsafe,
          savedFoldersOf(modsFolder, modSet.storedName(candidate, SAVED_ENDING)),
        )
      : new ModFolder(root, inputs, !manifest.unsafe);

  const nativeMods: Mod[] = [];
  const mods = modSet.candidates.map((candidate): ModReport => {
    const {
      entry: { name },
      enabled,
      mod,
    } = candidate;
    if (!enabled) return { name, status: "disabled", error: null, log: [] };
    const about = mod && { title: mod.manifest.title, version: mod.manifest.version };
    const problem = modSet.problemOf(candidate);
    if (problem) return { name, status: problem.status, error: problem.error, log: [], ...about };
    if (mod!.native) {
      nativeMods.push(mod!);
      const native = settings.process.dlls ? "starting" : "checked";
      return { name, status: "ok", error: null, log: [], ...about, native };
    }
    settings.onModStart?.(name);
    const outcome = runMod(mod!, folderOf(candidate, mod!), session, {
      keepPartial: modSet.isListed(config.keepPartial, candidate),
      combine: modSet.isListed(config.combine, candidate),
    });
    if (outcome.error !== null) candidate.problem = { status: "failed", error: outcome.error };
    return { name, ...outcome, ...about };
  });
  const { changes, conflicts } = effects.ledger;
  return {
    effects,
    nativeMods,
    modSet,
    report: { game: { name: game.volume, exe_crc32: game.exeCrc32 }, mods, changes, conflicts, warnings },
  };
}
