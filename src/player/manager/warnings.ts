// Sorts the loader's warnings into those for a mod's details and those for the mods folder as a whole.
import { type Diagnostic, textOf } from "../../base/diagnostic.js";
import { lines } from "./window-text.js";

export function warningsAbout(name: string, warnings: readonly Diagnostic[]): string[] {
  return [...new Set(warnings.filter(({ mod }) => mod === name).map(textOf))];
}

/** The mod's details are not where a player would look for a mistake in its settings, or for a DLL that it lacks. */
function isForAll({ code, mod, namesMod }: Diagnostic): boolean {
  // A removed mod's name stays in the config on purpose, so that it comes back as it was.
  if (code === "absent-mod" || code === "became-unsafe") return false;
  return mod === undefined || namesMod === true;
}

/** The words of each, by a key that outlasts a change of wording. Neither says where the mods folder lies. */
export function warningsForAll(warnings: readonly Diagnostic[], modsFolder: string): Map<string, string> {
  const relative = (text = ""): string => text.replaceAll(modsFolder, "mods");
  return new Map(
    warnings.filter(isForAll).map((warning) => {
      const { code, mod, file, values } = warning;
      return [JSON.stringify([code, mod, relative(file), values]), lines(relative(textOf(warning)))];
    }),
  );
}
