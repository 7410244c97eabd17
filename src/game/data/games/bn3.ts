import { type GameDefinition, numbered } from "../definition.js";
import { chips, EARLY_CHIP, navicustParts } from "./common.js";

export const bn3: GameDefinition = {
  title: "Battle Network 3",
  versions: { exe3: "White", exe3b: "Blue" },
  tables: {
    chips: chips({
      count: 385,
      size: 0x20,
      fields: {
        ...EARLY_CHIP,
        kind: {
          at: 0x12,
          type: "u8",
          names: numbered("none defensive barrier recovery panel_break panel_change invisible sword"),
        },
        library_flags: { at: 0x13, type: "u8", about: "Bits: 0x01 is a Mega chip, 0x02 a Giga chip" },
      },
      places: {
        exe3: { rom: { japanese: 0x08011474, english: 0x08011510 } },
        exe3b: { rom: { japanese: 0x08011474, english: 0x08011510 } },
      },
    }),
    navicust_parts: navicustParts("white pink yellow red blue green orange purple gray", {
      count: 204,
      places: {
        exe3: { rom: { japanese: 0x080398d8, english: 0x08039420 } },
        exe3b: { rom: { japanese: 0x080398c0, english: 0x08039408 } },
      },
    }),
  },
};
