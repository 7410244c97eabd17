// What the live host's main thread and a mod's thread say to each other.
import { serialize } from "node:v8";
import type { MessagePort } from "node:worker_threads";
import type { Frame } from "../../../game/running/frame.js";
import type { LiveDescription, LiveOptions } from "../../../loader/live/description.js";
import type { SettingValue } from "../../../loader/mods/settings.js";
import type { Launch } from "../../../protocol/plan.js";

/** All that the live host needs. It waits in the stored plan, so that host resolves no mods. */
export interface LivePlan extends Pick<LiveOptions, "installation" | "exeCrc32" | "roots"> {
  mods: LiveDescription[];
  isDeveloperMode: boolean;
}

export function liveLuaOf(plan: LivePlan): Launch["live"] {
  const mods = plan.mods.map(({ mod }) => mod.name);
  return mods.length === 0 ? undefined : { mods, setup: serialize(plan) };
}

export interface ThreadData extends Omit<LivePlan, "mods"> {
  description: LiveDescription;
  index: number;
  pid: number;
  port: MessagePort;
  /** The main thread fills it only while the mod's is idle. */
  ram: Uint8Array;
  /** Each goes up with a message: the first to this thread, the second from any. */
  asked: Int32Array;
  answered: Int32Array;
}

export interface GameFrame extends Omit<Frame, "dt"> {
  seconds: number;
  /** Where the GBA's memory lies in the game, and how far it goes. */
  base: number;
  extent: number;
}

export type Request =
  | { frame: GameFrame }
  | { setting: [name: string, value: SettingValue] }
  | { message: Uint8Array }
  | { isOn: boolean };

export type Write = [address: number, bytes: Uint8Array];

export interface Played {
  /** Encoded HUD_ITEMS. */
  items: Uint8Array;
  writes: Write[];
  captured: number[];
  /** The loading of the game that the writes are meant for. */
  loads: number;
  isReloaded: boolean;
  /** Why it is over, where an error has ended it. */
  failure?: string;
  /** It will never play again. */
  isOver: boolean;
  milliseconds: number;
}

export type Answer = { log: string } | { played: Played };
