import type { Paint } from "../base/text/paint.js";
import { someOf } from "../base/text/phrases.js";
import { printable, printableJson } from "../base/text/printable.js";
import type { GameOptions } from "../loader/config/options.js";
import { PARTS } from "../loader/mods/parts/table.js";
import { playLines } from "../loader/plan/report-text.js";
import { type ListedMod, listMods } from "../player/manager/switches.js";
import { paintFor, printLines } from "./terminal.js";

const INDENT = " ".repeat(10);

/** What the mod did when it last ran in the game. */
function effectLines(
  { name, enabled, changes, collisions }: ListedMod,
  all: ListedMod[],
  paint: Paint,
): string[] {
  const collided = collisions.flatMap(({ other, winner, places, remedy }) => {
    const isLive = enabled && all.some((mod) => mod.name === other && mod.enabled);
    const verb = winner === name ? "overwrites" : "is overwritten by";
    const said = `${isLive ? "" : "with both on, "}${verb} ${other} in ${someOf(places)}`;
    const texts = remedy !== undefined && winner === name ? [said, `  ${remedy}`] : [said];
    return texts.map((text) => paint(isLive ? "yellow" : "dim", INDENT + printable(text)));
  });
  return [...changes.map((change) => paint("dim", `${INDENT}changed: ${printable(change)}`)), ...collided];
}

export async function listCommand(flags: GameOptions & { json?: boolean }): Promise<number> {
  const list = await listMods(flags);
  if (flags.json) {
    printLines([printableJson(list)]);
    return 0;
  }
  const paint = paintFor(process.stdout);
  const width = Math.min(40, Math.max(0, ...list.mods.map((mod) => mod.name.length)));
  const rows = list.mods.flatMap((mod) => {
    const { name, enabled, native, parts, manifest, problem, lastError } = mod;
    const kinds = native ? [native] : parts.map(({ kind }) => kind);
    const labels = kinds.flatMap((kind) => PARTS[kind].words.label ?? []);
    const about = [
      manifest?.title,
      manifest?.version,
      labels.length > 0 ? `(${labels.join("; ")})` : manifest?.unsafe && "(unsafe)",
      !mod.canChangePlay && "(only looks or sound)",
    ]
      .filter(Boolean)
      .join(" ");
    const state = enabled ? paint("green", "enabled ") : paint("dim", "disabled");
    const row = `${state}  ${paint("bold", printable(name).padEnd(width))}  ${printable(about)}`.trimEnd();
    const error = problem ?? lastError;
    const verdict = problem === null ? "failed when it last ran" : "cannot load";
    const trouble =
      error === null
        ? []
        : [paint("yellow", `${INDENT}${verdict}: ${printable(error.replaceAll("\n", " "))}`)];
    return [row, ...trouble, ...effectLines(mod, list.mods, paint)];
  });
  printLines([
    ...(rows.length > 0 ? rows : ["No mods found."]),
    ...(list.play ? playLines(list.play).filter(Boolean) : []),
    ...list.warnings.map((warning) => `warning: ${printable(warning)}`),
  ]);
  return 0;
}
