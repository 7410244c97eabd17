// What a row of the table of parts says. A part itself is plain data, since it is sent to other threads.
import type { Diagnostic, Warn } from "../../../base/diagnostic.js";
import type { TomlTable } from "../../../base/text/toml.js";
import type { ModFolder } from "../../mod-files/folder.js";
import type { ImportSearch } from "../dll-imports.js";
import type { ModEntry } from "../entry.js";
import type { NativeDiscovery } from "../native.js";

/** Where a part lies, when it is judged. */
export interface PartPlace {
  entry: ModEntry;
  /** The mod's `root`. */
  root: string;
  search: ImportSearch;
  /** In a check it takes errors too. */
  warn: Warn;
}

export interface PartCheck extends PartPlace {
  /** Of all the mod's parts. */
  kinds: readonly string[];
}

interface PartWords {
  /** In the report, under a mod that has loaded, where the changes do not show what the part does. */
  note?(isInGame: boolean): string;
  /** In the launcher, among the things that the mod changes. */
  change?: () => string;
  /** In `jackin list`, beside the title. */
  label?: string;
}

export interface PartType<Part> {
  words: PartWords;
  /** Whether having it makes a mod unsafe, whatever the manifest says. */
  isUnsafe: boolean;
  /** Whether it needs a Lua engine. */
  isLua: boolean;
  /** Readies it for the game. Returns why the mod must be skipped, if it must, and throws where it is broken. */
  prepare?(part: Part, place: PartPlace): Diagnostic | undefined;
  /** For `jackin check`, which compiles every Lua file by itself. */
  check?(part: Part, check: PartCheck): void;
  /** Folders that a packed mod does not need. */
  notForPlayers?(part: Part): { name: string; reason: string }[];
}

/** A part that lies in a mod's folder, beside the manifest. The part's `file` counts from there. */
export interface FolderPartType<Part extends { file: string }> extends PartType<Part> {
  /** The file by which a folder is known to be a mod's, even with no manifest. None where a key names the file. */
  marker?: string;
  /** The folded names of other files that decide whether a folder with the marker has the part. */
  signs?: RegExp;
  /** Its keys at the top of the manifest. */
  keys?: readonly string[];
  /** Undefined where the mod has no such part. */
  open(folder: ModFolder, manifest: TomlTable): Part | undefined;
}

/** A part that is the whole mod, in one file with no manifest. */
export interface FilePartType<Part> extends PartType<Part> {
  /** Matches the file's name. */
  marker: RegExp;
  open(entry: ModEntry, discovery: NativeDiscovery): Part;
}
