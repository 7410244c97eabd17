import { setModsEnabled } from "../mods/manage.js";
import type { GameOptions } from "../runner/options.js";
import { printable } from "../text/printable.js";
import { printLines } from "./terminal.js";

/** Both `enable` and `disable`. */
export async function enableCommand(names: string[], enabled: boolean, flags: GameOptions): Promise<number> {
  const changed = await setModsEnabled(names, enabled, flags);
  printLines(changed.map((name) => `${printable(name)} is ${enabled ? "enabled" : "disabled"}.`));
  return 0;
}
