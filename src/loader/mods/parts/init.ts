// init.lua, which runs once, before the game starts.
import { errorOf, noteOf } from "../../../base/diagnostic.js";
import { ModFolder } from "../../mod-files/folder.js";
import { declaresChanges } from "../build-keys.js";
import { ENTRY_POINT, MANIFEST } from "../file-names.js";
import type { FolderPartType } from "./part-type.js";

export interface InitPart {
  kind: "init";
  file: string;
  /** Present where the file is missing, and a build would write it. */
  isUnbuilt?: true;
}

export const INIT_PART: InitPart = { kind: "init", file: ENTRY_POINT };
const NOT_BUILT = noteOf("not-built", "it holds a mod's sources, which are not built", {
  remedy: 'download a release of the mod, or if it is yours, run "jackin build" on its folder',
});
export const NO_ENTRY_POINT = errorOf("missing-file", `${ENTRY_POINT} is missing`, {
  file: ENTRY_POINT,
  remedy: `it is the file that runs, so add one beside ${MANIFEST}`,
});

export const init: FolderPartType<InitPart> = {
  marker: ENTRY_POINT,
  isUnsafe: false,
  isLua: true,
  words: {},
  open(folder, manifest) {
    if (folder.locate(ENTRY_POINT).exists) return INIT_PART;
    return declaresChanges(manifest) ? { ...INIT_PART, isUnbuilt: true } : undefined;
  },
  prepare: ({ isUnbuilt }) => isUnbuilt && NOT_BUILT,
  check({ file, isUnbuilt }, { entry, root, search, warn }) {
    // For a folder, the trial of the build says what is not built.
    if (isUnbuilt && entry.zipped) warn({ ...NOT_BUILT, severity: "error", file });
    if (!isUnbuilt && !new ModFolder(root, search.inputs).isFile(file)) warn(NO_ENTRY_POINT);
  },
};
