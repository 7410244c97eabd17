// What a script mod has built, and which of it a player needs.
import type { Inputs } from "../../base/files/inputs.js";
import { NOT_BUILT, openBuiltScripts } from "../../loader/mods/built-scripts.js";
import type { ModEntry } from "../../loader/mods/mod.js";
import { FOR_HOST, INTERMEDIATE, type ScriptProject } from "../../loader/mods/script-project.js";
import { searchAround } from "./check-dlls.js";
import type { Findings } from "./findings.js";
import { isInSpec, type LeftOut } from "./mod-tree.js";

export function notForPlayers({ outDir }: ScriptProject): LeftOut[] {
  return [
    { name: `${outDir}/${FOR_HOST}/`, reason: "built for tests" },
    { name: `${outDir}/${INTERMEDIATE}/`, reason: "needed only to build" },
  ];
}

export function checkBuiltScripts(
  entry: ModEntry,
  project: ScriptProject,
  inputs: Inputs,
  findings: Findings,
): void {
  const { file, outDir, values } = project;
  if (isInSpec(`${outDir}/`) || /(^|\/)\./.test(outDir))
    findings.problem(
      `${file}:${values.outDir.at(-1)!.line}: a packed mod would not hold ${outDir}; choose another outDir`,
    );
  findings.attempt(() => {
    const built = openBuiltScripts(entry.path, project, searchAround(entry, inputs), findings.warn);
    if (!built && entry.zipped) findings.problem(`${file}: ${NOT_BUILT}`);
  });
}
