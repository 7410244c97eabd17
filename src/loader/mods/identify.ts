// Gives each mod in the folder its one entry in the roster. All guessing is done here, once; from then on a name
// in the config or in mods/config is only looked up.
import { join } from "node:path";
import type { Inputs } from "../../base/files/inputs.js";
import { foldName } from "../../base/files/paths.js";
import { memoised } from "../../base/memoised.js";
import { enrol, type Identity, type KnownMod, type Roster } from "../config/roster.js";
import { greaterTrust } from "./approval.js";
import { type Candidate, isOpened, type OpenedCandidate } from "./candidate.js";
import { groupCopies, sortedNewestFirst } from "./copies.js";
import { isSameMod } from "./identity.js";
import { isAliasOf, type ModNames, withoutArchiveEnding } from "./mod-names.js";
import { typeOf } from "./parts/table.js";
import { type Match, recognise } from "./recognise.js";
import type { StoredFiles } from "./stored-files.js";
import { isTwinOf } from "./alike-files.js";

const MOST_IDENTITIES = 16;

export interface Scene {
  found: readonly Candidate[];
  roster: Roster;
  names: ModNames;
  stored: StoredFiles;
  inputs: Inputs;
  /** Every name in the config's lists, and those of `enabled_mods`. */
  listed: readonly string[];
  enabled: readonly string[];
}

export const union = (...lists: (readonly string[])[]): string[] => [...new Set(lists.flat())];

/** The forms in which the roster may hold a name from a list. */
export const spellingsOf = (name: string): string[] => [foldName(name), withoutArchiveEnding(foldName(name))];

/** Folded: the copies' own names, and their downloads'. */
export function namesToday(copies: readonly Candidate[], names: ModNames): string[] {
  const namesOf = (copy: Candidate): string[] =>
    [copy.entry.name, copy.entry.trail[0]!].filter((name) => names.called(name).includes(copy));
  return union(copies.flatMap(namesOf).map(foldName));
}

const owns = ({ storedAs }: KnownMod, name: string): boolean =>
  storedAs.some((other) => foldName(other) === foldName(name));

/** Moves each twin that a sync tool has left into its original's group. */
function withTwins(groups: OpenedCandidate[][], { roster, stored, inputs }: Scene): Set<Candidate> {
  const twins = new Set<Candidate>();
  for (const group of groups.filter((members) => members.length === 1)) {
    const twin = group[0]!;
    const isOriginal = (original: OpenedCandidate): boolean =>
      isTwinOf(twin, original, inputs, (file) => {
        const known = roster.mods.find(({ names }) => names.includes(foldName(original.entry.name)));
        const saved = known && stored.placesOf(`${stored.stemFor(known, original.entry, "saved")}.saved`);
        return Object.values(saved ?? {}).some((folder) => inputs.stat(join(folder, file)));
      });
    const home = groups.find((other) => other !== group && other.some(isOriginal));
    home?.push(...group.splice(0));
    if (home) twins.add(twin);
  }
  return twins;
}

function absorb(known: KnownMod, other: KnownMod, roster: Roster): void {
  for (const list of ["names", "aliases", "leftovers", "shownAs", "storedAs"] as const)
    known[list] = union(known[list], other[list]);
  known.trust = greaterTrust(known.trust, other.trust);
  roster.mods.splice(roster.mods.indexOf(other), 1);
}

function noteIdentities(known: KnownMod, today: readonly Identity[]): void {
  const isOutdated = (was: Identity): boolean =>
    today.some((now) =>
      (["id", "folder", "title", "variant"] as const).every((mark) => now[mark] === was[mark]),
    );
  known.identities = [...today, ...known.identities.filter((was) => !isOutdated(was))].slice(
    0,
    Math.max(MOST_IDENTITIES, today.length),
  );
}

/** What the player said to the one before does not hold for it. */
function distrustSuccessor({ copies, known }: Match): void {
  if (known.trust !== "approved" && !copies.some(({ mod }) => mod?.manifest.unsafe)) return;
  if (known.trust !== "unmet" && known.trust !== "unasked") known.trust = "safe";
  known.leftovers = union(known.names, known.aliases);
}

/** A name that another mod had stays that one's too while a list has it, and its files stay that one's for good. */
function takeNames(matches: readonly Match[], scene: Scene): void {
  const { roster, names, stored } = scene;
  const listed = new Set(scene.listed.flatMap(spellingsOf));
  const enabled = new Set(scene.enabled.flatMap(spellingsOf));
  const today = new Map(matches.map(({ copies, known }) => [known, namesToday(copies, names)]));
  const hasLeft = (known: KnownMod, name: string): boolean => !today.get(known)?.includes(name);
  for (const { copies, known } of matches) {
    for (const name of today.get(known)!) {
      const holders = roster.mods.filter(
        (other) => other.names.includes(name) || other.aliases.includes(name),
      );
      if (holders.length > 0 && !holders.includes(known) && enabled.has(name))
        known.leftovers = union(known.leftovers, [name]);
      known.names = union(known.names, [name]);
      if (!listed.has(name)) for (const other of holders) if (hasLeft(other, name)) forgetName(other, name);
    }
    for (const { name } of copies.map(({ entry }) => entry).filter((entry) => !owns(known, entry.name))) {
      const folded = foldName(name);
      const owners = roster.mods.filter((other) => owns(other, name) && hasLeft(other, folded));
      if (owners.length > 0) stored.record();
      if (owners.length > 0 && stored.has(name)) continue;
      for (const owner of owners) owner.storedAs = owner.storedAs.filter((own) => foldName(own) !== folded);
      known.storedAs.unshift(name);
    }
    if (known.storedAs.length === 0) known.storedAs.push(known.key);
  }
}

export function forgetName(known: KnownMod, name: string): void {
  for (const list of ["names", "aliases", "leftovers"] as const)
    known[list] = known[list].filter((own) => own !== name);
}

/** Names that no mod is known to have had, such as those written before jackin first looked. */
function adoptStrays(knownAs: ReadonlyMap<Candidate, KnownMod>, isNew: Set<Candidate>, scene: Scene): void {
  const { roster, names, stored, found } = scene;
  const taken = new Set(roster.mods.flatMap((known) => [...known.names, ...known.aliases]));
  const isStray = (name: string): boolean => !spellingsOf(name).some((spelling) => taken.has(spelling));
  for (const name of scene.listed.filter((listed) => isStray(listed) && names.called(listed).length === 0)) {
    for (const candidate of names.guessed(name)) {
      const known = knownAs.get(candidate)!;
      const list = isAliasOf(name, candidate) ? "aliases" : "names";
      known[list] = union(known[list], [foldName(name)]);
    }
  }
  const owned = new Set(roster.mods.flatMap(({ storedAs }) => storedAs.map(foldName)));
  const guess = memoised((name) => names.guessed(name));
  for (const candidate of found.filter(isOpened)) {
    const { entry, mod } = candidate;
    const readsSaves = entry.zipped && mod.parts.some((part) => typeOf(part).isLua);
    const isWatched = readsSaves || (!entry.native && mod.manifest.settings.length > 0);
    if (isWatched) stored.record();
    else if (!isNew.has(candidate)) continue;
    const known = knownAs.get(candidate)!;
    const strays = stored
      .namesLike(candidate.entry)
      .filter((name) => !owned.has(foldName(name)) && !owns(known, name))
      .filter((name) => guess(name).length > 0 && guess(name).every((meant) => knownAs.get(meant) === known));
    known.storedAs.push(...strays.sort((a, b) => b.localeCompare(a, "en", { numeric: true })));
  }
}

/** Brings the roster up to date, and fills in each candidate's `copies`. */
export function identify(scene: Scene): Map<Candidate, KnownMod> {
  const { found, roster, inputs, stored } = scene;
  const opened = sortedNewestFirst(found, inputs);
  const alike = groupCopies(opened, ({ identity }) =>
    roster.mods.find(({ identities }) => identities.some((was) => isSameMod(was, identity))),
  );
  const twins = withTwins(alike, scene);
  const order: Candidate[] = [...opened.filter((candidate) => !twins.has(candidate)), ...twins];
  const groups: Candidate[][] = found.flatMap((candidate): Candidate[][] =>
    candidate.mod ? alike.filter(([first]) => first === candidate) : [[candidate]],
  );

  const matches = recognise(groups, roster.mods);
  const isFree = (key: string): boolean => !stored.has(key) || !roster.mods.some((other) => owns(other, key));
  for (const copies of groups.filter(([first]) => !matches.some((match) => match.copies.includes(first!))))
    matches.push({
      copies,
      known: enrol(roster, copies[0]!.entry.name, isFree),
      evidence: "same name",
      absorbed: [],
    });

  const knownAs = new Map(
    matches.flatMap(({ copies, known }) => copies.map((copy) => [copy, known] as const)),
  );
  const isNew = new Set(
    found.filter((copy) => !knownAs.get(copy)!.names.includes(foldName(copy.entry.name))),
  );
  for (const known of roster.mods) known.isThere = false;
  for (const match of matches) {
    const { copies, known, evidence, absorbed } = match;
    copies.sort((a, b) => order.indexOf(a) - order.indexOf(b));
    for (const copy of copies) copy.copies = copies;
    for (const other of absorbed) absorb(known, other, roster);
    if (evidence === "successor") distrustSuccessor(match);
    // A twin that is edited becomes a mod of its own, and must not outdo its original then.
    const identityOf = (copy: OpenedCandidate): Identity =>
      twins.has(copy) ? { ...copy.identity, fingerprint: undefined } : copy.identity;
    noteIdentities(known, copies.filter(isOpened).map(identityOf));
    known.isThere = true;
  }
  takeNames(matches, scene);
  adoptStrays(knownAs, isNew, scene);
  return knownAs;
}
