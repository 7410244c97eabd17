import type { GameDefinition } from "../definition.js";
import {
  alphabetOrder,
  CHIP_TABLES,
  chipArt,
  CODES,
  codes,
  EARLY_ELEMENTS,
  rarity,
  TANGO,
} from "./common.js";

const UNDERNET_TRADER = "NecroCorey/Undernet-Trader";

export const bn1: GameDefinition = {
  title: "Battle Network 1",
  versions: { exe1: "Battle Network 1" },
  tables: {
    chips: {
      about: "The battle chips, by the game's own numbers. Program Advances follow them.",
      row: "chip",
      count: 240,
      size: 0x1c,
      fields: {
        codes: codes(5),
        element: { at: 0x05, type: "u8", names: EARLY_ELEMENTS },
        family: { at: 0x06, type: "u8", about: "Which attack it is" },
        subfamily: { at: 0x07, type: "u8", about: "Which form of that attack" },
        rarity: rarity(0x08),
        id_order: { at: 0x09, type: "u8", about: "Its place when sorted by ID" },
        abc_order: alphabetOrder(0x0a, "u8"),
        damage: { at: 0x0c, type: "u16_le" },
        ...chipArt(0x10),
      },
      places: { exe1: { published: 0x12cec, rom: { japanese: 0x08007d3c, english: 0x08007d70 } } },
      sources: [UNDERNET_TRADER, CHIP_TABLES, TANGO],
      certainty:
        "A published mod changes the codes at this address. The other fields are as in the ROM, which is inferred.",
    },
    folder: {
      about: "The folder with which a new game starts.",
      row: "folder slot",
      count: 30,
      size: 2,
      fields: {
        chip: { at: 0, type: "u8" },
        code: { at: 1, type: "u8", names: CODES },
      },
      places: { exe1: { published: 0x12b54 } },
      sources: [UNDERNET_TRADER],
      certainty: "A published mod changes every code. That the byte before each is its chip is inferred.",
    },
    enemies: {
      about: "Viruses in rows 0 to 94, and Navis from row 95 on.",
      row: "enemy",
      count: 144,
      size: 0x20,
      fields: {
        hp: { at: 0x00, type: "u16_le" },
        rewards: {
          at: 0x0c,
          type: "u16_le",
          count: 10,
          about: "A chip's number plus 0x100 times its code, or 0x8000 plus an amount of zenny",
        },
      },
      places: { exe1: { published: 0x1fef4 } },
      sources: [UNDERNET_TRADER],
      certainty:
        "A published mod changes both fields of every row. That the game numbers its enemies in the same way is inferred.",
    },
    shops: {
      about:
        "The chips on sale. Higsby's has rows 0 to 7, and later 35 to 38 and 39 to 42. The dealers start at rows 8 (Internet 1), 13 (Internet 3), 17 (Internet 4), 19 (Undernet 1), 25 (Undernet 6), 28 (Undernet 8) and 31 (Undernet 11).",
      row: "shop item",
      count: 43,
      size: 8,
      fields: {
        chip: { at: 0, type: "u8" },
        code: { at: 1, type: "u8", names: CODES },
        price: { at: 3, type: "u16_le", about: "In zenny" },
      },
      places: {
        exe1: {
          published: [
            { address: 0x37898, count: 8 },
            { address: 0x378ed, count: 5 },
            { address: 0x37929, count: 4 },
            { address: 0x3795d, count: 2 },
            { address: 0x37981, count: 6 },
            { address: 0x379c5, count: 3 },
            { address: 0x379f9, count: 3 },
            { address: 0x37a26, count: 4 },
            { address: 0x37ae9, count: 4 },
            { address: 0x37b0d, count: 4 },
          ],
        },
      },
      sources: [UNDERNET_TRADER],
      certainty: "A published mod changes every field of every row.",
    },
  },
};
