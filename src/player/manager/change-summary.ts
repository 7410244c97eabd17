// What one mod changed, cut down to what the window shows. It is stored as data, and put into words when it is shown.
import { tr, trCount, trSome } from "../../base/text/language.js";
import { type PartKind, PARTS } from "../../loader/mods/parts/table.js";
import type { Change, ModReport } from "../../loader/plan/report.js";
import { detailOf, nameOf } from "../../loader/plan/target-text.js";
import type { Effect } from "../../loader/plan/target.js";
import { firstLines, line } from "./window-text.js";

const MOST_LINES = 12;
const MOST_SOUNDS = 3;

/** The first few, and how many there were. */
interface Sample {
  first: Effect[];
  total: number;
}

/** Earlier releases stored the lines themselves. */
export type ChangeSummary = { parts: PartKind[]; sounds: Sample; others: Sample } | string[];

const sample = (all: Effect[], most: number): Sample => ({ first: all.slice(0, most), total: all.length });

export function summarize({ name, parts = [] }: ModReport, changes: readonly Change[]): ChangeSummary {
  const effects = changes.filter(({ mod }) => mod === name).map(({ effect }) => effect);
  const sounds = effects.filter(({ kind }) => kind === "sound");
  const others = effects.filter(({ kind }) => kind !== "sound");
  return {
    parts: parts.map(({ kind }) => kind),
    sounds: sample(sounds, MOST_SOUNDS),
    others: sample(others, MOST_LINES + 1),
  };
}

function describe(effect: Effect): string {
  const values = { name: nameOf(effect), detail: detailOf(effect) };
  switch (effect.kind) {
    case "file":
      if (effect.field) return tr("Rules of {name}, {detail}", { ...values, name: effect.archive });
      return tr("File {name}, {detail}", values);
    case "text":
      return tr(
        "Text in {name}, {detail}",
        effect.scripts === 0 ? values : { ...values, detail: textWords(effect) },
      );
    case "sound":
      return `${values.name}, ${values.detail}`;
    case "pack":
      return tr("Sound pack {name}, {detail}", values);
    case "bank":
      return tr("Sound bank {name}, {detail}", values);
    case "memory":
      return tr("The game's code, {detail}", values);
    case "allocation":
      return tr("New code, {detail}", values);
    case "dll":
      return tr("Its own code, {name}", values);
  }
}

function textWords(effect: Extract<Effect, { kind: "text" }>): string {
  const scripts = trCount(effect.scripts, "{count} script", "{count} scripts");
  if (effect.entries === 0) return scripts;
  return trCount(effect.entries, "{count} line in {scripts}", "{count} lines in {scripts}", { scripts });
}

export function linesOf(summary: ChangeSummary): string[] {
  if (Array.isArray(summary)) return summary;
  const { parts, sounds, others } = summary;
  const names = sounds.first.map(nameOf);
  const described = [
    ...parts.flatMap((kind) => PARTS[kind].words.change?.() ?? []),
    ...(sounds.total > 0
      ? [
          trCount(sounds.total, "{count} sound: {names}", "{count} sounds: {names}", {
            names: trSome(names, names.length, sounds.total),
          }),
        ]
      : []),
    ...others.first.map(describe),
  ];
  const total = described.length + others.total - others.first.length;
  return total > 0 ? firstLines(described, MOST_LINES, total).map(line) : [tr("Nothing")];
}

/** From jackin-state.json. What cannot be put into words is forgotten, until the mod runs again. */
export function storedSummary(stored: unknown): ChangeSummary {
  if (Array.isArray(stored)) return stored.filter((item) => typeof item === "string");
  try {
    linesOf(stored as ChangeSummary);
    return stored as ChangeSummary;
  } catch {
    return [];
  }
}
