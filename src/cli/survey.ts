import { printable, printableJson } from "../base/text/printable.js";
import type { Observation } from "../player/install/survey/assumption.js";
import { type Survey, survey } from "../player/install/survey/survey.js";
import { printLines, withProgress } from "./terminal.js";

export interface SurveyFlags {
  game?: string;
  exe?: string;
  json?: boolean;
}

const INDENT = " ".repeat(9);

/** Subjects of which the same was found share a line. */
function observationLines(observations: readonly Observation[], overall: string): string[] {
  const subjects = new Map<string, string[]>();
  for (const { subject, verdict, found } of observations) {
    const text = verdict === overall ? found : `${found} (${verdict})`;
    subjects.set(text, [...(subjects.get(text) ?? []), ...(subject === undefined ? [] : [subject])]);
  }
  return Array.from(subjects, ([text, all]) => INDENT + (all.length > 0 ? `${all.join(", ")}: ` : "") + text);
}

function surveyLines({ jackin, platform, volume, facts }: Survey): string[] {
  return [
    `Survey of ${volume} by jackin ${jackin} on ${platform}`,
    ...facts.flatMap(({ id, claim, verdict, observations }) => [
      `${verdict.padEnd(INDENT.length)}${claim} [${id}]`,
      ...observationLines(observations, verdict),
    ]),
    "",
  ];
}

export async function surveyCommand(flags: SurveyFlags): Promise<number> {
  const surveys = await withProgress((onProgress) => survey({ ...flags, onProgress }));
  const lines = flags.json
    ? [printableJson(surveys)]
    : [
        ...surveys.flatMap(surveyLines).map(printable),
        "Where the last launch did not show something: start the game with the launch option --jackin-survey,",
        "load one of its games and then another, quit, and run this again.",
        "This report holds none of the game's data, and nothing about you. Please share it with jackin's authors.",
      ];
  printLines(lines);
  return 0;
}
