import type { TextGame } from "../../../formats/tpl/index.js";
import type { Game } from "../../../game/game.js";
import type { Ranges } from "../../../loader/plan/ranges.js";
import type { Effect } from "../../../loader/plan/target.js";

/** Null where there was or is nothing. */
export type DiffValue = string | number | boolean | null;

/** One thing that a mod changed. A kind may add keys that say where, as data. */
export interface Difference {
  kind: string;
  /** Such as `exe6.dat: exe6/labels.bin`. */
  target: string;
  /** Within the target, such as `chip 12, damage`. Null for all of it. */
  place: string | null;
  /** As the mods before this one left it. */
  old: DiffValue;
  new: DiffValue;
  /** How the two spell bytes, where they do. */
  encoding?: "hex" | "ascii" | "tpl";
  /** The two by the game's own names for them, or as addresses. */
  shown?: [old: string, now: string];
  [key: string]: unknown;
}

/** An entry of an archive that the mod changed. */
export interface ChangedFile {
  archive: string;
  entry: string;
  before: Uint8Array;
  after: Uint8Array;
  /** The changed bytes that no differ has accounted for yet. */
  unexplained: Ranges;
}

/** Bytes of the exe's image that the mod changed. */
export interface ChangedMemory {
  address: number;
  before: Uint8Array;
  after: Uint8Array;
}

/** The game, just after one mod has run. */
export interface Turn {
  game: Game;
  /** What the report says of the mod. */
  effects: readonly Effect[];
  /** The same, of the mods before it. */
  earlierEffects: readonly Effect[];
  files: readonly ChangedFile[];
  memory: readonly ChangedMemory[];
  /** Any entry, changed or not. */
  before(archive: string, entry: string): Uint8Array;
  after(archive: string, entry: string): Uint8Array;
  /** Keeps these bytes of the entry, or all of them, from the later differs. */
  explain(archive: string, entry: string, ranges?: Ranges): void;
  /** Undefined where no plugins read that mpak. */
  textGameOf(mpak: string): TextGame | undefined;
}

export type Differ = (turn: Turn) => Difference[];
