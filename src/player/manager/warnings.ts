// Sorts the loader's warnings into those for a mod's details and those for the mods folder as a whole.

/** A removed mod's name stays in the config on purpose, so that it comes back as it was. */
const ABSENT_NAME = /^(?:enabled_mods|order|combine) lists "/;

export const isAbout = (warning: string, mod: string): boolean =>
  warning.startsWith(`${mod}: `) || warning.startsWith(`${mod} stays off`);

export function warningsAbout(mod: string, warnings: readonly string[]): string[] {
  const own = new Set(warnings.filter((warning) => isAbout(warning, mod)));
  return Array.from(own, (warning) =>
    warning.startsWith(`${mod}: `) ? warning.slice(mod.length + 2) : warning,
  );
}

export function warningsAboutNone(mods: readonly string[], warnings: readonly string[]): string[] {
  return [...new Set(warnings)].filter(
    (warning) => !ABSENT_NAME.test(warning) && !mods.some((mod) => isAbout(warning, mod)),
  );
}
