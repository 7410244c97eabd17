// Of several copies of a mod, one runs.
import { basename } from "node:path";
import { type Diagnostic, noteOf, warningOf } from "../../base/diagnostic.js";
import type { Inputs } from "../../base/files/inputs.js";
import { isExpendable } from "./alike-files.js";
import { type Candidate, isOpened, type OpenedCandidate } from "./candidate.js";
import {
  areApart,
  areOptions,
  claimToBeCopies,
  haveOneId,
  isSameMod,
  markVariants,
  mayBeCopies,
  newestFirst,
} from "./identity.js";

/** Also tells apart the options that a download offers. */
export function sortedNewestFirst(candidates: readonly Candidate[], inputs: Inputs): OpenedCandidate[] {
  const opened = candidates.filter(isOpened);
  const times = new Map<string, number>();
  for (const { entry } of opened) {
    const stats = inputs.stat(entry.download);
    if (stats?.isFile()) times.set(entry.download, stats.mtimeMs);
  }
  markVariants(opened.filter(({ entry }) => entry.trail.length > 1));
  return opened.sort((a, b) => newestFirst(a, b, times));
}

export const mayJoin = (group: readonly OpenedCandidate[], candidate: OpenedCandidate): boolean =>
  !group.some((other) => areApart(other.identity, candidate.identity) || areOptions(other, candidate));

/** A claim is believed unless `knownAs` shows that one of the two has a past that the other does not share. */
export function groupCopies(
  opened: readonly OpenedCandidate[],
  knownAs: (candidate: OpenedCandidate) => unknown,
): OpenedCandidate[][] {
  const groups: OpenedCandidate[][] = [];
  for (const candidate of opened) {
    const isCopy = (other: OpenedCandidate): boolean =>
      isSameMod(candidate.identity, other.identity) ||
      (claimToBeCopies(candidate, other) && knownAs(candidate) === knownAs(other));
    const group = groups.find((members) => members.some(isCopy) && mayJoin(members, candidate));
    if (group) group.push(candidate);
    else groups.push([candidate]);
  }
  return groups;
}

/** The copy that stands for the mod: the newest that is on and fits this game, or the nearest thing to that. */
export function leadingCopy({ copies }: Candidate): Candidate {
  const fitting = copies.filter(({ problem, copyOf }) => !problem && !copyOf);
  return (
    fitting.find(({ enabled }) => enabled) ??
    copies.find(({ enabled, copyOf }) => enabled && !copyOf) ??
    fitting[0] ??
    copies[0]!
  );
}

function describe({ entry, mod }: Candidate): string {
  return mod?.manifest.version ? `${entry.name} (version ${mod.manifest.version})` : entry.name;
}

function runsInstead(leader: Candidate, remedy: string | undefined): Diagnostic {
  return noteOf("copy", `it is a copy of ${describe(leader)}, which runs in its place`, {
    remedy,
    values: { other: leader.entry.name },
  });
}

const runningAmong = (candidates: readonly Candidate[]): OpenedCandidate[] =>
  candidates.filter(isOpened).filter(({ enabled, problem }) => enabled && !problem);

/** Call once it is known which mods are on. */
export function skipOlderCopies(candidates: readonly Candidate[], inputs: Inputs): void {
  for (const candidate of candidates) {
    const { copies, problem, entry } = candidate;
    const leader = leadingCopy(candidate);
    if (problem || copies.indexOf(candidate) <= copies.indexOf(leader)) continue;
    const isWholeDownload = !candidates.some(
      (other) => other !== candidate && other.entry.download === entry.download,
    );
    const remedy =
      isWholeDownload && isExpendable(candidate, leader, inputs)
        ? `you may delete ${basename(entry.download)}`
        : undefined;
    candidate.copyOf = leader;
    candidate.enabled = leader.enabled;
    candidate.problem = runsInstead(leader, remedy);
  }
}

/** Of the mods that have one id, too, one runs. Call once older copies are skipped. */
export function skipOlderWithOneId(candidates: readonly Candidate[], inputs: Inputs): void {
  const leaders: OpenedCandidate[] = [];
  const withIds = runningAmong(candidates).filter(({ identity }) => identity.id !== undefined);
  for (const candidate of sortedNewestFirst(withIds, inputs)) {
    const leader = leaders.find(
      ({ identity, copies }) =>
        haveOneId(identity, candidate.identity) && mayJoin(copies.filter(isOpened), candidate),
    );
    candidate.yieldsTo = leader;
    if (!leader) leaders.push(candidate);
    else
      candidate.problem = runsInstead(
        leader,
        `they share only their id, so if they are different mods, disable ${leader.entry.name} to run this one`,
      );
  }
}

export function doubtsAbout(candidates: readonly Candidate[], inputs: Inputs): Diagnostic[] {
  const running = runningAmong(candidates);
  return running.flatMap((candidate, index) => {
    const twin = running.slice(0, index).find((other) => mayBeCopies(candidate, other));
    return twin
      ? warningOf(
          "maybe-copy",
          `${describe(twin)} and ${describe(candidate)} may be copies of one mod, and both run`,
          {
            remedy: `if they are, ${isExpendable(twin, candidate, inputs) && isExpendable(candidate, twin, inputs) ? "delete or " : ""}disable one`,
            values: { mods: [twin.entry.name, candidate.entry.name] },
          },
        )
      : [];
  });
}
