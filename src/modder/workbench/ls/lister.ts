import type { ByteSource } from "../../../base/bytes.js";

export type Cell = string | number | boolean | null | number[];

/** One thing that a file holds, with the keys that `ls --json` prints. */
export type ListedEntry = Record<string, Cell>;

export interface Column {
  key: string;
  /** By default the key. */
  heading?: string;
  /** By default a value is shown as it is, and null as nothing. */
  show?: (value: number) => string;
}

/** What `ls` knows of one kind of file. */
export interface Lister {
  kind: string;
  /** Such as `.dat`. */
  ending: string;
  /** What a row is, in the singular and the plural. */
  noun: readonly [string, string];
  /** The keys that the table shows, in order. */
  columns: readonly Column[];
  /** Throws a `FormatError`, to which the caller adds the file's name. */
  list(source: ByteSource, about: { name: string; warn: (text: string) => void }): ListedEntry[];
}
