// The ten games: the tables that are known in each, and the files that hold them.
import { memoised } from "../../base/memoised.js";
import type { GameDefinition, Language, TableDefinition } from "./definition.js";
import { bn1 } from "./games/bn1.js";
import { bn2 } from "./games/bn2.js";
import { bn3 } from "./games/bn3.js";
import { bn4 } from "./games/bn4.js";
import { bn5 } from "./games/bn5.js";
import { bn6 } from "./games/bn6.js";

export const GAMES: readonly GameDefinition[] = [bn1, bn2, bn3, bn4, bn5, bn6];

/** The name of each version, which is that of its archive less `.dat`. */
export const STEMS = GAMES.flatMap(({ versions }) => Object.keys(versions));

/** One version's tables, by name. */
export const definitionsOf = memoised((stem: string): ReadonlyMap<string, TableDefinition> => {
  const all = GAMES.flatMap(({ tables }) => Object.entries(tables));
  return new Map(all.filter(([, { places }]) => Object.hasOwn(places, stem)));
});

const ROM_STEMS: Record<string, string> = { exe3b: "rom_b", exe4b: "rom_b", exe5k: "rom_k", exe6f: "rom_f" };

/** An archive's two ROMs, by the real game's names. */
export function romEntries(stem: string): Record<Language, string> {
  const rom = `${stem}/${ROM_STEMS[stem] ?? "rom"}`;
  return { japanese: `${rom}.srl`, english: `${rom}_e.srl` };
}

export const labelsEntry = (stem: string): string => `${stem}/labels.bin`;
