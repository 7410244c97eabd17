// What a build would find and change, as `check` says it.
import { warningOf } from "../../base/diagnostic.js";
import { count, cut } from "../../base/text/phrases.js";
import { MANIFEST } from "../../loader/mods/file-names.js";
import { type ModToBuild, trySteps } from "../build/build.js";
import type { BuildOptions } from "../build/step.js";
import type { Diagnostics } from "./check-report.js";
import type { LeftOut } from "./mod-tree.js";

const MOST_UNBUILT = 20;
const LONGEST_LINE = 120;

/** Gives the sources that a packed mod is not to hold. */
export function checkBuild(mod: ModToBuild, options: BuildOptions, diagnostics: Diagnostics): LeftOut[] {
  const { report, notForPlayers } = trySteps(mod, options);
  let unbuilt = 0;
  for (const found of report.diagnostics) {
    if (found.code === "not-built" && ++unbuilt > MOST_UNBUILT) continue;
    const line = found.severity === "error" && found.source?.trim();
    const quote = line ? `; the line is: ${cut(line, LONGEST_LINE)}` : "";
    diagnostics.add({ ...found, mod: undefined, message: found.message + quote });
  }
  if (unbuilt > MOST_UNBUILT) {
    const rest = count(unbuilt - MOST_UNBUILT, "more file");
    diagnostics.add(warningOf("not-built", `${MANIFEST}: jackin build would change ${rest}`));
  }
  return notForPlayers;
}
