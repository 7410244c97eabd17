import { join } from "node:path";
import { explain, isExpected, JackinError } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { byteOrder, foldName } from "../../base/files/paths.js";
import { someOf } from "../../base/text/phrases.js";
import { ModFolder } from "../mod-files/folder.js";
import { isMacLitter, unpackArchive } from "../mod-files/unpack.js";
import { holdsMod, loaderFilesIn } from "./loader-folders.js";
import { ENTRY_POINT, MANIFEST, readManifestTable, toManifest } from "./manifest.js";
import type { Discovery, Mod, ModEntry } from "./mod.js";
import { nativeKindOf } from "./native.js";

/** A hidden folder, or the source of a native mod. */
function isPassedOver(name: string, folder: ModFolder): boolean {
  const isSource = folder.isFile("CMakeLists.txt") && !folder.isFile(ENTRY_POINT);
  return (name.startsWith(".") || isSource) && !folder.isFile(MANIFEST);
}

function classify(folder: string, name: string, { inputs, warn }: Discovery): ModEntry | undefined {
  const path = join(folder, name);
  if (isMacLitter(name)) return undefined;
  if (loaderFilesIn(name) && !holdsMod(path, inputs)) return undefined;
  const stats = inputs.stat(path);
  if (stats?.isDirectory()) {
    return isPassedOver(name, new ModFolder(path, inputs)) ? undefined : { name, path, zipped: false };
  }
  if (stats?.isFile() && /.\.zip$/i.test(name)) return { name: name.slice(0, -4), path, zipped: true };
  const native = nativeKindOf(name);
  if (stats?.isFile() && native) return { name, path, zipped: false, native };
  if (stats && /\.(7z|rar)$/i.test(name))
    warn(`${name}: jackin loads folders and zips; unpack it into the mods folder`);
  if (foldName(name) === MANIFEST)
    warn(`${path} lies directly among the mods; give each mod a folder of its own`);
  return undefined;
}

/** The mods in a folder, in byte order of their names. */
export function findMods(folder: string, discovery: Discovery): ModEntry[] {
  const found = new Map<string, ModEntry>();
  for (const name of (discovery.inputs.list(folder) ?? []).map((entry) => entry.name).sort(byteOrder)) {
    let entry: ModEntry | undefined;
    try {
      entry = classify(folder, name, discovery);
    } catch (error) {
      if (!isExpected(error)) throw error;
      discovery.warn(explain(error));
    }
    if (!entry) continue;
    // A folder sorts before its zip, so it wins.
    if (found.has(entry.name))
      discovery.warn(`${name} is ignored because ${entry.name} is there too; remove one of them`);
    else found.set(entry.name, entry);
  }
  return [...found.values()].sort((a, b) => byteOrder(a.name, b.name));
}

/** Unzipping often leaves a mod one folder too deep. */
function findRoot(path: string, inputs: Inputs): string {
  const folder = new ModFolder(path, inputs);
  if (folder.locate(MANIFEST).exists || folder.locate(ENTRY_POINT).exists) return path;
  const inner = folder
    .list("")
    .filter((name) => !isMacLitter(name) && folder.locate(`./${name}/${MANIFEST}`).exists);
  if (inner.length > 1) {
    throw new JackinError(`it holds several mods (${someOf(inner)}); move each into the mods folder itself`);
  }
  return folder.find(`./${inner[0] ?? ""}`).path;
}

/** The folder that holds the mod's manifest, unzipped if need be. */
export function openModFolder(entry: ModEntry, { inputs, cache }: Discovery): ModFolder {
  return new ModFolder(
    findRoot(entry.zipped ? unpackArchive(entry.path, cache(), inputs) : entry.path, inputs),
    inputs,
  );
}

/** Throws where the mod is broken. */
export function openMod(entry: ModEntry, discovery: Discovery): Mod {
  const folder = openModFolder(entry, discovery);
  const warn = (warning: string): void => discovery.warn(`${entry.name}: ${warning}`);
  const manifest = toManifest(readManifestTable(folder, warn), warn);
  const settings = Object.fromEntries(manifest.settings.map((setting) => [setting.name, setting.default]));
  return { name: entry.name, root: folder.root, manifest, settings };
}
