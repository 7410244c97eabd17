// The mods that a launch plays, what has changed since an earlier one, and the way back to that.
import { tr, trSome } from "../../base/text/language.js";
import type { ModReport } from "../../loader/plan/report.js";
import type { Choice } from "../../protocol/catalog.js";
import type { Lineup, ModInPlay } from "../../protocol/session.js";
import type { Catalog, CatalogMod } from "./catalog.js";

const MOST_NAMED = 4;

export type Named = Pick<ModInPlay, "name" | "title" | "version">;

function inPlay({ name, title, version, settings, combines }: CatalogMod, hasStarted: boolean): ModInPlay {
  return {
    name,
    title,
    version,
    combines,
    hasStarted,
    settings: settings.map((one) => [one.name, one.value]),
  };
}

/** Without `reports`, no mod has started yet. */
export function lineupOf({ mods }: Catalog, exeCrc32: number, reports: readonly ModReport[] = []): Lineup {
  const started = new Set(reports.flatMap(({ name, status }) => (status === "ok" ? name : [])));
  return {
    exeCrc32,
    mods: mods.filter(({ enabled }) => enabled).map((mod) => inPlay(mod, started.has(mod.name))),
  };
}

export const titlesOf = (mods: readonly { title: string }[]): string =>
  trSome(
    mods.map(({ title }) => title),
    MOST_NAMED,
  );

/** A mod may have been renamed by its update. */
export function counterpartIn<Mod extends Named>(
  mods: readonly Mod[],
  { name, title, version }: Named,
): Mod | undefined {
  const namesakes = mods.filter((mod) => mod.title === title && mod.version !== version);
  return mods.find((mod) => mod.name === name) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
}

const optionsOf = ({ settings, combines }: ModInPlay): string => JSON.stringify([settings, combines]);

/** A line for each kind of change. `isChoice` says whether the launcher could undo any of them. */
export function changesBetween(then: Lineup, now: Lineup): { changes: string[]; isChoice: boolean } {
  const pairs = now.mods.flatMap((mod) => {
    const before = counterpartIn(then.mods, mod);
    return before ? { ...mod, before } : [];
  });
  const kept = then.mods.filter((mod) => pairs.some(({ before }) => before === mod));
  const added = now.mods.filter((mod) => !counterpartIn(then.mods, mod));
  const dropped = then.mods.filter((mod) => !kept.includes(mod));
  const updated = pairs.filter(({ version, before }) => version !== before.version);
  const edited = pairs.filter(
    (mod) => mod.version === mod.before.version && optionsOf(mod) !== optionsOf(mod.before),
  );
  const isReordered = pairs.some(({ before }, index) => before !== kept[index]);
  const versions = updated.map(({ title, version, before }) => ({
    title: `${title} (${before.version} → ${version})`,
  }));
  const changes = [
    then.exeCrc32 !== now.exeCrc32 && tr("The game was updated."),
    added.length > 0 && tr("Turned on: {mods}.", { mods: titlesOf(added) }),
    dropped.length > 0 && tr("Turned off: {mods}.", { mods: titlesOf(dropped) }),
    updated.length > 0 && tr("Another version: {mods}.", { mods: titlesOf(versions) }),
    edited.length > 0 && tr("Other settings: {mods}.", { mods: titlesOf(edited) }),
    isReordered && tr("The order has changed."),
  ].filter((line) => line !== false);
  return { changes, isChoice: isReordered || added.length + dropped.length + edited.length > 0 };
}

function takes({ choices, min, max, type }: CatalogMod["settings"][number], value: string): boolean {
  if (choices.length > 0) return choices.includes(value);
  if (type === "boolean") return ["true", "false"].includes(value);
  return type === "text" || (Number(value) >= Number(min) && Number(value) <= Number(max));
}

/**
 * The choices that give that lineup again, and its mods that they leave out. They approve nothing: an unsafe mod is
 * ticked only where `catalog` has it ticked already.
 */
export function choicesFor(good: Lineup, catalog: Catalog): { choices: Choice[]; missing: ModInPlay[] } {
  const rows = catalog.mods.filter(({ isCopy }) => !isCopy);
  const wanted = new Map<CatalogMod, ModInPlay>();
  for (const before of good.mods) {
    const mod = counterpartIn(rows, before);
    if (mod && (mod.enabled || !mod.runsNativeCode)) wanted.set(mod, before);
  }
  const inOrder = [...wanted.keys()];
  const isMoved = rows.filter((mod) => wanted.has(mod)).some((mod, index) => mod !== inOrder[index]);
  const choices = catalog.mods
    .map((mod) => (wanted.has(mod) ? inOrder.shift()! : mod))
    .map((mod): Choice => {
      const before = wanted.get(mod);
      const settings = (before?.settings ?? []).filter(([key, value]) =>
        mod.settings.some(
          (setting) => setting.name === key && setting.value !== value && takes(setting, value),
        ),
      );
      const combines = before?.combines ?? mod.combines;
      const enabled = before !== undefined;
      return { name: mod.name, enabled, settings, combines, isMoved, wasSafe: !mod.runsNativeCode };
    });
  const found = new Set(wanted.values());
  return { choices, missing: good.mods.filter((mod) => !found.has(mod)) };
}
