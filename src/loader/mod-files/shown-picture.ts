// A picture of a mod's that the manager shows: its icon, or one in its README. native/injector/ui/hud_images.cpp decodes it.
import { JackinError } from "../../base/errors.js";
import type { Location, ModFolder } from "./folder.js";

const MOST_MEBIBYTES = 8;

/** Throws unless it is a PNG file of a modest size. Give a confined folder, even for an unsafe mod. */
export function findShownPicture(folder: ModFolder, path: string): Location {
  const stats = folder.stat(path);
  if (!stats.isFile() || !/\.png$/i.test(path))
    throw new JackinError(`"${path}" is not a PNG file; save it as one`);
  if (stats.size > MOST_MEBIBYTES * 2 ** 20)
    throw new JackinError(`"${path}" is over ${MOST_MEBIBYTES} MiB; make it smaller`);
  return folder.find(path);
}
