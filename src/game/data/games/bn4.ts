import type { GameDefinition } from "../definition.js";
import { CHIP_CLASSES, chips, KARMA, LATE_CHIP, navicustParts, shownElement } from "./common.js";

export const bn4: GameDefinition = {
  title: "Battle Network 4",
  versions: { exe4: "Red Sun", exe4b: "Blue Moon" },
  tables: {
    chips: chips({
      count: 389,
      size: 0x2c,
      fields: {
        ...LATE_CHIP,
        mb: { at: 0x06, type: "u8", about: "Its size in MB" },
        element: shownElement(
          0x07,
          "fire aqua elec wood recovery plus sword invisible ground summon wind break none",
        ),
        class: { at: 0x08, type: "u8", names: CHIP_CLASSES },
        karma: KARMA,
        target_range: { at: 0x17, type: "u8" },
      },
      places: {
        exe4: { rom: { japanese: 0x0801972c, english: 0x080197ec } },
        exe4b: { rom: { japanese: 0x0801972c, english: 0x080197ec } },
      },
    }),
    navicust_parts: navicustParts("white pink yellow red blue green", {
      count: 188,
      places: {
        exe4: { rom: { japanese: 0x08045538, english: 0x0804563c } },
        exe4b: { rom: { japanese: 0x08045540, english: 0x08045644 } },
      },
    }),
  },
};
