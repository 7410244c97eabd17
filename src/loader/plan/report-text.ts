// A Report for people. Every piece of a mod's text passes through `printable`.
import { type Colour, noPaint, type Paint } from "../../base/text/paint.js";
import { aroundDifference, count, hex, someOf } from "../../base/text/phrases.js";
import { printable, printableLines } from "../../base/text/printable.js";
import { OTHER_GAME } from "../../game/installation.js";
import type { Change, Conflict, ModReport, ModStatus, Play, Report } from "./report.js";

const STATUS_COLOURS: Record<ModStatus, Colour> = {
  ok: "green",
  failed: "red",
  skipped: "yellow",
  disabled: "dim",
};
const INDENT = " ".repeat(11);
const MOST_ROWS = 12;
const MOST_LOG_LINES = 200;

function limited(lines: string[], most: number, paint: Paint, indent: string): string[] {
  if (lines.length <= most + 1) return lines;
  return [
    ...lines.slice(0, most),
    paint("dim", `${indent}… and ${lines.length - most} more; --json lists them all`),
  ];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items)
    (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))!).push(item);
  return groups;
}

function modLines(mod: ModReport, changes: Change[], paint: Paint): string[] {
  const about = [mod.title === mod.name ? "" : mod.title, mod.version, mod.cached && "(cached)"]
    .filter(Boolean)
    .join(" ");
  const changed = changes.map(
    ({ target, detail }) => `${INDENT}${printable(target)}  ${paint("dim", printable(detail))}`,
  );
  if (mod.hooks?.length) changed.push(`${INDENT}hooks  ${paint("dim", printable(someOf(mod.hooks, 8)))}`);
  for (const { note } of mod.parts ?? []) if (note) changed.push(paint("dim", INDENT + note));
  if (mod.status === "ok" && changed.length === 0) changed.push(paint("dim", `${INDENT}changed nothing`));
  return [
    `  ${paint(STATUS_COLOURS[mod.status], mod.status.padEnd(8))} ${paint("bold", printable(mod.name))}${about && `  ${paint("dim", printable(about))}`}`,
    ...limited(
      mod.log.map((line) => `${INDENT}${paint("dim", ">")} ${printable(line)}`),
      MOST_LOG_LINES,
      paint,
      INDENT,
    ),
    ...limited(changed, MOST_ROWS, paint, INDENT),
  ];
}

function problemLines({ name, status, error, traceback = [] }: ModReport, paint: Paint): string[] {
  const [cause, ...notes] = printableLines(error ?? "");
  return [
    `  ${paint(STATUS_COLOURS[status], printable(name))}: ${cause}`,
    ...notes.map((note) => `    ${note}`),
    ...traceback.map((frame) => paint("dim", `      at ${printable(frame)}`)),
  ];
}

function targetLines({ target, lines = [] }: Conflict, paint: Paint): string[] {
  const entries = [...groupBy(lines, ({ entry }) => String(entry)).values()];
  const versions = entries.flatMap((same) => {
    const shown = aroundDifference(same.map(({ tpl }) => tpl));
    return same.map(({ mod, entry }, index) => {
      const label = printable(entries.length === 1 ? `${mod}:` : `${mod}, entry ${entry}:`);
      return `      ${paint("dim", label)} ${printable(shown[index]!)}`;
    });
  });
  return [`    ${printable(target)}`, ...versions];
}

function conflictLines(conflicts: Conflict[], paint: Paint): string[] {
  return [...groupBy(conflicts, ({ mods }) => JSON.stringify(mods)).values()].flatMap((group) => {
    const mods = group[0]!.mods.map((mod) => paint("bold", printable(mod)));
    return [
      `  ${mods.at(-1)} overwrites ${mods.slice(0, -1).join(" and ")} in`,
      ...limited(
        group.map((conflict) => targetLines(conflict, paint).join("\n")),
        MOST_ROWS,
        paint,
        "    ",
      ).flatMap((rows) => rows.split("\n")),
      ...[...new Set(group.flatMap(({ remedy }) => remedy ?? []))]
        .slice(0, MOST_ROWS)
        .map((remedy) => `    ${paint("dim", printable(remedy))}`),
    ];
  });
}

export function summaryOf({ game, mods, conflicts }: Report): string {
  if (mods.length === 0)
    return game.name === OTHER_GAME
      ? "No mods found. A mod for this game is a .dll or a .dusk file in the mods folder."
      : "No mods found. A mod is a folder or an archive in the mods folder, with info.toml and init.lua.";
  const statuses = groupBy(mods, (mod) => mod.status);
  const native = mods.filter((mod) => mod.native);
  const others = (["failed", "skipped", "disabled"] as const).filter((status) => statuses.has(status));
  return (
    [
      `${count((statuses.get("ok")?.length ?? 0) - native.length, "mod")} loaded`,
      ...native
        .slice(0, 1)
        .map(
          (mod) =>
            `${count(native.length, "native mod")} ${mod.native === "checked" ? "checked and not run" : "to start"}`,
        ),
      ...others.map((status) => `${statuses.get(status)!.length} ${status}`),
      conflicts.length > 0 ? count(conflicts.length, "conflict") : "no conflicts",
    ].join(", ") + "."
  );
}

const section = (title: string, lines: string[], paint: Paint): string[] =>
  lines.length > 0 ? [paint("bold", title), ...lines, ""] : [];

/** The mods that did not load, the conflicts and the warnings. */
export function troubleLines({ mods, conflicts, warnings }: Omit<Report, "changes">, paint: Paint): string[] {
  return [
    ...section(
      "Not loaded",
      mods.filter((mod) => mod.error !== null).flatMap((mod) => problemLines(mod, paint)),
      paint,
    ),
    ...section(
      "Conflicts (disable one of the mods, or change which wins with order under [jackin])",
      conflictLines(conflicts, paint),
      paint,
    ),
    ...section(
      "Warnings",
      warnings.map((warning) => `  ${printable(warning)}`),
      paint,
    ),
  ];
}

/** Nothing where no mod ran. */
export function playLines({ fingerprint, mods, looksOnly }: Play): string[] {
  if (mods.length + looksOnly.length === 0) return [];
  return [
    `Fingerprint: ${fingerprint}`,
    ...(mods.length > 0
      ? [
          `  Can change play: ${printable(someOf(mods, 8))}`,
          "  Play online only with people whose fingerprint is the same, or the match may fall out of step.",
        ]
      : []),
    ...(looksOnly.length > 0 ? [`  Only looks or sound: ${printable(someOf(looksOnly, 8))}`] : []),
    "",
  ];
}

export function reportLines(report: Report, paint: Paint = noPaint): string[] {
  const { game, mods } = report;
  const changes = groupBy(report.changes, (change) => change.mod);
  return [
    ...section(
      `Mods for ${game.name} (exe CRC-32 ${hex(game.exe_crc32, 8)})`,
      mods.flatMap((mod) => modLines(mod, changes.get(mod.name) ?? [], paint)),
      paint,
    ),
    ...(report.play ? playLines(report.play) : []),
    ...troubleLines(report, paint),
    summaryOf(report),
  ];
}
