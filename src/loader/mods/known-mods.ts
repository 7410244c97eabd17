// The mods of one folder by their keys: what the config's names mean, what each mod may do, and where its files are.
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { bestEffort } from "../../base/errors.js";
import { foldName } from "../../base/files/paths.js";
import type { Config } from "../config/config.js";
import { type ModLists, saveModLists } from "../config/fallback.js";
import { profilesIfReadable } from "../config/profiles-file.js";
import { type KnownMod, type Roster, RosterFile } from "../config/roster.js";
import type { Saves } from "../mod-files/saved-folder.js";
import { decide, type Listing, needsNoApproval, trustAfter, type Verdict } from "./approval.js";
import { type Candidate, isUnsafe } from "./candidate.js";
import { forgetName, identify, namesToday, spellingsOf, union } from "./identify.js";
import { compareVersionsOf, haveOneId } from "./identity.js";
import type { Resolution } from "./inspect.js";
import { ModNames } from "./mod-names.js";
import { releasedRoster } from "./released-roster.js";
import { StoredFiles, type StoredKind } from "./stored-files.js";

const withCopies = (found: readonly Candidate[]): Candidate[] => [
  ...new Set(found.flatMap(({ copies }) => copies)),
];

export class KnownMods {
  readonly stored: StoredFiles;
  readonly names: ModNames;
  private readonly config: Config;
  private readonly file: RosterFile;
  private readonly roster: Roster;
  private readonly knownAs: Map<Candidate, KnownMod>;
  private readonly byKnownName = new Map<string, Candidate[]>();
  /** Those of `enabled_mods`. */
  private readonly entries: { spellings: string[]; called: Candidate[]; meant: Candidate[] }[];
  private readonly verdicts = new Map<Candidate, Verdict>();

  constructor(
    private readonly found: readonly Candidate[],
    { config, game: { installation }, modsFolder, inputs }: Resolution,
  ) {
    const { enabledMods, order, combine, keepPartial } = (this.config = config);
    this.file = new RosterFile(installation, modsFolder, inputs);
    const roster = (this.roster =
      this.file.roster ?? releasedRoster(installation.folder, enabledMods, inputs));
    const names = (this.names = new ModNames(found));
    const stored = (this.stored = new StoredFiles(modsFolder, inputs));
    const enabled = enabledMods ?? [];
    const listed = [...enabled, ...order, ...combine, ...keepPartial];
    this.knownAs = identify({ found, roster, names, stored, inputs, listed, enabled });
    for (const [candidate, known] of this.knownAs)
      for (const name of union(known.names, known.aliases))
        this.byKnownName.set(name, [...(this.byKnownName.get(name) ?? []), candidate]);
    this.entries = enabled.map((name) => ({
      spellings: spellingsOf(name),
      called: names.called(name),
      meant: this.listedAs(name),
    }));
    // A list that approves one copy approves the mod, so the others are judged after it.
    for (const candidate of [...found, ...found]) this.judge(candidate);
  }

  get hasBeenShown(): boolean {
    return this.roster.hasBeenShown;
  }

  verdictOn(candidate: Candidate): Verdict {
    return this.verdicts.get(candidate)!;
  }

  keyOf(candidate: Candidate): string {
    return this.knownAs.get(candidate)!.key;
  }

  needsNoApproval(candidate: Candidate): boolean {
    return needsNoApproval(isUnsafe(candidate), this.knownAs.get(candidate)!.trust);
  }

  /** The mods that a stored name means, with their copies: those that have it, and those that had it when it was stored. */
  listedAs(name: string): Candidate[] {
    const called = this.names.called(name);
    const held = spellingsOf(name).flatMap((spelling) => this.byKnownName.get(spelling) ?? []);
    const hasLeft = ({ copies }: Candidate): boolean =>
      called.length === 0 || !namesToday(copies, this.names).some((own) => spellingsOf(name).includes(own));
    return withCopies([...called, ...held.filter(hasLeft)]);
  }

  /** The mods that a name means which someone gives now, in a command or in `depends`. */
  meantBy(name: string): Candidate[] {
    const called = this.names.called(name);
    const found = called.length > 0 ? called : this.names.guessed(name);
    return found.length > 0 ? withCopies(found) : this.listedAs(name);
  }

  /** The name of the mod's file of this kind in mods/config, less its ending. */
  stemOf(candidate: Candidate, kind: StoredKind): string {
    return this.stored.stemFor(this.knownAs.get(candidate)!, candidate.entry, kind);
  }

  savesOf(candidate: Candidate): Saves {
    const otherCopies = candidate.copies.flatMap((copy) =>
      copy !== candidate && copy.mod && !copy.entry.zipped ? copy.mod.root : [],
    );
    const places = this.stored.placesOf(`${this.stemOf(candidate, "saved")}.saved`);
    const isZipped = candidate.entry.zipped;
    const zip = candidate.copies.find(
      ({ entry, identity }) => !isZipped && entry.zipped && identity?.version === candidate.identity?.version,
    );
    return { ...places, isZipped, otherCopies, ...(zip?.mod && { shipped: zip.mod.root }) };
  }

  /** Call before the mods run, so that what they save is known to be theirs. */
  remember(where: "headless" | "in the game"): void {
    // With no launcher, to play with a mod is all the accepting there is.
    const unasked = this.config.launcher ? [] : this.found.filter(({ enabled, mod }) => enabled && mod);
    for (const candidate of unasked.filter(({ copies }) => !copies.some(isUnsafe))) {
      const known = this.knownAs.get(candidate)!;
      if (known.trust === "unmet" || known.trust === "unasked") known.trust = "safe";
      known.leftovers = union(known.leftovers, namesToday([candidate], this.names));
    }
    bestEffort(() => this.file.remember(this.roster, where === "headless"));
  }

  /** The list with today's name in place of each that has passed to another mod. */
  respelled(list: readonly string[]): string[] {
    return list.flatMap((name) => {
      const called = withCopies(this.names.called(name));
      const others = this.listedAs(name).filter((other) => !other.copyOf && !called.includes(other));
      if (called.length === 0 || others.length === 0) return name;
      const keepsIt = list === this.config.enabledMods && called.some(({ enabled }) => enabled);
      return [...others.map(({ entry }) => entry.name), ...(keepsIt ? [name] : [])];
    });
  }

  /**
   * Saves the lists, and that the player has turned these mods on or off. In that order, so that a mod never counts
   * as decided while its tick is not saved. Call with the choices locked.
   */
  saveDecisions(
    config: string,
    lists: ModLists,
    decided: ReadonlyMap<Candidate, boolean>,
    where: "in a window" | "by a command" | "by an import",
  ): void {
    const { enabledMods, order, combine } = this.config;
    const changed = (list: string[]): string[] | undefined =>
      isDeepStrictEqual(this.respelled(list), list) ? undefined : this.respelled(list);
    saveModLists(config, { order: changed(order), combine: changed(combine), ...lists });

    const stored = where === "by an import" ? undefined : profilesIfReadable(dirname(config));
    const isOnElsewhere = ({ key }: KnownMod): boolean =>
      stored?.profiles.some(
        ({ name, mods }) => name !== stored.inUse && mods.some((mod) => mod.isOn && mod.key === key),
      ) === true;
    const onBefore = new Set((enabledMods ?? []).flatMap(spellingsOf));
    const onNow = new Set((lists.enabledMods ?? enabledMods ?? []).flatMap(spellingsOf));
    for (const copies of new Set(this.found.map((candidate) => candidate.copies))) {
      const known = this.knownAs.get(copies[0]!)!;
      const own = namesToday(copies, this.names);
      for (const other of this.roster.mods.filter((mod) => mod !== known))
        for (const name of own.filter((taken) => !this.holds(other, taken))) forgetName(other, name);
      const chosen = copies.filter((copy) => decided.has(copy));
      if (chosen.length === 0) {
        // To be named on the list would count as approval, which this mod gets only by accident.
        const added = own.filter((name) => onNow.has(name) && !onBefore.has(name));
        const isAccepted = copies.every((copy) => this.verdictOn(copy).status === "runs");
        if (added.length > 0 && known.trust === "unmet" && isAccepted) known.trust = "unasked";
        else if (known.trust !== "unasked") known.leftovers = union(known.leftovers, added);
        continue;
      }
      const trust = trustAfter(
        chosen.map((copy) => ({ isUnsafe: isUnsafe(copy), isOn: decided.get(copy)! })),
      );
      // To leave a mod out of one profile takes nothing from another that has it on.
      if (trust !== "declined" || !needsNoApproval(true, known.trust) || !isOnElsewhere(known))
        known.trust = trust;
      known.shownAs = chosen.map(({ entry }) => foldName(entry.name));
      known.leftovers = known.trust === "approved" ? [] : own.filter((name) => onNow.has(name));
    }
    this.roster.hasBeenShown ||= where === "in a window";
    this.file.decide(this.roster);
  }

  private holds(known: KnownMod, name: string): boolean {
    return this.names.called(name).some((candidate) => this.knownAs.get(candidate) === known);
  }

  private judge(candidate: Candidate): void {
    const known = this.knownAs.get(candidate)!;
    const verdict = decide({
      isUnsafe: isUnsafe(candidate),
      listing: this.listingOf(candidate, known),
      trust: known.trust,
      wasShown: known.shownAs.length > 0,
      isFirstShowing: !this.roster.hasBeenShown,
    });
    known.trust = verdict.trust;
    this.verdicts.set(candidate, verdict);
  }

  private listingOf(candidate: Candidate, { leftovers, aliases, shownAs }: KnownMod): Listing {
    if (!this.config.enabledMods) return "no list";
    const entries = this.entries.filter(({ meant }) => meant.includes(candidate));
    const fresh = entries.filter(({ spellings }) => !spellings.some((name) => leftovers.includes(name)));
    if (fresh.some(({ called }) => called.includes(candidate))) return "named";
    if (fresh.some(({ spellings }) => aliases.includes(spellings[0]!))) return "described";
    // Of two copies that were shown side by side, the player has ticked the other.
    const isPassedOver =
      shownAs.includes(foldName(candidate.entry.name)) &&
      entries.every(({ called }) => !called.includes(candidate)) &&
      entries.some(({ called }) => called.some((copy) => candidate.copies.includes(copy)));
    const isOn = entries.length > 0 ? !isPassedOver : shownAs.length === 0 && this.updatesListed(candidate);
    return isOn ? "inherited" : "unlisted";
  }

  /** Whether the list has a mod with its id and a lower version. */
  private updatesListed({ identity: now }: Candidate): boolean {
    if (now?.id === undefined) return false;
    return this.roster.mods.some(
      ({ identities: [was], names }) =>
        was &&
        haveOneId(was, now) &&
        compareVersionsOf(now, was) > 0 &&
        this.entries.some(({ spellings }) => spellings.some((name) => names.includes(name))),
    );
  }
}
