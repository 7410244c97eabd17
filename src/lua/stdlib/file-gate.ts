// Which real file a path in `io`, `os` or `loadfile` means, and whether the mod may touch it.
import { lstatSync } from "node:fs";
import { basename, join, parse, relative, resolve, sep } from "node:path";
import type { ModContext } from "../../api/context.js";
import { JackinError } from "../../errors.js";
import { foldName, isSpecialOnWindows, isWithin, joinAnyCase, realLocation } from "../../files/paths.js";
import { type Location, OutsideFolderError } from "../../mods/folder.js";
import { MANIFEST } from "../../mods/manifest.js";

export class DeniedError extends JackinError {
  constructor(reason: string) {
    super(`${reason}; that needs unsafe = true in ${MANIFEST}`);
  }
}

/** The path's place inside the mod. `mods/<name>` means the mod's folder wherever that really is. */
function insideMod({ game, mod, folder }: ModContext, absolute: string): Location | undefined {
  for (const root of [join(game.installation.folder, "mods", mod.name), mod.root]) {
    if (!isWithin(foldName(root), foldName(absolute))) continue;
    return folder.locate(absolute.split(sep).slice(root.split(sep).length).join("/"));
  }
  return undefined;
}

/** A mod that could write its manifest or a DLL could make itself unsafe. */
function checkWritable({ path, name, exists }: Location): void {
  for (const fileName of [basename(path), basename(realLocation(path))].map(foldName)) {
    if (fileName === MANIFEST || fileName.endsWith(".dll"))
      throw new DeniedError("a safe mod may not change its manifest or a DLL");
  }
  const stats = lstatSync(path, { throwIfNoEntry: false });
  // A name that is in no listing and still exists is a Windows alias, such as INFO~1.TOM.
  if (name.split("/").some(isSpecialOnWindows) || (stats && !exists))
    throw new DeniedError("Windows gives that name a special meaning");
  if (stats?.isDirectory()) throw new DeniedError("a safe mod may not change folders");
  if (stats && stats.nlink > 1)
    throw new DeniedError("that file is a hard link, so writing it would change another file too");
}

export function resolveFile(
  context: ModContext,
  path: string,
  access: "read" | "write",
): Pick<Location, "path" | "name"> {
  if (path.includes("\0")) throw new JackinError("a path cannot contain a zero byte");
  const { unsafe } = context.mod.manifest;
  const absolute = resolve(context.game.installation.folder, path.replaceAll("\\", "/"));
  let location: Location | undefined;
  try {
    location = insideMod(context, absolute);
  } catch (error) {
    throw error instanceof OutsideFolderError ? new DeniedError(error.message) : error;
  }
  if (!unsafe) {
    if (!location)
      throw new DeniedError(`a safe mod may not ${access} outside its own folder, chaudloader.MOD_ENV.path`);
    if (access === "write") checkWritable(location);
    else if (!location.exists && lstatSync(location.path, { throwIfNoEntry: false }))
      throw new DeniedError("that is not a file of the mod");
  }
  if (access === "write") context.folder.forgetListings();
  if (access === "write" || !location)
    context.markVolatile(access === "write" ? "writes files" : "reads outside its folder");
  if (location) return location;
  const { root } = parse(absolute);
  return {
    path: process.platform === "win32" ? absolute : joinAnyCase(root, ...relative(root, absolute).split(sep)),
    name: path,
  };
}
