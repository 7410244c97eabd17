import { printable } from "../base/text/printable.js";
import { install } from "../player/install/install.js";
import { type ChangeFlags, confirmation, printOutcomes } from "./confirm.js";

export interface InstallFlags extends ChangeFlags {
  from?: string;
}

export async function installCommand(flags: InstallFlags): Promise<number> {
  const outcomes = await install({
    ...flags,
    confirm: confirmation("Install jackin for", flags),
    onProgress: (step) => process.stderr.write(`${printable(step)}…\n`),
  });
  return printOutcomes(outcomes, {
    done: `jackin is installed. Put mods in its mods folder, then start the game${flags.exe ? "" : " from Steam"}.`,
    unchanged: "jackin is installed and up to date.",
  });
}
