// What came of a switch or an import, for the launcher and the terminal.
import { tr, trSome } from "../../base/text/language.js";
import type { Shortfall } from "./set-up.js";
import type { Import } from "./sharing.js";
import type { Switch } from "./shelf.js";

function shortfallWords({ missing, unapproved }: Shortfall, most: number): string[] {
  const words: string[] = [];
  if (missing.length > 0)
    words.push(tr("Missing from the mods folder: {mods}.", { mods: trSome(missing, most) }));
  if (unapproved.length > 0)
    words.push(
      tr("Unsafe, and off until you turn them on yourself: {mods}.", { mods: trSome(unapproved, most) }),
    );
  return words;
}

export function switchWords({ name, keptAs, ...shortfall }: Switch, most = Infinity): string[] {
  return [
    tr("The profile {name} is in use.", { name }),
    ...(keptAs === undefined ? [] : [`Its changes since it was saved are kept as ${keptAs}.`]),
    ...shortfallWords(shortfall, most),
  ];
}

export function importWords({ name, added, otherVersions, ...shortfall }: Import, most = Infinity): string[] {
  const versions = otherVersions.map((mod) => `${mod.name} ${mod.yours} (${mod.theirs})`);
  return [
    tr("Imported the profile {name}.", { name }),
    ...(added.length > 0 ? [tr("Added {name}.", { name: trSome(added, most) })] : []),
    ...(versions.length > 0
      ? [
          tr("Your versions stay, and differ from the profile's (in brackets): {mods}.", {
            mods: trSome(versions, most),
          }),
        ]
      : []),
    ...shortfallWords(shortfall, most),
  ];
}
