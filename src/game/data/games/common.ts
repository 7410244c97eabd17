// What several of the games lay out alike.
import { type Field, type Fields, numbered, type TableDefinition } from "../definition.js";

export const CHIP_TABLES = "StraDaMa/mmbn-chip-tables";
export const TANGO = "tangobattle/tango";
export const FOUND_FROM_ROM =
  "The layout and the place in each ROM are published. That `labels.bin` holds the same rows is inferred, and is checked by finding them there.";

export const CODES = { ...numbered("A B C D E F G H I J K L M N O P Q R S T U V W X Y Z *"), none: 0xff };

export const codes = (count: number): Field => ({
  at: 0,
  type: "u8",
  count,
  names: CODES,
  about: "The codes that it comes in",
});

export const rarity = (at: number): Field => ({ at, type: "u8", about: "Its stars, less one" });

export const alphabetOrder = (at: number, type: Field["type"] = "u16_le"): Field => ({
  at,
  type,
  about: "Its place when sorted by name",
  variesByLanguage: true,
});

export const chipArt = (at: number): Fields => ({
  icon: { at, type: "pointer", about: "The address of its icon's tiles" },
  picture: { at: at + 4, type: "pointer", about: "The address of its picture's tiles" },
  palette: { at: at + 8, type: "pointer", about: "The address of its picture's colours" },
});

/** Of the first three games. */
export const EARLY_ELEMENTS = numbered("none elec fire aqua wood");

/** A chip of the second game or the third. */
export const EARLY_CHIP: Fields = {
  codes: codes(6),
  element: { at: 0x06, type: "u8", names: EARLY_ELEMENTS },
  family: { at: 0x07, type: "u8", about: "Which attack it is" },
  subfamily: { at: 0x08, type: "u8", about: "Which form of that attack" },
  rarity: rarity(0x09),
  mb: { at: 0x0a, type: "u8", about: "Its size in MB" },
  flags: { at: 0x0b, type: "u8", about: "Bits: 0x01 shows its damage, 0x04 is a Navi, 0x40 dims the screen" },
  damage: { at: 0x0c, type: "u16_le" },
  id_order: { at: 0x0e, type: "u16_le", about: "Its place when sorted by ID" },
  abc_order: alphabetOrder(0x10),
  kind: { at: 0x12, type: "u8", names: numbered("none defensive barrier recovery") },
  ...chipArt(0x14),
};

export const CHIP_CLASSES = numbered("standard mega giga none program_advance");

/** What a chip of the last three games has in the same place in each. */
export const LATE_CHIP: Fields = {
  codes: codes(4),
  attack_element: {
    at: 0x04,
    type: "u8",
    names: numbered("none fire aqua elec wood"),
    about: "The element of its attack",
  },
  rarity: rarity(0x05),
  flags: {
    at: 0x09,
    type: "u8",
    about:
      "Bits: 0x01 dims the screen, 0x02 shows its damage, 0x04 is a Navi, 0x20 is dark, 0x40 is in the library",
  },
  mood_damage: { at: 0x0a, type: "u8" },
  family: { at: 0x0b, type: "u8", about: "Which attack it is" },
  subfamily: { at: 0x0c, type: "u8", about: "Which form of that attack" },
  dark_soul_use: { at: 0x0d, type: "u8", about: "How a dark soul uses it" },
  dark_soul_flags: { at: 0x0e, type: "u8" },
  parameters: { at: 0x10, type: "u8", count: 4, about: "Each family gives these a meaning of its own" },
  delay: { at: 0x14, type: "u8", about: "The wait after it is used" },
  library_flags: {
    at: 0x16,
    type: "u8",
    about: "Bits: 0x01 is secret, 0x10 cannot be traded, 0x20 is hidden in the pack",
  },
  abc_order: alphabetOrder(0x18),
  damage: { at: 0x1a, type: "u16_le" },
  id_order: { at: 0x1c, type: "u16_le", about: "Its place when sorted by ID" },
  gate_uses: { at: 0x1e, type: "u8", about: "How often the Battle Chip Gate allows it" },
  ...chipArt(0x20),
};

export const shownElement = (at: number, names: string): Field => ({
  at,
  type: "u8",
  names: numbered(names),
  about: "The element that it shows",
});

export const KARMA: Field = {
  at: 0x15,
  type: "u8",
  names: numbered("neutral light dark"),
  about: "The kind of soul that may use it",
};

export function chips(facts: Pick<TableDefinition, "count" | "size" | "fields" | "places">): TableDefinition {
  return {
    about: "The battle chips, by the game's own numbers. Program Advances follow them.",
    row: "chip",
    sources: [CHIP_TABLES, TANGO],
    certainty: FOUND_FROM_ROM,
    ...facts,
  };
}

export function navicustParts(
  colours: string,
  facts: Pick<TableDefinition, "count" | "places">,
): TableDefinition {
  return {
    about: "The programs of the Navi Customizer. Each has four rows, for its colours.",
    row: "NaviCust part",
    size: 0x10,
    fields: {
      plus: { at: 0x01, type: "u8", about: "0 for a solid program part, and otherwise a plus part" },
      color: { at: 0x03, type: "u8", names: numbered(colours, 1) },
      effect_group: { at: 0x04, type: "u8" },
      shape: { at: 0x08, type: "pointer", about: "The address of its shape, a byte for each square" },
      compressed_shape: { at: 0x0c, type: "pointer", about: "The same, once compressed" },
    },
    sources: [TANGO],
    certainty: FOUND_FROM_ROM,
    ...facts,
  };
}
