// What a mod changed when it last ran, and whom it collided with, for the window and for `jackin list`.
import { isEnglish } from "../../base/text/language.js";
import type { Candidate } from "../../loader/mods/candidate.js";
import type { ModSet } from "../../loader/mods/resolve.js";
import { describeOverlap, remedyOf } from "../../loader/plan/target-text.js";
import type { Advice } from "../../loader/plan/target.js";
import { linesOf } from "./change-summary.js";
import type { ManagerState } from "./state.js";
import type { StoredConflict } from "./stored.js";
import { hasUnseenCode } from "../../loader/plan/fingerprint.js";

export interface Collision {
  other: string;
  /** The one of the two that ran later, and so won. */
  winner: string;
  places: string[];
  /** Whether listing the winner under `combine` would keep more. */
  combinable: boolean;
  remedy?: string;
  /** The `remedy`, as data. Earlier releases stored none. */
  advice?: Advice;
}

/** Empty for a mod that has yet to run, and for a native one, whose changes nobody sees. */
export function changesOf(candidate: Candidate, modSet: ModSet, state: ManagerState | undefined): string[] {
  if (candidate.copyOf || !state?.changes) return [];
  const summary =
    state.changes.get(candidate.entry.name) ??
    [...state.changes].findLast(([name]) => modSet.isListed([name], candidate))?.[1];
  return linesOf(summary ?? []);
}

/** Its stored words are English, and they stay where its data is absent or damaged. */
function translated(conflict: StoredConflict): StoredConflict {
  const { place, advice, mods } = conflict;
  if (isEnglish() || !place) return conflict;
  try {
    return { ...conflict, target: describeOverlap(place), ...(advice && remedyOf(advice, mods.at(-1)!)) };
  } catch {
    return conflict;
  }
}

/** For each mod, one for each other mod that is still there. */
export function collisionsIn(modSet: ModSet, state: ManagerState | undefined): Map<string, Collision[]> {
  const byMod = new Map<string, Collision[]>();
  const today = (name: string): string | undefined =>
    modSet.known.listedAs(name).find(({ copyOf }) => !copyOf)?.entry.name;
  for (const { target, mods, remedy, advice, combinable } of state?.conflicts.map(translated) ?? []) {
    const winner = today(mods.at(-1)!);
    for (const loser of mods.slice(0, -1).map(today)) {
      if (winner === undefined || loser === undefined || loser === winner) continue;
      for (const [own, other] of [
        [winner, loser],
        [loser, winner],
      ] as const) {
        const collisions = byMod.get(own) ?? byMod.set(own, []).get(own)!;
        let collision = collisions.find((known) => known.other === other);
        if (!collision) collisions.push((collision = { other, winner, places: [], combinable: false }));
        collision.places.push(target);
        if (remedy !== undefined && !collision.combinable) Object.assign(collision, { remedy, advice });
        collision.combinable ||= combinable === true;
      }
    }
  }
  return byMod;
}

/** A mod that has yet to run may do anything. */
export const onlyLooks = (candidate: Candidate, looksOnly: readonly string[] = []): boolean =>
  !hasUnseenCode(candidate) && looksOnly.includes(candidate.entry.name);
