// Who last changed each part of the game, and who overwrote whom.
import { count, hex } from "../../base/text/phrases.js";
import { coverage, pairs, partition, type Ranges } from "./ranges.js";
import type { Change, Conflict, Remedy } from "./report.js";

export interface Edit {
  /** What was edited, in the words of the report. Equal names mean the same thing. */
  resource: string;
  /** Entries count from 1, as in Lua. A whole resource has the one range 0 to 1. */
  unit: "bytes" | "entry" | "whole";
  changed: Ranges;
  /** What the mod relies on, where that is more than what it changed. */
  claimed?: Ranges;
  /** Asked only where the edit overwrites another mod's. */
  remedyFor?: (overlap: Ranges) => Remedy | undefined;
}

/** One place where a change replaced an earlier mod's. */
export interface Overwrite {
  target: string;
  earlier: string;
  remedy?: Remedy;
}

interface Claim {
  mod: string;
  unit: Edit["unit"];
  ranges: Ranges;
}

export function describeBytes(ranges: Ranges): string {
  const [start, end] = ranges as [number, number];
  const first = end - start === 1 ? hex(start) : `${hex(start)}-${hex(end - 1)}`;
  if (ranges.length === 2) return first;
  return `${first} and ${count(ranges.length / 2 - 1, "more place")}`;
}

export function describeByteChange(ranges: Ranges): string {
  return `${count(coverage(ranges), "byte")} at ${describeBytes(ranges)}`;
}

function targetsOf({ resource, unit }: Edit, overlap: Ranges): string[] {
  if (overlap.length === 0) return [];
  if (unit === "whole") return [resource];
  if (unit === "bytes") return [`${resource} at ${describeBytes(overlap)}`];
  return pairs(overlap).map(
    ([start, end]) => `${resource} entry ${start}${end - start > 1 ? ` to ${end - 1}` : ""}`,
  );
}

export class Ledger {
  readonly changes: Change[] = [];
  private readonly claims = new Map<string, Claim[]>();
  /** Replayed edits, by their change's target. They are claimed only once another edit meets them. */
  private readonly deferred = new Map<string, { mod: string; load: () => Edit[] }[]>();
  private readonly modsByTarget = new Map<string, Set<string>>();
  private readonly remedies = new Map<string, Remedy | undefined>();

  get conflicts(): Conflict[] {
    return Array.from(this.modsByTarget, ([target, mods]) => ({
      target,
      mods: [...mods],
      ...this.remedies.get(target),
    }));
  }

  record(change: Change, edits: readonly Edit[] = []): Overwrite[] {
    for (const { mod, load } of this.deferred.get(change.target) ?? [])
      for (const edit of load()) this.claim(mod, edit);
    this.deferred.delete(change.target);
    const overwrites = edits.flatMap((edit) => this.claim(change.mod, edit));
    this.enter(change, overwrites);
    return overwrites;
  }

  /** Records a change whose overwrites are known from an earlier run. */
  replay(change: Change, overwrites: readonly Overwrite[], load: () => Edit[]): void {
    const waiting = this.deferred.get(change.target) ?? [];
    waiting.push({ mod: change.mod, load });
    this.deferred.set(change.target, waiting);
    this.enter(change, overwrites);
  }

  private enter(change: Change, overwrites: readonly Overwrite[]): void {
    this.changes.push(change);
    for (const { target, earlier, remedy } of overwrites) {
      this.remedies.set(target, remedy);
      const mods = this.modsByTarget.get(target) ?? new Set<string>();
      this.modsByTarget.set(target, mods.add(earlier).add(change.mod));
    }
  }

  private claim(mod: string, edit: Edit): Overwrite[] {
    const overwrites: Overwrite[] = [];
    const remaining: Claim[] = [];
    for (const earlier of this.claims.get(edit.resource) ?? []) {
      // A script that stopped being a msg, or became one, has been replaced as a whole.
      const { inside, outside } =
        earlier.unit === edit.unit
          ? partition(earlier.ranges, edit.changed)
          : { inside: undefined, outside: [] };
      for (const target of earlier.mod === mod ? [] : inside ? targetsOf(edit, inside) : [edit.resource])
        overwrites.push({ target, earlier: earlier.mod, remedy: inside && edit.remedyFor?.(inside) });
      if (outside.length > 0) remaining.push({ ...earlier, ranges: outside });
    }
    this.claims.set(edit.resource, [
      ...remaining,
      { mod, unit: edit.unit, ranges: edit.claimed ?? edit.changed },
    ]);
    return overwrites;
  }
}
