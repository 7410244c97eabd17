// jackin.art: lays what a build made of a PNG into the player's own ROMs.
import { cut } from "../../base/text/phrases.js";
import { paintArt } from "../../game/art/art.js";
import { parsePlace } from "../../game/art/place.js";
import { openDataFiles } from "../../game/data/files.js";
import { GameData } from "../../game/data/memory.js";
import { entryReader, keyedTable } from "../../lua/entries.js";
import { boolean, optional, text } from "../../lua/parameters.js";
import { fn, type HostFunction } from "../../lua/values.js";
import { journalStore } from "../plan/data-store.js";
import type { InitContext } from "./context.js";
import { exeDat } from "./exedat.js";
import { readModFile } from "./modfiles.js";
import { namespace } from "./namespace.js";

const OPTIONS = { source: text, palette: text, replace_palette: boolean, quantize: boolean };

function paintFunction(context: InitContext): HostFunction {
  const { game, lua, transaction } = context;
  const options = optional(keyedTable(entryReader(lua), OPTIONS));
  return fn([exeDat, text, text, options], ({ archive }, entry, path, given = {}) => {
    const { source = path, palette, replace_palette: replacePalette, quantize } = given;
    const place = parsePlace(entry);
    const files = openDataFiles(game, archive.name);
    const data = new GameData(files, journalStore(files, transaction.archives));
    const built = readModFile(context, path);
    const subject = `${cut(source, 200)}, for ${archive.name}: ${cut(entry, 100)}`;
    paintArt(data, place, built, { palette, replacePalette, quantize, subject, warn: context.warn });
  });
}

export const art = namespace({ name: "jackin.art", phases: ["init"], members: { paint: paintFunction } });
