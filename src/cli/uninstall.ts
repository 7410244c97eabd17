import { uninstall } from "../player/install/uninstall.js";
import { type ChangeFlags, confirmation, printOutcomes } from "./confirm.js";

export async function uninstallCommand(flags: ChangeFlags): Promise<number> {
  const outcomes = await uninstall({ ...flags, confirm: confirmation("Remove jackin from", flags) });
  return printOutcomes(outcomes, {
    done: "jackin is removed. Your mods and config are still there.",
    unchanged: "jackin is not installed.",
  });
}
