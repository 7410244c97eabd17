import { printable } from "../base/text/printable.js";
import type { GameOptions } from "../loader/config/options.js";
import { listRemovedMods, removeMods, restoreMods } from "../player/manager/removal-commands.js";
import { confirmed } from "./confirm.js";
import { printLines } from "./terminal.js";

export async function removeCommand(
  names: string[],
  flags: GameOptions & { yes?: boolean },
): Promise<number> {
  const confirm = (download: string, others: string[]): Promise<boolean> =>
    confirmed(printable(`${download} also holds ${others.join(", ")}. Remove them all?`));
  const removals = await removeMods(names, { ...flags, confirm: flags.yes ? undefined : confirm });
  const lines = removals.flatMap(({ name, mods, path }) => [
    `Removed ${name}${mods.length > 1 ? `, which holds ${mods.join(", ")}` : ""}. It is kept as ${path}`,
    `  To put it back: jackin restore "${name}"`,
  ]);
  printLines(removals.length > 0 ? lines.map(printable) : ["Nothing was changed."]);
  return 0;
}

/** With no name, it lists what could be put back. */
export async function restoreModsCommand(names: string[], flags: GameOptions): Promise<number> {
  const lines =
    names.length > 0
      ? (await restoreMods(names, flags)).map((name) => `${name} is back in the mods folder.`)
      : (await listRemovedMods(flags)).map(({ name }) => name);
  printLines(lines.length > 0 ? lines.map(printable) : ["No mod has been removed."]);
  return 0;
}
