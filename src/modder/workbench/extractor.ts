// What a row of the table in extractors.ts says. extract.ts finds the file, and does all the writing.
import type { ByteSource } from "../../base/bytes.js";
import type { Archive } from "../../game/archive.js";
import type { TextOptions } from "./game-text.js";

export interface ExtractOptions extends TextOptions {
  out: string;
  /** Files, folders or mpaks in the archive, or sounds' ids. By default all of it. */
  entries?: readonly string[];
  /** The game whose file a bare name such as `exe6.dat` means. */
  game?: string;
  /** Writes scripts as TPL, which needs `plugins`. */
  tpl?: boolean;
  /** Writes sounds as WAVs. */
  wav?: boolean;
  /** Writes pictures as PNG, and a font as a folder. */
  png?: boolean;
  /** Of GBA tiles, in pixels. */
  width?: number;
  height?: number;
  /** The address or name of the palette of GBA tiles. */
  palette?: string;
  /** Replaces files that differ from the archive's. */
  force?: boolean;
  onProgress?: (step: string) => void;
}

export interface Extracted {
  /** As the archive spells it, so not yet known to be a safe path. */
  name: string;
  read: () => Uint8Array;
}

/** A file that may be too large to hold. Where its `chunks` throw a `FormatError`, the other files are still written. */
export interface Streamed {
  name: string;
  /** Each is valid until the next is asked for. */
  chunks: () => Iterable<Uint8Array>;
}

export type ExtractedFile = Extracted | Streamed;

export interface ExtractRequest {
  /** The file's own name. */
  name: string;
  path: string;
  source: ByteSource;
  /** The file as a dat. Throws where it is none. */
  archive: () => Archive;
  entries: readonly string[];
  options: ExtractOptions;
  warn: (text: string) => void;
}

export interface Extractor {
  takes(request: ExtractRequest): boolean;
  files(request: ExtractRequest): ExtractedFile[] | Promise<ExtractedFile[]>;
}
