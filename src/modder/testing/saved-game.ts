// A save that a test names, as the memory of the game that wrote it.
import { basename, resolve } from "node:path";
import { naming } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { layoutsOfSave, SAVE_LAYOUTS, unpackSave } from "../../formats/save.js";
import type { Contents } from "../../game/sample/game-files.js";
import { modFilePath } from "./stage.js";
import type { Subject } from "./subject.js";

const SMALLEST_SAVE = Math.min(...SAVE_LAYOUTS.map(({ size }) => size));
const LARGEST_FILE = 2 ** 20;
const REMEDY = "use a file such as exe6g_save_0.bin, from Steam's userdata/<account>/1798020/remote";

/** Lua has one type for both. No path is as long as a save, or has a zero byte. */
function pathIn(save: Contents): string | undefined {
  return typeof save === "string" && save.length < SMALLEST_SAVE && !save.includes("\0") ? save : undefined;
}

/**
 * `save` is the file's bytes, or its path from the mod, of which `copy` is the test's own. A game's two versions save
 * alike, so the file's name decides, or else the game that is `loaded`.
 */
export function openSave(
  save: Contents,
  { root, hasEveryRight }: Subject,
  copy: string,
  loaded: number | undefined,
): { game: number; memory: Uint8Array } {
  const path = pathIn(save);
  const read = (name: string): Uint8Array => {
    const inputs = new Inputs();
    const isOutside = hasEveryRight && inputs.stat(resolve(root, name)) !== undefined;
    return inputs.read(isOutside ? resolve(root, name) : modFilePath(copy, name), name, LARGEST_FILE);
  };
  const file = path === undefined ? Buffer.from(save) : read(path);
  return naming(
    path ?? "the save",
    () => {
      const layouts = layoutsOfSave(file.length, basename(path ?? ""));
      const layout = layouts.find(({ game }) => game === loaded) ?? layouts[0]!;
      return { game: layout.game, memory: unpackSave(file, layout) };
    },
    REMEDY,
  );
}
