// Which of today's mods a name means, be it in a config, in `depends` or on a stored file.
import { basename, parse } from "node:path";
import { foldName } from "../../base/files/paths.js";
import type { KnownNames } from "../config/known-names.js";
import { archiveStemOf } from "../mod-files/archive-names.js";
import type { Candidate } from "./candidate.js";
import { isCommonFolder, plainEntryName } from "./download-names.js";
import { isSameMod } from "./identity.js";

function indexBy(
  candidates: readonly Candidate[],
  keysOf: (candidate: Candidate) => (string | undefined)[],
): Map<string, Candidate[]> {
  const index = new Map<string, Candidate[]>();
  for (const candidate of candidates)
    for (const key of new Set(keysOf(candidate)))
      if (key) index.set(key, [...(index.get(key) ?? []), candidate]);
  return index;
}

const stemOf = (name: string): string => archiveStemOf(name) ?? name;
const isOneMod = (found: readonly Candidate[]): boolean =>
  found.every((other) => found[0]!.copies.includes(other));

export class ModNames {
  private readonly byName: Map<string, Candidate[]>;
  private readonly byFoldedName: Map<string, Candidate[]>;
  private readonly byDownload: Map<string, Candidate[]>;
  private readonly byId: Map<string, Candidate[]>;
  private readonly byPlainName: Map<string, Candidate[]>;
  private readonly byPlainDownload: Map<string, Candidate[]>;

  constructor(
    private readonly candidates: readonly Candidate[],
    private readonly known: KnownNames,
  ) {
    this.byName = indexBy(candidates, ({ entry }) => [entry.name]);
    this.byFoldedName = indexBy(candidates, ({ entry }) => [foldName(entry.name)]);
    this.byDownload = indexBy(candidates, ({ entry }) =>
      [basename(entry.download), entry.trail[0]!].map(foldName),
    );
    this.byId = indexBy(candidates, ({ identity }) => [identity?.id]);
    this.byPlainName = indexBy(candidates, ({ entry, identity }) =>
      entry.native
        ? [`${identity?.folder}${parse(entry.name).ext.toLowerCase()}`]
        : [
            plainEntryName(entry.name),
            identity && !isCommonFolder(identity.folder) ? identity.folder : undefined,
          ],
    );
    this.byPlainDownload = indexBy(candidates, ({ entry }) => [
      entry.path === entry.download ? undefined : plainEntryName(entry.trail[0]!),
    ]);
  }

  /** The mods that have this name, or whose download has it, in any letter case. */
  called(name: string): Candidate[] {
    const folded = foldName(name);
    return (
      this.byName.get(name) ??
      this.byFoldedName.get(folded) ??
      this.byDownload.get(folded) ??
      this.byFoldedName.get(stemOf(folded)) ??
      []
    );
  }

  /** Those, or failing that the mods that the name identifies or once meant, with all of their copies. */
  meant(name: string): Candidate[] {
    const called = this.called(name);
    const found = called.length > 0 ? called : (this.byId.get(foldName(name)) ?? this.formerlyCalled(name));
    return [...new Set(found.flatMap(({ copies }) => copies))];
  }

  private formerlyCalled(name: string): Candidate[] {
    const was = this.known.get(foldName(stemOf(name)));
    const remembered = this.candidates.filter(({ identity }) => was && identity && isSameMod(was, identity));
    if (remembered.length > 0) return remembered;

    const { name: stem, ext } = parse(name);
    const plain = /^\.(dll|dusk)$/i.test(ext)
      ? plainEntryName(stem) + ext.toLowerCase()
      : plainEntryName(stemOf(name));
    // An update may change a title or a folder, but one that changes both, or its id, is another mod.
    const isAlike = ({ identity }: Candidate): boolean =>
      !was ||
      !identity ||
      (!(was.id && identity.id) &&
        (was.title === identity.title || (was.folder === identity.folder && !isCommonFolder(was.folder))));
    const alike = (this.byPlainName.get(plain) ?? []).filter(isAlike);
    if (alike.length > 0) return isOneMod(alike) ? alike : [];
    return was ? [] : (this.byPlainDownload.get(plain) ?? []);
  }
}
