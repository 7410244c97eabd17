import { type Diagnostic, textOf, textWithMod, warningOf } from "../../base/diagnostic.js";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import type { Game } from "../../game/game.js";
import type { GameProcess } from "../../game/process.js";
import type { EngineName } from "../../lua/engine.js";
import { chooseEngine } from "../../lua/engines.js";
import { isCacheDamage } from "../cache/spans.js";
import type { Config } from "../config/config.js";
import type { HookingMod } from "../hooks/library.js";
import type { LiveDescription } from "../live/description.js";
import { openModFiles } from "../mod-files/own-files.js";
import { SavedFolder } from "../mod-files/saved-folder.js";
import { type OpenedCandidate, statusOf } from "../mods/candidate.js";
import type { Discovery } from "../mods/entry.js";
import { STORAGE_FOLDER } from "../mods/loader-folders.js";
import { LoaderFiles } from "../mods/loader-files.js";
import { type Mod, nativeOf, type NativeStart, partOf } from "../mods/mod.js";
import { typeOf } from "../mods/parts/table.js";
import { ModSet, type Problems, type Selection } from "../mods/resolve.js";
import { troubleOf } from "../mods/trouble.js";
import type { ModReport, Report } from "../plan/report.js";
import { toChange, toConflict } from "../plan/target-text.js";
import { checkSoundIds } from "../plan/sound-ids.js";
import { Effects } from "../plan/transaction.js";
import { ConflictText } from "./conflict-text.js";
import { ModCache, type ModCacheOptions } from "./mod-cache.js";
import { exceededRights, type Tested } from "./rights.js";
import {
  DEFAULT_MEMORY_LIMIT,
  type Job,
  type Outcome,
  runMod,
  type Session,
  transactionFor,
} from "./run-mod.js";

/** Gives what is to be called after each mod that runs Lua, or is replayed. */
export type FollowTurns = (session: Session, selection: Selection | undefined) => (mod: Mod) => void;

export interface RunSettings {
  game: Game;
  process: GameProcess;
  config: Config;
  inputs: Inputs;
  modsFolder: string;
  cache: Discovery["cache"];
  /** The mods, where they have been resolved from the same config and inputs already. */
  modSet?: ModSet;
  /** The mod whose test this is. No mod gets more rights than the test has, and none stores anything outside `modsFolder`. */
  onBehalfOf?: Tested;
  timeoutSeconds?: number;
  memoryLimit?: number;
  engine?: EngineName;
  /** Asks for conflicts in text as TPL, read with these plugins or else with the mods' own. */
  showsText?: { plugins: string | undefined };
  /** Without it, every mod runs. */
  modCache?: ModCacheOptions;
  /** `because` says why the cache could not replay it. */
  onModStart?: (mod: string, because?: string) => void;
  onLog?: Session["onLog"];
  followTurns?: FollowTurns;
}

export interface ModsRun {
  report: Report;
  /** The same, as a run that took all of it from the cache would give it. */
  asCached: Report;
  effects: Effects;
  nativeMods: NativeStart[];
  liveMods: LiveDescription[];
  /** Those with a hooks.lua, in load order. */
  hookingMods: HookingMod[];
  /** The folders of all Lua mods. */
  roots: string[];
  modSet: ModSet;
}

/** Discovers the mods, and runs or replays each in turn. */
export function runMods(settings: RunSettings): ModsRun {
  const { game, config, inputs } = settings;
  const { modsFolder, cache } = settings;
  const modSet = settings.modSet ?? new ModSet({ inputs, cache, game, config, modsFolder });
  const warnings = [...config.warnings, ...modSet.warnings];
  const warn = (warning: Diagnostic): void => void warnings.push(warning);
  const effects = new Effects(settings.process);
  const roots = modSet.candidates.flatMap(({ entry, mod }) => (mod && !entry.native ? [mod.root] : []));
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

  const modCache = settings.modCache && new ModCache(settings.modCache, session);

  // What a test saves stays in its own game.
  const withinTest = <Places extends { place: string; fallback: string }>(places: Places): Places =>
    settings.onBehalfOf ? { ...places, fallback: `${places.place}.fallback` } : places;
  const savesOf = (candidate: OpenedCandidate): Job["saves"] => withinTest(modSet.known.savesOf(candidate));
  const jobFor = (candidate: OpenedCandidate): Job => {
    const { mod } = candidate;
    const saves = savesOf(candidate);
    return {
      mod,
      saves,
      keepPartial: modSet.isListed(config.keepPartial, candidate),
      combine: modSet.isListed(config.combine, candidate),
      openFolder: () => openModFiles(mod.root, inputs, !mod.manifest.unsafe, saves),
    };
  };
  const takeTurn = (job: Job): Outcome => {
    const { name, root } = job.mod;
    bestEffort(
      () => new SavedFolder(job.saves, root, inputs).carryOver(),
      (cause) =>
        warn(warningOf("system", `its saved files could not be brought to it: ${cause}`, { mod: name })),
    );
    const announce = (because?: string): void => settings.onModStart?.(name, because);
    if (modCache) return modCache.runOrReplay(job, announce);
    announce();
    return runMod(job, transactionFor(job, session), session);
  };

  const opened = modSet.candidates.flatMap(({ mod, enabled }) => (enabled && mod) || []);
  const text = settings.showsText && ConflictText.for(session, opened, settings.showsText.plugins);
  const afterTurn = settings.followTurns?.(session, modSet.selection);
  if (opened.some((mod) => partOf(mod, "hooks"))) settings.process.keepOriginalCode?.();
  const problems: Problems = new Map();
  const withTurn = new Set<string>();
  const describeLive = (candidate: OpenedCandidate): LiveDescription => {
    const { known } = modSet;
    const storage = known.stored.placesOf(STORAGE_FOLDER, `${known.stemOf(candidate, "storage")}.storage`);
    return { mod: candidate.mod, saves: savesOf(candidate), storage: withinTest(storage) };
  };

  const nativeMods: NativeStart[] = [];
  const liveMods: LiveDescription[] = [];
  const hookingMods: HookingMod[] = [];
  const reasons: Diagnostic[] = [];
  const notLoaded = (name: string, problem: Diagnostic): Pick<ModReport, "name" | "status" | "error"> => {
    reasons.push({ ...problem, mod: name });
    return { name, status: statusOf(problem), error: textOf(problem) };
  };
  const reported = modSet.candidates.filter(({ enabled }) => enabled || !modSet.selection);
  const mods = reported.map((candidate): ModReport => {
    const { name } = candidate.entry;
    if (!candidate.enabled) return { name, status: "disabled", error: null, log: [] };
    if (!candidate.mod) return { ...notLoaded(name, candidate.problem), log: [] };
    const { mod } = candidate;
    const about = { title: mod.manifest.title, version: mod.manifest.version };
    const problem = exceededRights(mod, settings.onBehalfOf) ?? modSet.problemOf(candidate, problems);
    problems.set(candidate, problem);
    if (problem) return { ...notLoaded(name, problem), log: [], ...about };
    let outcome: Outcome = { log: [] };
    if (mod.parts.some((part) => typeOf(part).isLua)) {
      withTurn.add(name);
      try {
        outcome = takeTurn(jobFor(candidate));
      } catch (error) {
        if (isCacheDamage(error)) throw error;
        outcome = { log: [], failure: troubleOf(error, inputs) };
      }
      text?.noteChanges();
      afterTurn?.(mod);
    }
    const { failure, ...run } = outcome;
    const isInGame = settings.process.dlls !== undefined;
    if (failure) {
      problems.set(candidate, failure);
      // The game meets the same failure, and then waits for a save. Any other part would stay missing.
      if (isInGame && config.developerMode && mod.parts.every(({ kind }) => kind === "hooks"))
        hookingMods.push(jobFor(candidate));
      return { ...notLoaded(name, failure), ...run, ...about };
    }
    const report: ModReport = { name, status: "ok", error: null, ...run, ...about };
    report.parts = mod.parts.map((part) => {
      const note = typeOf(part).words.note?.(isInGame);
      return { kind: part.kind, ...(note && { note }) };
    });
    if (partOf(mod, "live")) {
      liveMods.push(describeLive(candidate));
      report.live = true;
    }
    if (partOf(mod, "hooks")) hookingMods.push(jobFor(candidate));
    const native = nativeOf(mod);
    if (native) {
      nativeMods.push({ mod, native });
      report.native = isInGame ? "starting" : "checked";
      if (partOf(mod, "scripts")) report.scripts = true;
    }
    return report;
  });
  modCache?.close(modSet.candidates.map(({ entry }) => entry.name));
  const losses = effects.confirmAudio(inputs.mayHaveWritten);
  for (const [at, { name, status, log, title, version }] of mods.entries()) {
    if (status !== "ok" || !losses.has(name)) continue;
    const loss = troubleOf(losses.get(name), inputs);
    const message = `${loss.message}; none of its audio is loaded, and its other changes stay`;
    mods[at] = { ...notLoaded(name, { ...loss, message }), log, title, version };
  }
  checkSoundIds(effects.audio, game.sounds, warn);
  const changes = effects.ledger.deeds.map(toChange);
  const conflicts = effects.ledger.conflicts.map(toConflict);
  const report = {
    game: { name: game.volume, exe_crc32: game.exeCrc32 },
    mods,
    changes,
    conflicts: text?.addTo(conflicts) ?? conflicts,
    warnings: warnings.map(textWithMod),
    diagnostics: [...reasons, ...warnings],
  };
  const cachedMods = mods.map((mod): ModReport => (withTurn.has(mod.name) ? { ...mod, cached: true } : mod));
  return {
    report,
    effects,
    nativeMods: nativeMods.filter(({ mod }) => !losses.has(mod.name)),
    liveMods: liveMods.filter(({ mod }) => !losses.has(mod.name)),
    hookingMods: hookingMods.filter(({ mod }) => !losses.has(mod.name)),
    roots,
    modSet,
    asCached: { ...report, mods: cachedMods },
  };
}
