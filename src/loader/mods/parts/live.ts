// live.lua, which runs beside the game.
import { tr } from "../../../base/text/language.js";
import { warningOf } from "../../../base/diagnostic.js";
import { ENTRY_POINT, LIVE_ENTRY_POINT } from "../file-names.js";
import type { FolderPartType } from "./part-type.js";

const LIVE_PART = { kind: "live", file: LIVE_ENTRY_POINT } as const;

export const live: FolderPartType<typeof LIVE_PART> = {
  marker: LIVE_ENTRY_POINT,
  isUnsafe: false,
  isLua: true,
  words: {
    note: () => `${LIVE_ENTRY_POINT} runs while the game does`,
    change: () => tr("Lua that runs while the game does"),
  },
  // By the listing alone, so that an edit to the file leaves the next launch warm.
  open: (folder) => (folder.locate(LIVE_ENTRY_POINT).exists ? LIVE_PART : undefined),
  check(_, { kinds, warn }) {
    if (kinds.length === 1)
      warn(
        warningOf("chaudloader", `chaudloader refuses a mod with no ${ENTRY_POINT}`, {
          file: ENTRY_POINT,
          remedy: "add an empty one if its users should get no error",
        }),
      );
  },
};
