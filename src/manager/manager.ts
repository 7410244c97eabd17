// The host's half of the launcher and the overlay: it supplies their data and saves their choices.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { bestEffort, JackinError } from "../errors.js";
import { writeAtomically } from "../files/atomic.js";
import { Inputs } from "../files/inputs.js";
import type { Game } from "../game/game.js";
import { type Installation, OTHER_GAME } from "../game/installation.js";
import { type Config, isEnabled, namesMod } from "../mods/config.js";
import { fallbackFor, hasFallback, saveEnabledMods, saveOrFallBack } from "../mods/fallback.js";
import { ModFolder } from "../mods/folder.js";
import { ModSet } from "../mods/resolve.js";
import {
  checkedSetting,
  hasSettingsHeader,
  type Setting,
  settingsFileOf,
  type SettingValue,
} from "../mods/settings.js";
import type { Report } from "../plan/report.js";
import { printable } from "../text/printable.js";
import { saveTomlValues } from "../text/toml-edit.js";
import { MAX_TOML_BYTES, parseToml, TomlTable } from "../text/toml.js";
import { type Catalog, isNativeCode, listMod, startsTicked } from "./catalog.js";
import { type Crash, withCrash } from "./crash-notice.js";
import { type ManagerState, readState, writeState } from "./state.js";

export interface Choice {
  name: string;
  enabled: boolean;
  /** Those that were changed, as text. */
  settings: [name: string, value: string][];
}

const MOST_REMEMBERED_CONFLICTS = 500;

function titleOf({ volume, exe }: Installation): string {
  return volume === OTHER_GAME
    ? printable(basename(exe))
    : `Battle Network Legacy Collection Vol. ${volume.slice(-1)}`;
}

function parseSetting(setting: Setting, text: string, file: string): SettingValue {
  const readers: Record<string, () => unknown> = {
    boolean: () => text === "true",
    bigint: () => (/^-?\d+$/.test(text) ? BigInt(text) : text),
    number: () => Number(text),
    string: () => text,
  };
  return checkedSetting(
    new TomlTable(file, { [setting.name]: readers[typeof setting.default]!() }),
    setting.name,
    setting,
  );
}

/** Settings under a [settings] header are read only while nothing stands beside it, so edits go there too. */
function inLayoutOf(path: string, edited: Record<string, SettingValue>): Record<string, unknown> {
  const top = parseToml(path, new Inputs().read(path, path, MAX_TOML_BYTES), () => undefined);
  return hasSettingsHeader(top) ? { settings: { ...top.table("settings").values, ...edited } } : edited;
}

export class Manager {
  private state: ManagerState | undefined;
  private modSet!: ModSet;

  constructor(
    private readonly game: Game,
    private readonly config: Config,
    private readonly cache: () => string,
    /** One that the launcher is to tell of. */
    readonly crash?: Crash,
  ) {
    this.state = readState(game.installation);
  }

  /** Reads the mods folder afresh. The ticks are the config's. */
  catalog(inputs = new Inputs()): Catalog {
    const { game, config, cache } = this;
    const modsFolder = game.installation.mods;
    const modSet = (this.modSet = new ModSet({
      game,
      config,
      cache,
      inputs,
      modsFolder,
      warn: () => undefined,
      withDisabled: true,
    }));
    return {
      game: titleOf(game.installation),
      modsFolder,
      notices: [],
      mods: modSet.candidates.map((candidate) => listMod(candidate, modSet, this.state, inputs)),
    };
  }

  /** The catalog with new mods ticked or not as they should start, and unsaved choices over that. */
  proposal(unsaved: readonly Choice[] = []): Catalog {
    const catalog = this.catalog();
    for (const mod of catalog.mods) {
      const choice = unsaved.find(({ name }) => name === mod.name);
      mod.enabled = choice?.enabled ?? (mod.isNew ? startsTicked(mod, this.config, this.state) : mod.enabled);
    }
    return this.crash ? withCrash(catalog, this.crash) : catalog;
  }

  hasSomethingToDecide({ mods }: Catalog): boolean {
    const isNewFailure = (name: string, problem: string): boolean =>
      problem !== "" && !this.state?.failures.has(name);
    const skipped = new Set(
      this.modSet.candidates
        .filter(({ problem }) => problem?.status === "skipped")
        .map(({ entry }) => entry.name),
    );
    return (
      this.crash !== undefined ||
      this.state?.hasNews === true ||
      mods.some(
        (mod) => mod.isNew || (mod.enabled && !skipped.has(mod.name) && isNewFailure(mod.name, mod.problem)),
      )
    );
  }

  /** The new mods with code of their own that the config would start, though nobody has approved them. */
  unapproved({ mods }: Catalog): string[] {
    return mods
      .filter((mod) => mod.isNew && mod.runsNativeCode && !mod.enabled && isEnabled(this.config, mod.name))
      .map(({ name }) => name);
  }

  /** The config's list with the choices made. Names of mods that are not there now stay on it. */
  enabledModsAfter(choices: readonly Choice[]): string[] {
    const absent = (this.config.enabledMods ?? []).filter(
      (listed) => !choices.some(({ name }) => namesMod([listed], name)),
    );
    return [...choices.filter((choice) => choice.enabled).map((choice) => choice.name), ...absent];
  }

  saveSettings(choices: readonly Choice[]): void {
    const { mods } = this.game.installation;
    for (const { name, settings } of choices.filter((choice) => choice.settings.length > 0)) {
      const declared =
        this.modSet.candidates.find(({ entry }) => entry.name === name)?.mod?.manifest.settings ?? [];
      const file = new ModFolder(mods, new Inputs()).locate(settingsFileOf(name));
      const values = declared.flatMap((setting) =>
        settings
          .filter(([key]) => key === setting.name)
          .map(([key, text]) => [key, parseSetting(setting, text, file.name)] as const),
      );
      const edited = Object.fromEntries(values);
      const fallback = fallbackFor(mods, settingsFileOf(name));
      const current = hasFallback(fallback, new Inputs(), file.path)
        ? fallback
        : file.exists
          ? file.path
          : undefined;
      saveOrFallBack({ place: file.path, fallback }, (path) => {
        if (path !== current) writeAtomically(path, current ? readFileSync(current) : "");
        saveTomlValues(path, inLayoutOf(path, edited));
      });
    }
  }

  /** Saves what it can, then throws for what it could not. Call after `catalog` or `proposal`. */
  save(choices: readonly Choice[]): void {
    const { installation } = this.game;
    const enabledMods = this.enabledModsAfter(choices);
    const { enabledMods: before } = this.config;
    const isUnchanged =
      before?.length === enabledMods.length && enabledMods.every((name) => before.includes(name));
    const shown = this.modSet.candidates.filter(({ entry }) =>
      choices.some(({ name }) => name === entry.name),
    );
    this.state = {
      seen: new Map([
        ...(this.state?.seen ?? []),
        ...shown.map((candidate) => [candidate.entry.name, isNativeCode(candidate)] as const),
      ]),
      failures: new Map([
        ...(this.state?.failures ?? []),
        ...shown.flatMap(({ entry, problem }) => (problem ? [[entry.name, problem.error] as const] : [])),
      ]),
      conflicts: this.state?.conflicts ?? [],
      hasNews: false,
    };
    const problems: string[] = [];
    const saveTicks = (): void => {
      // In this order, so that a mod never counts as seen while its tick is not saved.
      if (!isUnchanged) saveEnabledMods(installation.config, enabledMods);
      writeState(installation, this.state!);
    };
    for (const step of [saveTicks, () => this.saveSettings(choices)]) {
      bestEffort(step, (cause) => problems.push(cause));
    }
    if (problems.length > 0) throw new JackinError(problems.join("; "));
  }

  /** Notes a run's failures and conflicts, and says whether the player has yet to see one of the failures. */
  noteRun({ mods, conflicts }: Report): boolean {
    const failures = new Map(
      mods.filter((mod) => mod.status === "failed").map((mod) => [mod.name, mod.error!]),
    );
    const hasNews =
      this.state?.hasNews === true || [...failures.keys()].some((name) => !this.state?.failures.has(name));
    const hadState = this.state !== undefined;
    this.state = {
      seen: this.state?.seen ?? new Map(mods.map(({ name }) => [name, true])),
      failures,
      hasNews,
      conflicts: conflicts.slice(0, MOST_REMEMBERED_CONFLICTS),
    };
    // Without a launcher nobody would be told, so nothing is kept for later.
    if (!hadState || !this.config.launcher) return false;
    return bestEffort(() => writeState(this.game.installation, this.state!)) && hasNews;
  }
}
