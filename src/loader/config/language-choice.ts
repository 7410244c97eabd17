// `language` under [jackin], or the file that stands in for it where the game's folder is read-only.
import { dirname } from "node:path";
import { type Diagnostic, warningOf } from "../../base/diagnostic.js";
import { explain } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import { readTomlFile, saveTomlValues } from "../../base/files/toml-file.js";
import { type Language, LANGUAGES } from "../../base/text/language.js";
import type { TomlTable } from "../../base/text/toml.js";
import { modsBeside } from "./expected-names.js";
import { fallbackFor, hasFallback, saveOrFallBack, withChoicesLocked } from "./fallback.js";

const SYSTEMS = "system";

const fallbackOf = (config: string): string => fallbackFor(dirname(config), "language.toml");

/** Undefined for the system's. A mistake here stops no mod. */
export function readLanguage(table: TomlTable, warnings: Diagnostic[]): Language | undefined {
  const wanted = foldName(table.string("language") ?? SYSTEMS);
  const language = LANGUAGES.find((known) => foldName(known) === wanted);
  if (!language && wanted !== foldName(SYSTEMS)) {
    const expected = `one of ${[SYSTEMS, ...LANGUAGES].map((known) => `"${known}"`).join(", ")}`;
    const details = { file: table.file, values: { key: "language" } };
    warnings.push(warningOf("bad-value", explain(table.mistake("language", expected)), details));
  }
  return language;
}

/** The one that was saved in place of the config's, until someone edits the config. */
export function languageInstead(config: string, inputs: Inputs): { language?: Language } {
  const path = fallbackOf(config);
  return hasFallback(path, inputs, config) ? { language: readLanguage(readTomlFile(path, inputs), []) } : {};
}

/** An empty choice is the system's language. */
export function saveLanguage(config: string, choice: string): void {
  const language = choice || SYSTEMS;
  withChoicesLocked(dirname(config), () =>
    saveOrFallBack(
      { place: config, fallback: fallbackOf(config) },
      (path) => saveTomlValues(path, { language }, "jackin", modsBeside(config)),
      (path) => writeAtomically(path, `language = ${JSON.stringify(language)}\n`),
    ),
  );
}
