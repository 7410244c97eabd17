import { Inputs } from "../../base/files/inputs.js";
import { removedDownloads } from "../../loader/mods/removed.js";
import type { ShownCatalog } from "../../protocol/catalog.js";
import type { Catalog } from "../manager/catalog.js";
import { ReadmeParser } from "../manager/markdown.js";
import { ModPictures } from "../manager/pictures.js";
import { line } from "../manager/window-text.js";

const MOST_REMOVED = 5;

/** The catalog as a window needs it. Its READMEs are parsed, and its pictures found, only now, since most launches show none. */
export function shown(catalog: Catalog): ShownCatalog {
  const readmes = new ReadmeParser();
  return {
    ...catalog,
    removed: removedDownloads(catalog.modsFolder, new Inputs())
      .slice(0, MOST_REMOVED)
      .map(({ id, name }) => ({ id, name: line(name) })),
    mods: catalog.mods.map((mod, index) => {
      const pictures = new ModPictures(mod.folder);
      return {
        ...mod,
        icon: pictures.fileOf(mod.icon),
        id: index + 1,
        readme: readmes.parse(mod.readme, mod.readmeKeepsLines, (address) => pictures.inReadme(address)),
        combinedAtFirst: mod.combines,
      };
    }),
  };
}
