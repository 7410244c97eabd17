// What a build would find and change. Nothing is written.
import { Inputs } from "../../base/files/inputs.js";
import { isWithin } from "../../base/files/paths.js";
import { count, cut } from "../../base/text/phrases.js";
import { findFrom } from "../../loader/mods/build-keys.js";
import { MANIFEST } from "../../loader/mods/manifest.js";
import { headlineOf } from "../build/report.js";
import { checkScripts } from "../build/scripts/scripts.js";
import { Build } from "../build/step.js";
import { buildText } from "../build/text.js";
import type { Findings } from "./findings.js";

const [MOST_WARNINGS, LONGEST_LINE] = [20, 120];

export function checkBuild(
  mod: { name: string; root: string },
  { plugins }: { plugins?: string },
  findings: Findings,
): void {
  const build = new Build(mod, { plugins, isTrial: true }, new Inputs());
  for (const { to } of build.keys.text) {
    const path = findFrom(build.root, to);
    if (!isWithin(build.root, path) || /(^|\/)\.|^spec(\/|$)/i.test(build.nameOf(path)))
      findings.warn(`${MANIFEST}: a packed mod will not hold the files of to = "${to}"`);
  }
  buildText(build);
  checkScripts(build);

  const { errors, warnings } = build.report;
  for (const error of errors) {
    const line = error.source?.trim();
    findings.problem(headlineOf(error) + (line ? `; the line is: ${cut(line, LONGEST_LINE)}` : ""));
  }
  warnings.slice(0, MOST_WARNINGS).forEach(findings.warn);
  if (warnings.length > MOST_WARNINGS)
    findings.warn(
      `${MANIFEST}: jackin build would change ${count(warnings.length - MOST_WARNINGS, "more file")}`,
    );
}
