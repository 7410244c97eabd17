// Which real file a path in `io`, `os` or `loadfile` means, and whether the mod may read it.
import { closeSync, fstatSync, lstatSync, openSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { JackinError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { foldName, isSpecialOnWindows, isWithin } from "../../../base/files/paths.js";
import { READ_WITHOUT_WAITING } from "../../../base/files/source.js";
import { OutsideFolderError } from "../../mod-files/confinement.js";
import { checkPathLength, type Location, ModFolder } from "../../mod-files/folder.js";
import { isCommonFolder } from "../../mods/download-names.js";
import { MANIFEST } from "../../mods/manifest.js";
import type { ModContext } from "../context.js";

export class DeniedError extends JackinError {
  constructor(reason: string) {
    super(`${reason}; that needs unsafe = true in ${MANIFEST}`);
  }
}

/** A path as found, and the folder that is to hear of changes to it. */
export interface Resolved extends Location {
  folder: ModFolder | undefined;
}

/** Words a refusal of the mod's folder as the sandbox's own. */
export function denying<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof OutsideFolderError ? new DeniedError(error.message) : error;
  }
}

/** The path's place inside the mod. `mods/<name>` means the mod's folder wherever that really is, by either of its names. */
function insideMod({ game, mod, folder }: ModContext, absolute: string): Resolved | undefined {
  const names = isCommonFolder(mod.folderName) ? [mod.name] : [mod.name, mod.folderName];
  for (const root of [mod.root, ...names.map((name) => join(game.installation.folder, "mods", name))]) {
    if (!isWithin(foldName(root), foldName(absolute))) continue;
    const name = ["."].concat(absolute.split(sep).slice(root.split(sep).length)).join("/");
    return { ...denying(() => folder.locate(name)), folder };
  }
  return undefined;
}

const disks = new WeakMap<ModContext, ModFolder>();

/** Anywhere on the disk, in any letter case. Windows sees to that by itself. */
function outsideMod(context: ModContext, absolute: string): Resolved {
  if (process.platform === "win32")
    return { path: absolute, name: absolute, exists: true, folder: undefined };
  const folder = disks.get(context) ?? new ModFolder(sep, new Inputs());
  disks.set(context, folder);
  try {
    return { ...folder.locate(`.${absolute}`), folder };
  } catch {
    // A folder on the way may be entered and not listed.
    return { path: absolute, name: absolute, exists: true, folder: undefined };
  }
}

/** Call after a command, or anything else that changes files behind the gate's back. */
export function forgetListings(context: ModContext): void {
  context.folder.forgetListings();
  disks.delete(context);
}

export function resolveFile(context: ModContext, path: string, access: "read" | "write"): Resolved {
  checkPathLength(path);
  if (path.includes("\0")) throw new JackinError("a path cannot contain a zero byte");
  const absolute = resolve(context.game.installation.folder, path.replaceAll("\\", "/"));
  const inside = insideMod(context, absolute);
  if (!context.mod.manifest.unsafe) {
    if (!inside)
      throw new DeniedError(`a safe mod may not ${access} outside its own folder, chaudloader.MOD_ENV.path`);
    if ((access === "write" || !inside.exists) && inside.name.split("/").some(isSpecialOnWindows))
      throw new DeniedError("Windows gives that name a special meaning");
  }
  if (access === "write") context.markVolatile("writes files");
  else if (!inside) context.markVolatile("reads outside its folder");
  return inside ?? outsideMod(context, absolute);
}

/** Runs `check` on a file that was just opened, and closes the file if that throws. */
export function keepIfSound(descriptor: number, check: () => void): number {
  try {
    const stats = fstatSync(descriptor);
    // A pipe could block past the time limit.
    if (stats.isDirectory() || stats.isFIFO()) throw new JackinError("it is not a file");
    denying(check);
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

function noSuchFile(): Error {
  return Object.assign(new Error("no such file"), { code: "ENOENT", errno: -2 });
}

/** Returns a descriptor, and the file's name in messages. */
export function openToRead(context: ModContext, path: string): { descriptor: number; name: string } {
  const { inputs, folder } = context;
  const file = resolveFile(context, path, "read");
  const isInside = file.folder === folder;
  // The listing is the recorded fact. An unsafe mod's DLL may have made the file since.
  if (isInside && !file.exists && (file.confinement || !lstatSync(file.path, { throwIfNoEntry: false })))
    throw noSuchFile();
  if (!inputs.stat(file.path)) throw noSuchFile();
  const descriptor = inputs.guard(() => openSync(file.path, READ_WITHOUT_WAITING));
  return {
    descriptor: keepIfSound(descriptor, () => file.confinement?.admit(descriptor, file)),
    name: isInside ? file.name : path,
  };
}
