import type { GameDefinition } from "../definition.js";
import { CHIP_CLASSES, chips, KARMA, LATE_CHIP, navicustParts, shownElement } from "./common.js";

export const bn5: GameDefinition = {
  title: "Battle Network 5",
  versions: { exe5: "Team ProtoMan", exe5k: "Team Colonel" },
  tables: {
    chips: chips({
      count: 424,
      size: 0x2c,
      fields: {
        ...LATE_CHIP,
        element: shownElement(
          0x06,
          "fire aqua elec wood recovery plus sword invisible cursor summon wind break none",
        ),
        class: { at: 0x07, type: "u8", names: CHIP_CLASSES },
        mb: { at: 0x08, type: "u8", about: "Its size in MB" },
        karma: KARMA,
        target_range: { at: 0x17, type: "u8" },
      },
      places: {
        exe5: { rom: { japanese: 0x0801e1d0, english: 0x0801e214 } },
        exe5k: { rom: { japanese: 0x0801e1cc, english: 0x0801e210 } },
      },
    }),
    navicust_parts: navicustParts("white yellow pink red blue green", {
      count: 192,
      places: {
        exe5: { rom: { japanese: 0x0813d0cc, english: 0x0813d540 } },
        exe5k: { rom: { japanese: 0x0813d1b4, english: 0x0813d628 } },
      },
    }),
  },
};
