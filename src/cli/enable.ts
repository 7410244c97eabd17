import { printable } from "../base/text/printable.js";
import type { GameOptions } from "../loader/config/options.js";
import { setModsEnabled } from "../player/manager/switches.js";
import { printLines } from "./terminal.js";

/** Both `enable` and `disable`. */
export async function enableCommand(names: string[], enabled: boolean, flags: GameOptions): Promise<number> {
  const changed = await setModsEnabled(names, enabled, flags);
  printLines(changed.map((name) => `${printable(name)} is ${enabled ? "enabled" : "disabled"}.`));
  return 0;
}
