// What the launcher and the overlay show, and what the player changes there. The text is already printable.
import {
  converted,
  entries,
  enumeration,
  f64,
  flag,
  type Infer,
  list,
  optional,
  path,
  struct,
  text,
  u32,
} from "../formats/wire.js";
import { SHOWN_PROFILE } from "./profiles.js";

const README_SPAN = struct("ReadmeSpan", {
  text,
  /** Empty, or an http or https address, which the text then shows. */
  link: text,
  isStrong: flag,
  isEmphasised: flag,
  isStruck: flag,
  isCode: flag,
});
export type ReadmeSpan = Infer<typeof README_SPAN>;

const README_BLOCK = struct("ReadmeBlock", {
  kind: enumeration("BlockKind", ["title", "heading", "text", "code", "rule", "picture"]),
  /** A list item's bullet or number. */
  marker: text,
  /** How many lists it is in. */
  depth: u32,
  isQuoted: flag,
  /** A picture's file, which lies inside the mod. Its `spans` stand in for it where it cannot be shown. */
  picture: optional(path),
  spans: list(README_SPAN),
});
export type ReadmeBlock = Infer<typeof README_BLOCK>;

export const SETTING_TYPE = enumeration("SettingType", ["boolean", "integer", "float", "text"]);
export type SettingType = Infer<typeof SETTING_TYPE>;

/** Infinite where there is none. */
const LIMIT = converted(f64, (limit: string) => Number(limit), String);

const SETTING = struct("Setting", {
  name: text,
  description: text,
  type: SETTING_TYPE,
  /** As text, whatever the type. */
  value: text,
  /** Empty where any value will do. */
  choices: list(text),
  min: LIMIT,
  max: LIMIT,
  isEdited: flag,
});
export type ListedSetting = Infer<typeof SETTING>;

const COLLISION = struct("Collision", {
  /** The name of the mod that changes the same. */
  other: text,
  places: text,
  remedy: text,
  /** The one of the two whose files could be combined with the other's, or empty. */
  combinable: text,
});
export type ListedCollision = Infer<typeof COLLISION>;

const LISTED_MOD = struct("ListedMod", {
  /** From 1. It stays with the mod when that is moved. */
  id: u32,
  name: text,
  title: text,
  version: text,
  authors: text,
  description: text,
  /** A PNG file inside the mod. */
  icon: optional(path),
  /** The name of the file or folder in the mods folder that holds it, and perhaps others. */
  download: text,
  link: text,
  /** Why it cannot load. */
  problem: text,
  /** Why it failed in the last run. */
  lastError: text,
  /** Either of those in a player's words, with what they can do. Empty where there are no such words. */
  explanation: text,
  warnings: text,
  /** What it changed in the last run. */
  changes: text,
  readme: list(README_BLOCK),
  collisions: list(COLLISION),
  /** The mods that it cannot be moved ahead of. */
  follows: list(struct("Predecessor", { name: text, reason: text })),
  settings: list(SETTING),
  enabled: flag,
  isNew: flag,
  /** Another copy of it runs in its place. */
  isCopy: flag,
  runsNativeCode: flag,
  /** It is known to change only pictures, fonts and sounds. */
  onlyLooks: flag,
  /** Whether it has a live.lua, which the overlay can stop and start. */
  isLive: flag,
  combines: flag,
  /** `combines`, before the player touched it in this window. */
  combinedAtFirst: flag,
  isMoved: flag,
});
export type ListedMod = Infer<typeof LISTED_MOD>;

export const CATALOG = struct("Catalog", {
  /** The window's heading. */
  game: text,
  modsFolder: path,
  /** Why the config cannot be read. There are no mods to show then. */
  brokenConfig: text,
  /** The mod to show first. */
  focus: text,
  /** What came of the player's last request. */
  outcome: text,
  /** The same, for the log. */
  englishOutcome: text,
  notices: list(text),
  /** Whether to offer the mods of the last good launch. */
  canGoBack: flag,
  /** About things in the mods folder that have no row. */
  warnings: list(text),
  hasNewWarnings: flag,
  /** Whether jackin knows where this game keeps its saves. */
  hasSaves: flag,
  /** The one in use, and all of them. */
  profile: text,
  profiles: list(SHOWN_PROFILE),
  /** Of the mods that can change play, as they are ticked here. Empty until they have run so. */
  fingerprint: text,
  /** The downloads that were removed last, newest first. */
  removed: list(struct("RemovedDownload", { id: u32, name: text })),
  /** Whether the `outcome` is the removal of the first of those. */
  offersUndo: flag,
  /** In load order. */
  mods: list(LISTED_MOD),
});
export type ShownCatalog = Infer<typeof CATALOG>;

/** The mods in the player's order, each with what they chose for it. */
export const CHOICES = list(
  struct("Choice", {
    name: text,
    enabled: flag,
    /** Those that were edited. */
    settings: entries(text),
    combines: flag,
    /** The order is saved once the player has moved a mod. */
    isMoved: flag,
    /** Whether the window showed it as safe, so that its tick approves no code. */
    wasSafe: flag,
  }),
);
export type Choices = Infer<typeof CHOICES>;
export type Choice = Choices[number];
