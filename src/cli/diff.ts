import type { Paint } from "../base/text/paint.js";
import { aroundDifference, count } from "../base/text/phrases.js";
import { printable, printableJson } from "../base/text/printable.js";
import { troubleLines } from "../loader/plan/report-text.js";
import { diffMods, type DiffOptions, type DiffReport } from "../modder/workbench/diff/diff.js";
import type { Difference, DiffValue } from "../modder/workbench/diff/differ.js";
import { notify, paintFor, printLines, withProgress } from "./terminal.js";

export type DiffFlags = DiffOptions & { json?: boolean };

/** Longer values go below one another, where they are easier to compare. */
const LONGEST_PAIR = 60;

function spell(value: DiffValue, { encoding }: Difference): string {
  if (value === null) return "nothing";
  if (encoding === "ascii") return JSON.stringify(value);
  const text =
    encoding === "hex" ? Buffer.from(String(value).replaceAll(" ", ""), "hex").toString("latin1") : "";
  return /^[ -~]{3,}$/.test(text) ? `${value} (${JSON.stringify(text)})` : String(value);
}

function valueLines(difference: Difference, paint: Paint): string[] {
  const start = `    ${difference.place === null ? "" : `${printable(difference.place)}: `}`;
  if (difference.old === null && difference.new === null) return [start.replace(/: $/, "")];
  const values = (difference.shown ?? [difference.old, difference.new]).map((value) =>
    printable(spell(value, difference)),
  );
  const [old = "", now = ""] = aroundDifference(values, 400);
  if (old.length + now.length <= LONGEST_PAIR && difference.encoding !== "tpl")
    return [`${start}${paint("red", old)} to ${paint("green", now)}`];
  const heading = difference.place === null ? [] : [start.trimEnd()];
  return [...heading, paint("red", `      - ${old}`), paint("green", `      + ${now}`)];
}

function pictureLines({ pictures }: DiffReport, folder: string | undefined): string[] {
  if (!pictures) return [];
  const rows = pictures.map(
    ({ target, pixels, after }) => `  ${target}: ${count(pixels, "pixel")}, see ${after}`,
  );
  return [
    `Wrote ${count(pictures.length, "changed picture")} to ${folder}, before and after.`,
    ...rows,
    "",
  ].map(printable);
}

function diffLines(report: DiffReport, paint: Paint, folder: string | undefined): string[] {
  const { differences } = report;
  const rows = differences.flatMap((difference, index) => {
    const { mod, target } = difference;
    const isNewMod = differences[index - 1]?.mod !== mod;
    return [
      ...(isNewMod ? [...(index > 0 ? [""] : []), paint("bold", printable(mod))] : []),
      ...(isNewMod || differences[index - 1]?.target !== target ? [`  ${printable(target)}`] : []),
      ...valueLines(difference, paint),
    ];
  });
  const unseen = report.mods.flatMap(({ name, parts = [] }) =>
    parts.flatMap(({ note }) => (note ? paint("dim", `${printable(name)}: ${note}`) : [])),
  );
  const modCount = new Set(differences.map(({ mod }) => mod)).size;
  return [
    ...rows,
    ...(rows.length > 0 ? [""] : []),
    ...pictureLines(report, folder),
    ...troubleLines(report, paint),
    ...unseen,
    modCount > 0
      ? `${count(differences.length, "change")} by ${count(modCount, "mod")}.`
      : "Nothing is changed.",
  ];
}

export async function diffCommand(mods: string[], flags: DiffFlags): Promise<number> {
  const report = await withProgress((onProgress) =>
    diffMods(mods, { ...flags, onProgress, onNotice: notify }),
  );
  printLines(
    flags.json ? [printableJson(report)] : diffLines(report, paintFor(process.stdout), flags.pictures),
  );
  return report.mods.some((mod) => mod.status === "failed") ? 1 : 0;
}
