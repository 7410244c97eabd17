// How GBA art is named among an archive's entries, as in "chip/1" or "lz77/0x08123400".
import { JackinError } from "../../base/errors.js";
import { cut } from "../../base/text/phrases.js";

/** An address, or a label of the ROM's .dic. */
export type Location = number | string;

export type ArtPlace =
  | { kind: "chip" | "icon"; chip: number }
  | { kind: "tiles" | "lz77"; at: Location }
  | { kind: "sprite"; at: Location };

export const ART_EXAMPLES = "chip/1, icon/1, tiles/0x08123400, lz77/NAME or sprite/0x731B4";

const ENTRY = /^(chip|icon|tiles|lz77|sprite)(?:[/\\](.*))?$/is;

/** Undefined for any other entry. */
export const artKindOf = (entry: string): ArtPlace["kind"] | undefined =>
  ENTRY.exec(entry)?.[1]!.toLowerCase() as ArtPlace["kind"] | undefined;

const numberIn = (text: string): number | undefined =>
  /^(0x[\da-f]{1,8}|\d{1,9})$/i.test(text) ? Number(text) : undefined;

export function parsePlace(entry: string): ArtPlace {
  const kind = artKindOf(entry);
  const rest = ENTRY.exec(entry)?.[2]?.trim() ?? "";
  const number = numberIn(rest);
  if ((kind === "chip" || kind === "icon") && number !== undefined) return { kind, chip: number };
  // Without 0x, 08123400 would be read as a decimal number.
  if (kind && kind !== "chip" && kind !== "icon" && rest !== "")
    return { kind, at: /^0x/i.test(rest) ? (number ?? rest) : rest };
  throw new JackinError(`"${cut(entry, 60)}" names no GBA art; write one such as ${ART_EXAMPLES}`);
}

/** A palette is named as tiles are, and needs no "tiles/" before it. */
export const parsePalette = (text: string): ArtPlace & { kind: "tiles" | "lz77" } =>
  parsePlace(artKindOf(text) === "lz77" ? text : `tiles/${text}`) as ArtPlace & { kind: "tiles" | "lz77" };
