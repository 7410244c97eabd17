import { JackinError, naming } from "../errors.js";
import { PeImage } from "../formats/pe.js";
import type { ModFile } from "../mods/folder.js";
import { MANIFEST } from "../mods/manifest.js";
import { someOf } from "../text/phrases.js";
import type { ModContext } from "./context.js";

/** Checks that the game could load the DLL and call the export, and records it in the plan. */
export function checkDll({ mod, transaction }: ModContext, file: ModFile, symbol: string): void {
  if (!mod.manifest.unsafe)
    throw new JackinError(`${file.name} is a DLL, which needs unsafe = true in ${MANIFEST}`);
  naming(
    file.name,
    () => {
      const image = new PeImage(file.source);
      if (image.machine !== "x64")
        throw new JackinError(`it is built for ${image.machine}, and the game is x64; use a 64-bit build`);
      const exported = image.exportNames();
      if (exported.includes(symbol)) return;
      const found = exported.length > 0 ? `it exports ${someOf(exported, 5)}` : "it exports nothing";
      throw new JackinError(
        `it does not export ${symbol} (${found}); name the file after its luaopen_ function`,
      );
    },
    "download or build the DLL again",
  );
  transaction.dlls.add(file.name, symbol);
}
