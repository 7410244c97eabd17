import { type GameDefinition, numbered } from "../definition.js";
import { CHIP_CLASSES, chips, LATE_CHIP, navicustParts, shownElement } from "./common.js";

const MIMIKYU = "StraDaMa/lc2-mmbn6-mimikyu-boss-battle-mod";
const DISASSEMBLY = "dism-exe/bn6f";

export const bn6: GameDefinition = {
  title: "Battle Network 6",
  versions: { exe6: "Gregar", exe6f: "Falzar" },
  tables: {
    chips: chips({
      count: 411,
      size: 0x2c,
      fields: {
        ...LATE_CHIP,
        element: shownElement(0x06, "fire aqua elec wood plus sword cursor summon wind break none"),
        class: { at: 0x07, type: "u8", names: CHIP_CLASSES },
        mb: { at: 0x08, type: "u8", about: "Its size in MB" },
        lock_on: { at: 0x0f, type: "u8", about: "1 where Beast Out locks on with it" },
        library_number: { at: 0x15, type: "u8" },
        lock_on_type: { at: 0x17, type: "u8" },
        dark_chip: { at: 0x1f, type: "u8", about: "Which dark chip it is, or 0xFF" },
      },
      places: {
        exe6: { rom: { japanese: 0x080221bc, english: 0x08021da8 } },
        exe6f: { rom: { japanese: 0x080221bc, english: 0x08021da8 } },
      },
    }),
    navicust_parts: navicustParts("white yellow pink red blue green", {
      count: 188,
      places: {
        exe6: { rom: { japanese: 0x081460cc, english: 0x0813b22c } },
        exe6f: { rom: { japanese: 0x08144300, english: 0x0813944c } },
      },
    }),
    drops: {
      about: "What each enemy may leave after a battle, by the enemy's number.",
      row: "drops of enemy",
      count: 401,
      size: 0x28,
      fields: {
        rewards: {
          at: 0,
          type: "u16_le",
          count: 20,
          about: "A chip's number plus 0x200 times its code, or 0x4000 plus an amount of zenny",
        },
      },
      places: {
        exe6: { published: 0x5cfb4 },
        exe6f: { published: 0x5cba4, rom: { english: 0x080aaea8 } },
      },
      sources: [MIMIKYU, DISASSEMBLY],
      certainty:
        "A published mod writes a row of zenny at each address. The number of rows, and how a chip is written, are inferred from the English Falzar ROM.",
    },
    enemy_kinds: {
      about: "Which virus or Navi each enemy's number stands for.",
      row: "enemy kind",
      count: 452,
      size: 3,
      fields: {
        version: { at: 0, type: "u8", about: "Which of its forms, from 0" },
        kind: { at: 1, type: "u8", names: numbered("virus navi player") },
        ai: { at: 2, type: "u8", about: "Which virus or Navi it behaves as" },
      },
      places: {
        exe6: { published: 0x521ec },
        exe6f: { rom: { english: 0x080182c4 } },
      },
      sources: [MIMIKYU, DISASSEMBLY],
      certainty:
        "Gregar's address stands in a comment of a published mod. The fields and the number of rows are inferred from the English Falzar ROM.",
    },
  },
};
