// The mods folder as the launcher and the overlay show it, at one moment.
import { type Diagnostic, textOf } from "../../base/diagnostic.js";
import { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import type { Game } from "../../game/game.js";
import type { Config } from "../../loader/config/config.js";
import { statusOf } from "../../loader/mods/candidate.js";
import { LIVE_ENTRY_POINT } from "../../loader/mods/file-names.js";
import { ModSet } from "../../loader/mods/resolve.js";
import { syntaxErrorIn } from "../../loader/runner/syntax.js";
import type { Choice } from "../../protocol/catalog.js";
import type { Session } from "../../protocol/session.js";
import { type Catalog, type CatalogMod, emptyCatalog, listMod } from "./catalog.js";
import { type Crash, withCrash } from "./crash-notice.js";
import { collisionsIn } from "./effects.js";
import { explanationOf } from "./explanation.js";
import { failuresOf, isUpdated, sinceLastGood, stoppedByUpdate, updateNotice } from "./last-session.js";
import { lineupOf } from "./lineup.js";
import { type ManagerState, readState } from "./state.js";
import { warningsForAll } from "./warnings.js";
import { firstLines, lines } from "./window-text.js";

const MOST_WARNINGS = 50;

export interface ManagerSources {
  game: Game;
  config: Config;
  cache: () => string;
  inputs?: Inputs;
  /** The mods, disabled ones' settings included, where they have been resolved already. */
  modSet?: ModSet;
  /** By default the one on the disk. */
  state?: ManagerState;
  /** One that the launcher is to tell of. */
  crash?: Crash;
  /** The last time of play, for the launcher. */
  lastSession?: Session;
}

function withChoice(mod: CatalogMod, { enabled, settings, combines, isMoved }: Choice): CatalogMod {
  const edited = new Map(settings);
  return {
    ...mod,
    enabled: enabled && !mod.isCopy,
    combines,
    isMoved,
    settings: mod.settings.map((setting) =>
      edited.has(setting.name) ? { ...setting, value: edited.get(setting.name)!, isEdited: true } : setting,
    ),
  };
}

export class Manager {
  readonly game: Game;
  readonly config: Config;
  readonly crash: Crash | undefined;
  readonly lastSession: Session | undefined;
  readonly state: ManagerState | undefined;
  readonly modSet: ModSet;
  /** The ticks are the config's. */
  readonly catalog: Catalog;
  /** Those about the mods folder, by key. */
  readonly warnings: Map<string, string>;
  private syntaxErrors?: Map<string, Diagnostic>;

  constructor(sources: ManagerSources) {
    const {
      game,
      config,
      cache,
      crash,
      inputs = new Inputs(),
      state = readState(game.installation),
    } = sources;
    const modsFolder = game.installation.mods;
    const modSet =
      sources.modSet ?? new ModSet({ game, config, cache, inputs, modsFolder, withDisabled: true });
    const found = [...config.warnings, ...modSet.warnings];
    this.game = game;
    this.config = config;
    this.crash = crash;
    this.lastSession = sources.lastSession;
    this.state = state;
    this.modSet = modSet;
    const catalogSources = {
      modSet,
      config,
      state: state && { ...state, failures: new Map([...failuresOf(this.lastSession), ...state.failures]) },
      inputs,
      warnings: [...found, ...(state?.warnings ?? [])],
      collisions: collisionsIn(modSet, state),
    };
    const mods = modSet.candidates.map((candidate) => listMod(candidate, catalogSources));
    this.warnings = warningsForAll(found, modsFolder);
    const warnings = firstLines([...new Set(this.warnings.values())], MOST_WARNINGS);
    this.catalog = { ...emptyCatalog(game.installation), warnings, mods };
  }

  /** The catalog as the overlay first shows it. Where no launcher has ever been seen, no mod stands out as new. */
  asRunning(): Catalog {
    const { hasBeenShown } = this.modSet.known;
    return {
      ...this.catalog,
      mods: this.catalog.mods.map((mod) => ({ ...mod, isNew: mod.isNew && hasBeenShown })),
    };
  }

  /** Less the ticks of mods that have become unsafe since the window showed them. */
  stillValid(choices: readonly Choice[]): Choice[] {
    const unsafe = this.catalog.mods.filter(({ runsNativeCode }) => runsNativeCode).map(({ name }) => name);
    return choices.filter(({ name, enabled, wasSafe }) => !(enabled && wasSafe && unsafe.includes(name)));
  }

  /** The catalog with new mods ticked or not as they should start, and unsaved choices over that. */
  ticked(choices: readonly Choice[] = []): Catalog {
    const unsaved = this.stillValid(choices);
    const { modSet, state } = this;
    // An update that was dropped in meanwhile takes the place of the copy that the choice was made for.
    const choiceFor = (index: number): Choice | undefined => {
      const [mod, candidate] = [this.catalog.mods[index]!, modSet.candidates[index]!];
      const own = unsaved.find(({ name }) => name === mod.name);
      if (own || mod.isCopy || (mod.isNew && mod.runsNativeCode)) return own;
      return unsaved.find(({ name }) => modSet.isListed([name], candidate));
    };
    const isReordered = unsaved.some(({ isMoved }) => isMoved);
    const mods = this.catalog.mods
      .map((mod, index) => {
        const choice = choiceFor(index);
        if (choice) return { mod: withChoice(mod, choice), place: isReordered ? unsaved.indexOf(choice) : 0 };
        const enabled = !mod.isCopy && modSet.known.verdictOn(modSet.candidates[index]!).isTicked;
        return { mod: { ...mod, enabled }, place: isReordered ? unsaved.length : 0 };
      })
      .sort((a, b) => a.place - b.place)
      .map(({ mod }) => mod);
    const told = new Set(state?.toldWarnings);
    const hasNewWarnings = [...this.warnings].some(([key, words]) => !told.has(key) && !told.has(words));
    return { ...this.catalog, hasNewWarnings, mods };
  }

  /** That, with all that the player should know before they play. It compiles every mod's Lua. */
  proposal(choices: readonly Choice[] = []): Catalog {
    const { crash, lastSession, modSet, game } = this;
    this.syntaxErrors ??= new Map(
      modSet.candidates.flatMap((candidate) => {
        const error = candidate.mod && !modSet.problemOf(candidate) && syntaxErrorIn(candidate.mod);
        return error ? [[candidate.entry.name, error]] : [];
      }),
    );
    const ticked = this.ticked(choices);
    const mods = ticked.mods.map((mod) => {
      const error = this.syntaxErrors?.get(mod.name);
      if (!error) return mod;
      const explanation = lines(explanationOf(error, String));
      return { ...mod, problem: lines(textOf(error)), lastError: "", explanation };
    });
    const catalog = crash ? withCrash({ ...ticked, mods }, crash) : { ...ticked, mods };
    const { words, canGoBack } = sinceLastGood(crash && lastSession, lineupOf(this.catalog, game.exeCrc32));
    const notices = catalog.notices.map((notice) => [notice, words].filter(Boolean).join("\n"));
    const stopped = this.stoppedByUpdate();
    if (stopped.length > 0 || isUpdated(lastSession, game.exeCrc32)) notices.push(updateNotice(stopped));
    return { ...catalog, notices, canGoBack };
  }

  /** The syntax errors that a proposal has shown, and that the run will meet again. */
  shownStartErrors(): [string, Diagnostic][] {
    return [...(this.syntaxErrors ?? [])].filter(([, { file = "" }]) => foldName(file) !== LIVE_ENTRY_POINT);
  }

  /** The mods that an update of the game has stopped, of which the launcher has yet to tell. */
  stoppedByUpdate(): CatalogMod[] {
    const { lastSession, game, state } = this;
    const on = this.catalog.mods.filter(({ enabled }) => enabled);
    const refused = on.filter(({ problem }) => problem !== "");
    const foreseen = isUpdated(lastSession, game.exeCrc32) ? stoppedByUpdate(lastSession, refused) : [];
    return on.filter((mod) => foreseen.includes(mod) || state?.stoppedByUpdate?.includes(mod.name));
  }

  /** Why each mod would fail, where that is known before it runs. One that would be skipped has not failed. */
  foreseenFailures(): Map<string, Diagnostic> {
    return new Map(
      this.modSet.candidates.flatMap((candidate) => {
        const { name } = candidate.entry;
        const problem = this.modSet.problemOf(candidate);
        return problem && statusOf(problem) === "failed" ? [[name, { ...problem, mod: name }]] : [];
      }),
    );
  }

  hasSomethingToDecide({ mods, hasNewWarnings }: Catalog): boolean {
    const failing = this.foreseenFailures();
    const isNewFailure = (name: string): boolean => failing.has(name) && !this.state?.failures.has(name);
    return (
      hasNewWarnings ||
      this.crash !== undefined ||
      this.lastSession?.hasNews === true ||
      this.stoppedByUpdate().length > 0 ||
      (this.state?.hasNews ?? mods.length > 0) ||
      mods.some((mod) => mod.isNew || (mod.enabled && isNewFailure(mod.name)))
    );
  }

  /** The mods that the config would start, though the launcher would have asked first. */
  unapproved(): string[] {
    const { candidates, known } = this.modSet;
    return candidates
      .filter((mod) => mod.enabled && !mod.copyOf && !known.verdictOn(mod).isTicked)
      .map(({ entry }) => entry.name);
  }
}
