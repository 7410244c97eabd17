// Saves what the player chose in the launcher or the overlay.
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { bestEffort, JackinError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { readTomlFile, saveTomlValues } from "../../base/files/toml-file.js";
import { TomlTable } from "../../base/text/toml.js";
import {
  fallbackFor,
  hasFallback,
  type ModLists,
  saveOrFallBack,
  withChoicesLocked,
} from "../../loader/config/fallback.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import {
  checkedSetting,
  hasSettingsHeader,
  type Setting,
  settingsFileOf,
  type SettingValue,
} from "../../loader/mods/settings.js";
import type { Choice } from "../../protocol/catalog.js";
import type { Manager } from "./manager.js";
import { type ManagerState, writeState } from "./state.js";

export function parseSetting(setting: Setting, text: string, file: string): SettingValue {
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
  const top = readTomlFile(path);
  return hasSettingsHeader(top) ? { settings: { ...top.table("settings").values, ...edited } } : edited;
}

/** The config's lists that the choices change. Names of mods that are not there now stay on them. */
export function listsAfter({ config, modSet, catalog }: Manager, choices: readonly Choice[]): ModLists {
  const listOf = (before: readonly string[], isOnIt: (choice: Choice) => boolean): string[] => [
    ...choices.filter(isOnIt).map(({ name }) => name),
    ...before.filter(
      (listed) =>
        !modSet.known.listedAs(listed).some(({ entry }) => choices.some(({ name }) => name === entry.name)),
    ),
  ];
  const listed = new Map(catalog.mods.map((mod) => [mod.name, mod]));
  const enabledMods = listOf(config.enabledMods ?? [], ({ enabled }) => enabled);
  const lists: ModLists = {};
  if (!isDeepStrictEqual(config.enabledMods?.toSorted(), enabledMods.toSorted()))
    lists.enabledMods = enabledMods;
  if (choices.some(({ isMoved }) => isMoved))
    lists.order = listOf(config.order, ({ name }) => !listed.get(name)?.isCopy);
  if (choices.some(({ name, combines }) => combines !== (listed.get(name)?.combines ?? false)))
    lists.combine = listOf(config.combine, ({ combines }) => combines);
  return lists;
}

export function saveSettings(
  { game, modSet }: Pick<Manager, "game" | "modSet">,
  choices: readonly Pick<Choice, "name" | "settings">[],
): void {
  const { mods } = game.installation;
  for (const { name, settings } of choices.filter((choice) => choice.settings.length > 0)) {
    const candidate = modSet.candidates.find(({ entry }) => entry.name === name);
    const declared = candidate?.mod?.manifest.settings ?? [];
    const stored = settingsFileOf(candidate ? modSet.known.stemOf(candidate, "settings") : name);
    const file = new ModFolder(mods, new Inputs()).locate(stored);
    const values = declared.flatMap((setting) =>
      settings
        .filter(([key]) => key === setting.name)
        .map(([key, text]) => [key, parseSetting(setting, text, file.name)] as const),
    );
    const edited = Object.fromEntries(values);
    const fallback = fallbackFor(mods, stored);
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

/** Saves what it can, then throws for what it could not. */
export function saveChoices(manager: Manager, made: readonly Choice[]): void {
  const choices = manager.stillValid(made);
  const { game, modSet, state } = manager;
  const { installation } = game;
  const ticks = new Map(choices.map(({ name, enabled }) => [name, enabled]));
  const shown = modSet.candidates.filter(({ entry }) => ticks.has(entry.name));
  // An older copy has no decision of its own, so it takes over once the newer one is deleted.
  const decided = new Map(
    shown.filter(({ copyOf }) => !copyOf).map((mod) => [mod, ticks.get(mod.entry.name)!]),
  );
  // The run that follows has no news in these.
  const told = [...manager.foreseenFailures(), ...manager.shownStartErrors()].filter(([name]) =>
    ticks.has(name),
  );
  const updated: ManagerState = {
    ...state,
    failures: new Map([...(state?.failures ?? []), ...told]),
    conflicts: state?.conflicts ?? [],
    toldWarnings: [...manager.warnings.keys()],
    stoppedByUpdate: [],
    hasNews: false,
  };
  const problems: string[] = [];
  const saveTicks = (): void => {
    modSet.known.saveDecisions(installation.config, listsAfter(manager, choices), decided, "in a window");
    writeState(installation, updated);
  };
  withChoicesLocked(installation.folder, () => {
    for (const step of [saveTicks, () => saveSettings(manager, choices)])
      bestEffort(step, (cause) => problems.push(cause));
  });
  if (problems.length > 0) throw new JackinError(problems.join("; "));
}
