// Where jackin-state.json is, and the one part of it that decides what runs. The manager has the rest.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Inputs } from "../../base/files/inputs.js";
import { fallbackFor, hasFallback } from "./fallback.js";

const STATE_FILE = "jackin-state.json";

export const statePathsIn = (gameFolder: string): { place: string; fallback: string } => ({
  place: join(gameFolder, STATE_FILE),
  fallback: fallbackFor(gameFolder, STATE_FILE),
});

/** Throws where it is absent or is not JSON. */
export function parseStateFile(gameFolder: string): unknown {
  const { place, fallback } = statePathsIn(gameFolder);
  return JSON.parse(readFileSync(hasFallback(fallback, new Inputs(), place) ? fallback : place, "utf8"));
}

/** The mods that the player has been shown, and whether each then ran its own code. */
export function readShownMods(gameFolder: string): Map<string, boolean> {
  try {
    return new Map((parseStateFile(gameFolder) as { seen: [string, boolean][] }).seen);
  } catch {
    return new Map();
  }
}
