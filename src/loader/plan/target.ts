// The things in the game that a mod can change, and what it can do to each. target-text.ts has the words for them.
import type { FieldChange, FieldName } from "../../game/data/cells.js";
import type { Ranges } from "./ranges.js";

export type Target =
  | { kind: "file"; archive: string; entry: string }
  /** `mpak` is the path of the pair, without its ending. */
  | { kind: "text"; archive: string; mpak: string }
  | { kind: "script"; archive: string; mpak: string; address: number }
  | { kind: "sound"; id: number; language: number }
  | { kind: "pack"; name: string }
  | { kind: "bank"; name: string }
  | { kind: "memory" }
  | { kind: "allocation" }
  | { kind: "dll"; path: string };

export type TargetOf<Kind extends Target["kind"]> = Extract<Target, { kind: Kind }>;

/** Both ends count. */
export interface Interval {
  first: number;
  last: number;
}

/** The first run of some bytes, and how many other runs there are. */
export interface ByteRuns extends Interval {
  others: number;
}

export type FileEffect = TargetOf<"file"> & {
  bytes: number;
  at: ByteRuns;
  resized?: { from: number; to: number };
  /** Where the bytes are one number of a table. */
  field?: FieldChange;
  /** Where they were put into free space, their address. */
  added?: number;
};

/** A target, with what one mod did to it. */
export type Effect =
  | FileEffect
  | (TargetOf<"text"> & { entries: number; scripts: number; firstAddresses: number[] })
  | (TargetOf<"sound"> & { file: string })
  | (TargetOf<"pack" | "bank"> & { bytes: number })
  | (TargetOf<"memory"> & { bytes: number; at: ByteRuns })
  | (TargetOf<"allocation"> & { count: number })
  | (TargetOf<"dll"> & { symbol: string; isRun: boolean });

/** A target, or some bytes or entries of it. */
export type Overlap = Target & { at?: ByteRuns; entries?: Interval; field?: FieldName };

/** Why a mod's whole file cannot be combined with earlier mods' changes. */
export type Obstacle = { kind: "resized"; from: number; to: number } | { kind: "cut-short" };

/** What listing a conflict's last mod under `combine` would do. `contested` counts the bytes that both mods change. */
export type Advice = { kind: "combine-bytes"; contested: number } | { kind: "combine-lines" } | Obstacle;

export function runsOf(ranges: Ranges): ByteRuns {
  const [first = 0, end = 0] = ranges;
  return { first, last: end - 1, others: ranges.length / 2 - 1 };
}

function namesOf(target: Target): (string | number)[] {
  switch (target.kind) {
    case "file":
      return [target.archive, target.entry];
    case "text":
      return [target.archive, target.mpak];
    case "script":
      return [target.archive, target.mpak, target.address];
    case "sound":
      return [target.id, target.language];
    case "pack":
    case "bank":
      return [target.name];
    case "dll":
      return [target.path];
    case "memory":
    case "allocation":
      return [];
  }
}

/** Equal for the same thing, whatever was done to it. */
export const keyOf = (target: Target): string => `${target.kind}\0${namesOf(target).join("\0")}`;

/** Equal for the same bytes or entries of the same thing. */
export const keyOfPlace = (place: Overlap): string =>
  keyOf(place) + JSON.stringify([place.at, place.entries]);
