import { UsageError } from "../base/errors.js";
import { printable } from "../base/text/printable.js";
import type { GameOptions } from "../loader/config/options.js";
import { setAllModsEnabled, setModsEnabled } from "../player/manager/switches.js";
import { printLines } from "./terminal.js";

/** Both `enable` and `disable`. */
export async function enableCommand(
  names: string[],
  enabled: boolean,
  flags: GameOptions & { all?: boolean },
): Promise<number> {
  if (flags.all && names.length > 0) throw new UsageError("pass either the mods' names or --all");
  const { mods, heldBack } = flags.all
    ? await setAllModsEnabled(enabled, flags)
    : { mods: await setModsEnabled(names, enabled, flags), heldBack: [] };
  printLines([
    ...mods.map((name) => `${printable(name)} is ${enabled ? "enabled" : "disabled"}.`),
    ...heldBack.map(
      (name) => `${printable(name)} stays off, since it is unsafe. If you trust it, enable it by name.`,
    ),
  ]);
  return 0;
}
