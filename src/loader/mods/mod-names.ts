// Which of today's mods a name means by its spelling alone. What a name has meant before is in the roster.
import { basename, parse } from "node:path";
import { foldName } from "../../base/files/paths.js";
import { memoised } from "../../base/memoised.js";
import { archiveStemOf } from "../mod-files/archive-names.js";
import type { Candidate } from "./candidate.js";
import { isCommonFolder, plainEntryName } from "./download-names.js";
import { nativeKindOf } from "./parts/table.js";

export const withoutArchiveEnding = (name: string): string => archiveStemOf(name) ?? name;

/** The same for every download of a mod. A native mod's keeps its ending. */
export const plainSpelling = memoised((name) => {
  const { name: stem, ext } = parse(name);
  return nativeKindOf(name)
    ? plainEntryName(stem) + foldName(ext)
    : plainEntryName(withoutArchiveEnding(name));
});

export function plainNamesOf({ entry, identity }: Candidate): string[] {
  const hasOwnFolder = identity && !entry.native && !isCommonFolder(identity.folder);
  return [plainSpelling(entry.name), ...(hasOwnFolder ? [identity.folder] : [])];
}

/** Whether the name is one that the mod's author gave it for all of its versions. */
export function isAliasOf(name: string, { entry, identity }: Candidate): boolean {
  return [identity?.id, identity?.folder, foldName(entry.trail.at(-1)!)].includes(foldName(name));
}

type Spellings = (candidate: Candidate) => (string | undefined)[];

/** Where two mods have a spelling, it means the one that has it by the earlier of `ways`. */
function indexOf(candidates: readonly Candidate[], ...ways: Spellings[]): Map<string, Candidate[]> {
  const indices = ways.map((spellingsOf) => {
    const index = new Map<string, Candidate[]>();
    for (const candidate of candidates)
      for (const spelling of new Set(spellingsOf(candidate)))
        if (spelling) index.set(spelling, [...(index.get(spelling) ?? []), candidate]);
    return [...index];
  });
  return new Map(indices.reverse().flat());
}

export class ModNames {
  private readonly today: Map<string, Candidate[]>;
  private plain: Map<string, Candidate[]> | undefined;

  constructor(private readonly candidates: readonly Candidate[]) {
    this.today = indexOf(
      candidates,
      ({ entry }) => [foldName(entry.name)],
      ({ entry }) => [basename(entry.download), entry.trail[0]!].map(foldName),
    );
  }

  /** The mods that have this name in mods/, or whose download has it, in any letter case. */
  called(name: string): Candidate[] {
    const found =
      this.today.get(foldName(name)) ?? this.today.get(withoutArchiveEnding(foldName(name))) ?? [];
    const exact = found.filter(({ entry }) => entry.name === name);
    return exact.length > 0 ? exact : found;
  }

  /** The mod that has it as its id, or else the one mod or download whose name differs only as downloads' do. */
  guessed(name: string): Candidate[] {
    const byId = this.candidates.filter(({ identity }) => identity?.id === foldName(name));
    if (byId.length > 0) return byId;
    this.plain ??= indexOf(this.candidates, plainNamesOf, ({ entry }) => [
      entry.path === entry.download ? undefined : plainSpelling(entry.trail[0]!),
    ]);
    const alike = this.plain.get(plainSpelling(name)) ?? [];
    const isOne = (other: Candidate): boolean =>
      alike[0]!.copies.includes(other) ||
      (alike[0]!.entry.download === other.entry.download &&
        !plainNamesOf(other).includes(plainSpelling(name)));
    return alike.every(isOne) ? alike : [];
  }
}
