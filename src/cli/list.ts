import { printable, printableJson } from "../base/text/printable.js";
import type { GameOptions } from "../loader/config/options.js";
import { listMods } from "../player/manager/switches.js";
import { paintFor, printLines } from "./terminal.js";

export async function listCommand(flags: GameOptions & { json?: boolean }): Promise<number> {
  const list = await listMods(flags);
  if (flags.json) {
    printLines([printableJson(list)]);
    return 0;
  }
  const paint = paintFor(process.stdout);
  const width = Math.min(40, Math.max(0, ...list.mods.map((mod) => mod.name.length)));
  const rows = list.mods.flatMap(({ name, enabled, native, manifest, problem }) => {
    const about = [
      manifest?.title,
      manifest?.version,
      native ? "(native code)" : manifest?.unsafe && "(unsafe)",
    ]
      .filter(Boolean)
      .join(" ");
    const state = enabled ? paint("green", "enabled ") : paint("dim", "disabled");
    const row = `${state}  ${paint("bold", printable(name).padEnd(width))}  ${printable(about)}`.trimEnd();
    return problem === null
      ? [row]
      : [row, paint("yellow", `          cannot load: ${printable(problem.replaceAll("\n", " "))}`)];
  });
  printLines([
    ...(rows.length > 0 ? rows : ["No mods found."]),
    ...list.warnings.map((warning) => `warning: ${printable(warning)}`),
  ]);
  return 0;
}
