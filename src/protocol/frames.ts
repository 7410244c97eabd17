// What crosses at each frame while live Lua runs.
import {
  bytes,
  encoded,
  flag,
  i32,
  i64,
  type Infer,
  list,
  optional,
  struct,
  type Struct,
  text,
  u32,
} from "../formats/wire.js";
import { CHOICES } from "./catalog.js";
import { HUD_ITEMS } from "./hud.js";

export const FRAME = {
  /** Since live Lua started. */
  microseconds: i64,
  /** The Battle Network game that is loaded. */
  game: optional(i32),
  /** Differs whenever a game has been loaded. */
  loads: u32,
  /** Where the GBA's memory lies in the game, and how far it goes. */
  base: i64,
  extent: i64,
  /** The parts of the RAM's copy that differ from the last frame's. */
  changes: list(struct("RamChange", { offset: u32, bytes })),
  /** These three are JackinInput's. */
  keys: bytes,
  keyPresses: bytes,
  buttons: bytes,
  /** Empty unless they have changed in the overlay. */
  choices: CHOICES,
  /** How many of the host's answers had their writes landed when the copy was taken. */
  landedAnswers: i64,
  /** What each mod's hooks have sent to its live.lua since the last frame. */
  messages: list(struct("HookMessage", { mod: text, bytes })),
};
export type SentFrame = Struct<typeof FRAME>;

const PLAYED_FRAME = struct("PlayedFrame", {
  /** The mod's place in `LiveLua.mods`. */
  mod: u32,
  /** They stay on the HUD until the mod's next. */
  items: encoded(HUD_ITEMS),
  writes: list(struct("GbaWrite", { address: u32, bytes })),
  /** The loading of the game that the writes are meant for. */
  loads: u32,
  /** The controls that the game must not get until the mod's next, as game/running/input.ts numbers them. */
  captured: list(u32),
  /** Its images must be read again. */
  isReloaded: flag,
  /** Why it is switched off, if an error has just done that. */
  failure: optional(text),
});
export type PlayedFrame = Infer<typeof PLAYED_FRAME>;

export const FRAME_ANSWER = struct("FrameAnswer", {
  /** Of the mods that have finished a frame since the last answer. */
  played: list(PLAYED_FRAME),
  /** False once every mod is switched off. */
  goesOn: flag,
});
export type FrameAnswer = Infer<typeof FRAME_ANSWER>;
