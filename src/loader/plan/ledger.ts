// Who last changed each part of the game, and who overwrote whom.
import { fromPairs, pairs, partition, type Ranges } from "./ranges.js";
import type { Conflict } from "./report.js";
import { type Advice, type Effect, keyOf, keyOfPlace, type Overlap, runsOf, type Target } from "./target.js";

/** What one mod did to one thing. */
export interface Deed {
  mod: string;
  effect: Effect;
  /** The same effect, piece by piece and by name. The report has these in its place. */
  parts?: Effect[];
}

export interface Edit {
  target: Target;
  /** Entries count from 1, as in Lua. A whole target has the one range 0 to 1. */
  unit: "bytes" | "entry" | "whole";
  changed: Ranges;
  /** What the mod relies on, where that is more than what it changed. */
  claimed?: Ranges;
  /** Asked only where the edit overwrites another mod's. */
  adviceFor?: (overlap: Ranges) => Advice | undefined;
  /** Asked then too, where some of the bytes have names. */
  placesOf?: (overlap: Ranges) => Overlap[];
}

/** One place where a change replaced an earlier mod's. */
export interface Overwrite {
  place: Overlap;
  earlier: string;
  advice?: Advice;
}

interface Claim {
  mod: string;
  unit: Edit["unit"];
  ranges: Ranges;
}

function placesOf(edit: Edit, overlap: Ranges): Overlap[] {
  const { target, unit } = edit;
  if (overlap.length === 0) return [];
  if (edit.placesOf) return edit.placesOf(overlap);
  if (unit === "whole") return [target];
  if (unit === "bytes") return [{ ...target, at: runsOf(overlap) }];
  return pairs(overlap).map(([first, end]) => ({ ...target, entries: { first, last: end - 1 } }));
}

export class Ledger {
  deeds: Deed[] = [];
  private readonly claims = new Map<string, Claim[]>();
  /** Replayed edits, by the key of their deed. They are claimed only once another edit meets them. */
  private readonly deferred = new Map<string, { mod: string; load: () => Edit[] }[]>();
  private readonly byPlace = new Map<string, { place: Overlap; mods: Set<string>; advice?: Advice }>();

  get conflicts(): Pick<Conflict, "mods" | "place" | "advice">[] {
    return Array.from(this.byPlace.values(), ({ place, mods, advice }) => ({
      mods: [...mods],
      place,
      ...(advice && { advice }),
    }));
  }

  /** The offsets at which mods have added data to a ROM. */
  additionsTo(target: Target): Ranges {
    return fromPairs(
      this.deeds.flatMap(({ effect }): [number, number][] =>
        effect.kind === "file" && effect.added !== undefined && keyOf(effect) === keyOf(target)
          ? [[effect.at.first, effect.at.last + 1]]
          : [],
      ),
    );
  }

  record(deed: Deed, edits: readonly Edit[] = []): Overwrite[] {
    const key = keyOf(deed.effect);
    for (const { mod, load } of this.deferred.get(key) ?? [])
      for (const edit of load()) this.claim(mod, edit);
    this.deferred.delete(key);
    const overwrites = edits.flatMap((edit) => this.claim(deed.mod, edit));
    this.enter(deed, overwrites);
    return overwrites;
  }

  /** Records a deed whose overwrites are known from an earlier run. */
  replay(deed: Deed, overwrites: readonly Overwrite[], load: () => Edit[]): void {
    const key = keyOf(deed.effect);
    const waiting = this.deferred.get(key) ?? [];
    waiting.push({ mod: deed.mod, load });
    this.deferred.set(key, waiting);
    this.enter(deed, overwrites);
  }

  /** Takes a mod's deeds of these kinds out of the report. Nothing may be recorded afterwards. */
  withdraw(mod: string, kinds: readonly Target["kind"][]): void {
    this.deeds = this.deeds.filter((deed) => deed.mod !== mod || !kinds.includes(deed.effect.kind));
    for (const [key, { place, mods }] of this.byPlace)
      if (kinds.includes(place.kind) && mods.delete(mod) && mods.size < 2) this.byPlace.delete(key);
  }

  private enter(deed: Deed, overwrites: readonly Overwrite[]): void {
    for (const effect of deed.parts ?? [deed.effect]) this.deeds.push({ mod: deed.mod, effect });
    for (const { place, earlier, advice } of overwrites) {
      const key = keyOfPlace(place);
      const mods = this.byPlace.get(key)?.mods ?? new Set<string>();
      this.byPlace.set(key, { place, mods: mods.add(earlier).add(deed.mod), advice });
    }
  }

  private claim(mod: string, edit: Edit): Overwrite[] {
    const key = keyOf(edit.target);
    const overwrites: Overwrite[] = [];
    const remaining: Claim[] = [];
    for (const earlier of this.claims.get(key) ?? []) {
      // A script that stopped being a msg, or became one, has been replaced as a whole.
      const { inside, outside } =
        earlier.unit === edit.unit
          ? partition(earlier.ranges, edit.changed)
          : { inside: undefined, outside: [] };
      const places: Overlap[] = earlier.mod === mod ? [] : inside ? placesOf(edit, inside) : [edit.target];
      const advice = places.length > 0 ? inside && edit.adviceFor?.(inside) : undefined;
      for (const place of places) overwrites.push({ place, earlier: earlier.mod, advice });
      if (outside.length > 0) remaining.push({ ...earlier, ranges: outside });
    }
    this.claims.set(key, [...remaining, { mod, unit: edit.unit, ranges: edit.claimed ?? edit.changed }]);
    return overwrites;
  }
}
