import { warningOf } from "../../base/diagnostic.js";
import { bestEffort, JackinError, naming } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import type { TomlTable } from "../../base/text/toml.js";
import { MAX_PNG_BYTES, readPng } from "../../formats/png.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { findShownPicture } from "../../loader/mod-files/shown-picture.js";
import { MANIFEST } from "../../loader/mods/manifest.js";
import type { Diagnostics } from "./check-report.js";
import type { TreeItem } from "./mod-tree.js";

/** As native/injector/ui/hud_images.cpp has it. */
const LARGEST_SIDE = 4096;

/** Only warnings, since the mod works without its icon, and the key may be meant for another tool. */
export function checkIcon(
  manifest: TomlTable,
  root: string,
  shipped: readonly TreeItem[],
  diagnostics: Diagnostics,
): void {
  const icon = manifest.get("icon");
  if (typeof icon !== "string" || icon.trim() === "") return;
  const check = (): void => {
    const folder = new ModFolder(root, new Inputs(), true);
    const { name } = findShownPicture(folder, icon.trim());
    const { width, height } = naming(name, () => readPng(folder.read(name, MAX_PNG_BYTES)));
    if (Math.max(width, height) > LARGEST_SIDE)
      throw new JackinError(`"${name}" is over ${LARGEST_SIDE} pixels on a side; make it smaller`);
    if (!shipped.some((item) => item.name === name))
      throw new JackinError(
        `"${name}" is left out of a packed mod; put a copy beside ${MANIFEST}, and name that`,
      );
  };
  bestEffort(check, (cause) =>
    diagnostics.add(
      warningOf("bad-value", `${MANIFEST}: players will not see the icon: ${cause}`, { file: MANIFEST }),
    ),
  );
}
