// Which of the roster's mods each of today's is. An update, a rename and an unpacking each change some of what a
// mod is known by, and another mod may have taken some of the rest.
import { foldName } from "../../base/files/paths.js";
import type { Identity, KnownMod } from "../config/roster.js";
import { type Candidate, isOpened, type OpenedCandidate } from "./candidate.js";
import { mayJoin } from "./copies.js";
import { isCommonFolder } from "./download-names.js";
import {
  areApart,
  areRelated,
  compareVersionsOf,
  goesByArchiveName,
  haveOneId,
  isSameMod,
} from "./identity.js";
import { plainNamesOf, plainSpelling } from "./mod-names.js";

/** From the least sure to the most. */
const EVIDENCE = [
  /** Nothing but a name is known of the one or of the other. */
  "like name",
  /** It has come as the other went, and shares one mark with it. It gets the other's files, but not its approval. */
  "successor",
  "same name",
  "same marks",
  "same marks and name",
  "renamed",
  "untouched",
] as const;
export type Evidence = (typeof EVIDENCE)[number];

export interface Match {
  copies: Candidate[];
  known: KnownMod;
  evidence: Evidence;
  /** Others of the roster that have turned out to be the same mod. */
  absorbed: KnownMod[];
}

const isSameDownload = (a: Identity, b: Identity): boolean =>
  a.fingerprint !== undefined && a.fingerprint === b.fingerprint && a.title === b.title;

const isNamed = ({ names }: KnownMod, { entry }: Candidate): boolean => names.includes(foldName(entry.name));

function hasLikeName({ names }: KnownMod, candidate: Candidate): boolean {
  const now = plainNamesOf(candidate);
  return names.some((name) => now.includes(plainSpelling(name)));
}

function evidenceFor(known: KnownMod, candidate: Candidate): Evidence | undefined {
  if (!isOpened(candidate) || known.identities.length === 0) {
    if (isNamed(known, candidate)) return "same name";
    return isOpened(candidate) && hasLikeName(known, candidate) ? "like name" : undefined;
  }
  const now = candidate.identity;
  const past = known.identities.filter((was) => !areApart(was, now));
  if (past.some((was) => isSameDownload(was, now)))
    return isNamed(known, candidate) ? "untouched" : "renamed";
  const isSame = (was: Identity): boolean =>
    isSameMod(was, now) || (was.title === now.title && hasLikeName(known, candidate));
  if (past.some(isSame)) return isNamed(known, candidate) ? "same marks and name" : "same marks";
  return known.isThere && succeeds(known, candidate) ? "successor" : undefined;
}

function succeeds(known: KnownMod, candidate: OpenedCandidate): boolean {
  const { entry, identity: now } = candidate;
  const was = known.identities[0]!;
  if (entry.native) return false;
  const hasOwnFolder = was.folder === now.folder && !isCommonFolder(now.folder);
  const isInPlace = entry.path === entry.download && isNamed(known, candidate);
  // Its author may be changing anything in it.
  if (isInPlace && was.folder === now.folder && (hasOwnFolder || areRelated(was, now))) return true;
  if (areApart(was, now)) return false;
  const isUpdate = compareVersionsOf(now, was) > 0 && (!was.authors || !now.authors);
  if (haveOneId(was, now)) return isUpdate;
  if (was.title === now.title) return isCommonFolder(was.folder) || isCommonFolder(now.folder);
  if (!hasOwnFolder) return false;
  return areRelated(was, now) || (isUpdate && !goesByArchiveName(entry) && hasLikeName(known, candidate));
}

/** Each of the roster's mods is one group of copies at most, and each group one mod. The surest go first. */
export function recognise(groups: readonly Candidate[][], mods: readonly KnownMod[]): Match[] {
  const rankOf = ({ evidence, known }: Match): number =>
    2 * EVIDENCE.indexOf(evidence) + Number(known.isThere);
  const possible = groups.flatMap((copies) => {
    const matchesAmong = (some: readonly KnownMod[]): Match[] =>
      some.flatMap((known) =>
        copies.flatMap((copy): Match[] => {
          const evidence = evidenceFor(known, copy);
          return evidence ? [{ copies, known, evidence, absorbed: [] }] : [];
        }),
      );
    // Nearly every mod is as it was, and need not be compared with all the others.
    const name = foldName(copies[0]!.entry.name);
    const likely = matchesAmong(
      mods.filter((known) => known.identities.length === 0 || known.names.includes(name)),
    );
    const isUntouched = copies.length === 1 && likely.some(({ evidence }) => evidence === "untouched");
    const own = isUntouched ? likely : matchesAmong(mods);
    const hasStayed = own.some(({ evidence, known }) => evidence === "same marks and name" && known.isThere);
    return own.filter(({ evidence }) => !hasStayed || evidence !== "renamed");
  });
  const matches = new Map<KnownMod, Match>();
  const placed = new Set<Candidate[]>();
  for (const match of possible.sort((a, b) => rankOf(b) - rankOf(a))) {
    const { copies, known } = match;
    const rival = matches.get(known);
    if (placed.has(copies) || (rival && !isAnotherCopy(copies, rival))) continue;
    placed.add(copies);
    matches.set(known, rival ? { ...rival, copies: [...rival.copies, ...copies] } : match);
  }
  // An earlier jackin knew each version by its name alone, so several of those may be one mod.
  for (const { copies, known } of possible) {
    if (known.identities.length > 0 || matches.has(known) || !isOpened(copies[0]!)) continue;
    const whole = [...matches.values()].find((match) => match.copies.includes(copies[0]!));
    if (!whole) continue;
    whole.absorbed.push(known);
    matches.set(known, whole);
  }
  return [...new Set(matches.values())];
}

/** Whether renaming is all that has parted these from the copies that are there. */
function isAnotherCopy(copies: readonly Candidate[], { copies: present, known }: Match): boolean {
  const group = present.filter(isOpened);
  const today = group.map(({ identity }) => identity);
  const isCopy = ({ entry, identity: now }: OpenedCandidate): boolean => {
    if (!today.some((other) => other.title === now.title || haveOneId(other, now))) return false;
    const countIn = (all: Identity[]): number => all.filter((other) => isSameDownload(other, now)).length;
    const isOtherVersion = today.every((other) => compareVersionsOf(other, now) !== 0);
    // A twin has no fingerprint, a name such as "release" says nothing, and a native mod has only its name.
    const isTelling = (was: Identity): boolean =>
      isSameDownload(was, now) ||
      (!entry.native && (isOtherVersion || (was.fingerprint !== undefined && !isCommonFolder(was.folder))));
    return (
      countIn(known.identities) > countIn(today) ||
      known.identities.some((was) => isSameMod(was, now) && isTelling(was))
    );
  };
  return group.length > 0 && copies.filter(isOpened).some((copy) => mayJoin(group, copy) && isCopy(copy));
}
