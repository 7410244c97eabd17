import { basename, dirname, join } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import { byteOrder, foldName } from "../../base/files/paths.js";
import { realPath } from "../../base/files/real-path.js";
import { someOf } from "../../base/text/phrases.js";
import { archiveStemOf, strayVolumeProblem, unfinishedDownloadOf } from "../mod-files/archive-names.js";
import { ModFolder } from "../mod-files/folder.js";
import { isMacLitter } from "../mod-files/unpack.js";
import { readBuildKeys } from "./build-keys.js";
import { PART_SEPARATOR } from "./download-names.js";
import { LIVE_ENTRY_POINT } from "./file-names.js";
import { holdsMod, loaderFilesIn } from "./loader-folders.js";
import { ENTRY_POINT, MANIFEST, readManifestTable, toManifest } from "./manifest.js";
import type { Discovery, Mod, ModEntry } from "./mod.js";
import { nativeKindOf } from "./native.js";
import { scriptProjectOf } from "./script-project.js";
import { type Found, searchDownload } from "./search.js";

/** A hidden folder, or the source of a native mod. */
function isPassedOver(name: string, folder: ModFolder): boolean {
  const isSource = folder.isFile("CMakeLists.txt") && !folder.isFile(ENTRY_POINT);
  return (name.startsWith(".") || isSource) && !folder.isFile(MANIFEST);
}

/** The download's name for its only mod. Each of several adds as much of its own path as tells it apart. */
function nameOf({ trail, native }: Found, all: readonly Found[]): string {
  if (native) return trail.at(-1)!;
  const others = all.filter((other) => !other.native && other.trail !== trail).map((other) => other.trail);
  if (others.length === 0) return trail[0]!;
  const isShared = (part: string, depth: number): boolean => others.every((other) => other[depth] === part);
  return trail.filter((part, depth) => depth === 0 || !isShared(part, depth)).join(PART_SEPARATOR);
}

/** The mods in one file or folder. */
function modsIn(download: string, discovery: Discovery): ModEntry[] {
  const name = basename(download);
  const stats = discovery.inputs.stat(download);
  const alone = { download, path: download, trail: [name], zipped: false };
  const [stem, native] = stats?.isFile() ? [archiveStemOf(name), nativeKindOf(name)] : [];
  if (native) return [{ ...alone, name, native }];
  if (stem === undefined && !stats?.isDirectory()) {
    const namesBeside = (): string[] => new ModFolder(dirname(download), discovery.inputs).list("");
    const problem = stats && strayVolumeProblem(name, namesBeside);
    if (problem) return [{ ...alone, name, problem }];
    const unfinished = stats && unfinishedDownloadOf(name);
    return unfinished ? [{ ...alone, name, problem: unfinished.problem, isUnfinished: true }] : [];
  }
  const found = searchDownload(download, stem ?? name, stem !== undefined, discovery);
  return found.map((mod) => {
    const { path, trail, zipped, native: kind, problem } = mod;
    return { name: nameOf(mod, found), download, path, trail, zipped, native: kind, problem };
  });
}

function classify(folder: string, name: string, discovery: Discovery): ModEntry[] {
  const { inputs, warn } = discovery;
  const path = join(folder, name);
  if (isMacLitter(name) || (loaderFilesIn(name) && !holdsMod(path, inputs))) return [];
  if (foldName(name) === MANIFEST)
    warn(`${path} lies directly among the mods; give each mod a folder of its own`);
  if (inputs.stat(path)?.isDirectory() && isPassedOver(name, new ModFolder(path, inputs))) return [];
  return modsIn(path, discovery);
}

/** The mods in a folder, in byte order of their names, which differ. */
export function findMods(folder: string, discovery: Discovery): ModEntry[] {
  const entries: ModEntry[] = [];
  for (const name of (discovery.inputs.list(folder) ?? []).map((entry) => entry.name).sort(byteOrder)) {
    const download = join(folder, name);
    bestEffort(
      () => entries.push(...classify(folder, name, discovery)),
      (problem) => entries.push({ name, download, path: download, trail: [name], zipped: false, problem }),
    );
  }
  const named = new Map<string, ModEntry>();
  // What lies in mods/ unpacked keeps its name, and an archive of the same name goes by its file's.
  const isPacked = ({ download, name }: ModEntry): number => Number(basename(download) !== name);
  for (const entry of entries.sort((a, b) => isPacked(a) - isPacked(b))) {
    const [namesake, file] = [named.get(entry.name), basename(entry.download)];
    if (namesake && entry.problem !== undefined) {
      discovery.warn(`${file} is ignored because ${namesake.name} is there too; remove one of them`);
      continue;
    }
    let name = !namesake
      ? entry.name
      : entry.native
        ? entry.trail.join(PART_SEPARATOR)
        : entry.name.replace(entry.trail[0]!, () => file);
    while (named.has(name)) name = `${file}${PART_SEPARATOR}${name}`;
    named.set(name, { ...entry, name, namesake: namesake?.name });
  }
  return [...named.values()].sort((a, b) => byteOrder(a.name, b.name));
}

/** For the commands that work on one mod. Throws where the file or folder holds none or several. */
export function onlyModIn(download: string, discovery: Discovery): ModEntry {
  const entries = modsIn(download, discovery);
  if (entries.length === 0)
    throw new JackinError(`it holds no mod; a mod has ${MANIFEST} and ${ENTRY_POINT}`);
  if (entries.length === 1) return entries[0]!;
  const places = entries.map(({ trail }) => trail.slice(1).join("/"));
  throw new JackinError(
    `it holds several mods (${someOf(places)}); unpack it if need be, and name one of them`,
  );
}

/** The folder that holds the mod's manifest. Throws where the download could not be opened. */
export function openModFolder({ path, problem }: ModEntry, { inputs }: Discovery): ModFolder {
  if (problem !== undefined) throw new JackinError(problem);
  return new ModFolder(path, inputs);
}

/** Vortex makes a folder of links, one for each file of the real mod. A safe mod can read only that one. */
function linkedRootOf(folder: ModFolder): string {
  let root = folder.root;
  bestEffort(() => {
    const homeOf = (name: string): string => dirname(realPath(folder.find(name).path));
    const home = homeOf(MANIFEST);
    if (home !== realPath(root) && folder.isFile(ENTRY_POINT) && home === homeOf(ENTRY_POINT)) root = home;
  });
  return root;
}

/** Throws where the mod is broken. */
export function openMod(entry: ModEntry, discovery: Discovery): Mod {
  const folder = openModFolder(entry, discovery);
  const warn = (warning: string): void => discovery.warn(`${entry.name}: ${warning}`);
  const table = readManifestTable(folder, warn);
  const manifest = toManifest(table, warn);
  const settings = Object.fromEntries(manifest.settings.map((setting) => [setting.name, setting.default]));
  const project = scriptProjectOf(folder);
  if (project) manifest.unsafe = true;
  // By the listing alone, so that an edit to the file leaves the next launch warm.
  const isLive = folder.locate(LIVE_ENTRY_POINT).exists;
  const root = manifest.unsafe || entry.zipped ? folder.root : linkedRootOf(folder);
  return {
    name: entry.name,
    folderName: entry.trail.at(-1)!,
    root,
    manifest,
    settings,
    build: readBuildKeys(table),
    scripts: project && {
      scriptsDir: project.scriptsDir,
      outDir: project.outDir,
      hasEntryPoint: folder.locate(ENTRY_POINT).exists,
    },
    isLive,
  };
}
