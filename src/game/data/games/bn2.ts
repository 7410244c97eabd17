import type { GameDefinition } from "../definition.js";
import { chips, EARLY_CHIP } from "./common.js";

export const bn2: GameDefinition = {
  title: "Battle Network 2",
  versions: { exe2j: "Battle Network 2" },
  tables: {
    chips: chips({
      count: 316,
      size: 0x20,
      fields: EARLY_CHIP,
      places: { exe2j: { rom: { japanese: 0x0800e2fc, english: 0x0800e450 } } },
    }),
  },
};
