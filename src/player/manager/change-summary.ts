// What one mod changed, cut down to what the window shows. It is stored as data, and put into words when it is shown.
import { count, someOf } from "../../base/text/phrases.js";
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

const TITLES: Record<Effect["kind"], string> = {
  file: "File",
  text: "Text in",
  sound: "Sound",
  pack: "Sound pack",
  bank: "Sound bank",
  memory: "The game's code",
  allocation: "New code",
  dll: "Its own code",
};

function describe(effect: Effect): string {
  const title = TITLES[effect.kind];
  if (effect.kind === "file" && effect.field) return `Rules of ${effect.archive}, ${detailOf(effect)}`;
  if (effect.kind === "dll") return `${title}, ${nameOf(effect)}`;
  if (effect.kind === "memory" || effect.kind === "allocation") return `${title}, ${detailOf(effect)}`;
  if (effect.kind !== "text" || effect.scripts === 0)
    return `${title} ${nameOf(effect)}, ${detailOf(effect)}`;
  const lines = effect.entries > 0 ? `${count(effect.entries, "line")} in ` : "";
  return `${title} ${nameOf(effect)}, ${lines}${count(effect.scripts, "script")}`;
}

export function linesOf(summary: ChangeSummary): string[] {
  if (Array.isArray(summary)) return summary;
  const { parts, sounds, others } = summary;
  const names = sounds.first.map(nameOf);
  const described = [
    ...parts.flatMap((kind) => PARTS[kind].words.change ?? []),
    ...(sounds.total > 0
      ? [`${count(sounds.total, "sound")}: ${someOf(names, names.length, sounds.total)}`]
      : []),
    ...others.first.map(describe),
  ];
  const total = described.length + others.total - others.first.length;
  return total > 0 ? firstLines(described, MOST_LINES, total).map(line) : ["Nothing"];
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
