import type { PlacedTable } from "../../game/data/definition.js";
import type { Addition } from "../../game/data/free-space.js";

/** What a mod has said that some of an entry's bytes are. */
export type Description = Addition | PlacedTable;

const MOST_OWN_TABLES = 256;

export const isAddition = (part: Description): part is Addition => "bytes" in part;
export const isTable = (part: Description): part is PlacedTable => "fields" in part;

/** Adds to an entry's descriptions, which stay few: one mod's additions lie end to end, and count as one. */
export function addDescription(parts: Description[], part: Description): void {
  const last = parts.findLast(isAddition);
  if (isTable(part)) {
    if (parts.length < MOST_OWN_TABLES) parts.push(part);
  } else if (last && part.address >= last.address + last.bytes)
    last.bytes = part.address + part.bytes - last.address;
  else parts.push({ ...part });
}
