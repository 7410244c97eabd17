// hooks.lua, which runs inside the game. The manifest names it, since a mod may have a module of that name.
import { tr } from "../../../base/text/language.js";
import { errorOf, noteOf } from "../../../base/diagnostic.js";
import { JackinError } from "../../../base/errors.js";
import { foldName } from "../../../base/files/paths.js";
import { ENTRY_POINT, LIVE_ENTRY_POINT, MANIFEST, SPEC_FOLDER } from "../file-names.js";
import type { FolderPartType } from "./part-type.js";

export const HOOKS_KEY = "hooks";

/** Any other value may be some tool's, in a mod from before there were hooks. */
export const namesHooksFile = (value: unknown): value is string =>
  typeof value === "string" && /.\.lua$/i.test(value);

export const hooks: FolderPartType<{ kind: "hooks"; file: string }> = {
  keys: [HOOKS_KEY],
  isUnsafe: true,
  isLua: true,
  words: {
    note: (isInGame) =>
      isInGame
        ? "its hooks run inside the game"
        : "its hooks are checked, not run: their places are looked for in the game",
    change: () => tr("Hooks in the game's code"),
    label: "hooks, unsafe",
  },
  open(folder, manifest) {
    const written = manifest.get(HOOKS_KEY);
    if (!namesHooksFile(written)) return undefined;
    if (!manifest.boolean("unsafe"))
      throw new JackinError(
        errorOf("needs-unsafe", `${MANIFEST}: only an unsafe mod may have ${HOOKS_KEY}`, {
          file: MANIFEST,
          remedy: "add unsafe = true",
        }),
      );
    const { name, exists } = folder.locate(written);
    if ([ENTRY_POINT, LIVE_ENTRY_POINT].includes(foldName(name)))
      throw manifest.mistake(HOOKS_KEY, `a file of its own, such as "hooks.lua", not "${written}"`);
    if (exists) return { kind: "hooks", file: name };
    throw new JackinError(
      errorOf("missing-file", `${MANIFEST}: ${HOOKS_KEY} names ${written}, which is missing`, {
        file: MANIFEST,
        remedy: "add the file, or correct its name",
      }),
    );
  },
  check({ file }, { kinds, warn }) {
    if (foldName(file).startsWith(`${SPEC_FOLDER}/`) || /(^|\/)\./.test(file))
      warn(errorOf("not-packed", `a packed mod would not hold ${file}`, { file, remedy: "move it" }));
    const outcome = kinds.includes("init")
      ? `loads this mod without its hooks, since only jackin runs ${file}`
      : `refuses this mod, which has no ${ENTRY_POINT}; only jackin runs ${file}`;
    warn(
      noteOf("chaudloader", `chaudloader ${outcome}`, { file, remedy: "tell players that it needs jackin" }),
    );
  },
};
