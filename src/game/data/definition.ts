// The shape of a table's definition. The definitions themselves are data, in `games/`.

export const INTEGER_TYPES = {
  u8: { width: 1, signed: false },
  u16_le: { width: 2, signed: false },
  u32_le: { width: 4, signed: false },
  i8: { width: 1, signed: true },
  i16_le: { width: 2, signed: true },
  i32_le: { width: 4, signed: true },
  /** An address. It need not be the same in labels.bin as in a ROM. */
  pointer: { width: 4, signed: false },
} as const;

export type FieldType = keyof typeof INTEGER_TYPES;

export interface Field {
  /** Its offset in the row. */
  at: number;
  type: FieldType;
  /** Makes it a list of so many numbers, which count from 1. */
  count?: number;
  /** What the game's numbers stand for. */
  names?: Readonly<Record<string, number>>;
  /** For the manual and the editor. */
  about?: string;
  /** The order of the alphabet, say, which the collection need not have taken from either ROM. */
  variesByLanguage?: true;
}

export type Fields = Readonly<Record<string, Field>>;

/** Rows that lie end to end. */
export interface Run {
  address: number;
  count: number;
}

export interface Layout {
  /** What a report calls one row, such as "chip". */
  row: string;
  size: number;
  fields: Fields;
}

/** A table whose place is known. It is plain data, so that the cache can keep it. */
export interface PlacedTable extends Layout {
  name: string;
  /** In the order of their rows, and of their addresses. */
  runs: readonly Run[];
}

export type Language = "japanese" | "english";

/** What is known of a table's place in one version of a game. */
export interface Whereabouts {
  /** Its address in labels.bin, where a published mod gives one. */
  published?: number | readonly Run[];
  /** Its address in each ROM, whose rows are what labels.bin is searched for. */
  rom?: Partial<Record<Language, number>>;
}

export interface TableDefinition extends Layout {
  about: string;
  count: number;
  /** By the name of each version that has it, such as "exe6f". */
  places: Readonly<Record<string, Whereabouts>>;
  /** GitHub repositories. */
  sources: readonly string[];
  /** Which of these facts the sources show, and which are inferred. */
  certainty: string;
}

export interface GameDefinition {
  title: string;
  /** The title of each version, by the name of its archive. */
  versions: Readonly<Record<string, string>>;
  tables: Readonly<Record<string, TableDefinition>>;
}

/** Numbers the names from `first` on. */
export function numbered(names: string, first = 0): Record<string, number> {
  return Object.fromEntries(names.split(" ").map((name, index) => [name, first + index]));
}
