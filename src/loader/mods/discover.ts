import { basename, dirname, join } from "node:path";
import { aboutMod, errorOf, noteOf, warningOf } from "../../base/diagnostic.js";
import { bestEffort, JackinError } from "../../base/errors.js";
import { byteOrder, foldName, joinAnyCase } from "../../base/files/paths.js";
import { realPath } from "../../base/files/real-path.js";
import { someOf } from "../../base/text/phrases.js";
import { archiveStemOf, strayVolumeProblem, unfinishedDownloadOf } from "../mod-files/archive-names.js";
import { ModFolder } from "../mod-files/folder.js";
import { isMacLitter } from "../mod-files/unpack.js";
import { readBuildKeys } from "./build-keys.js";
import { PART_SEPARATOR } from "./download-names.js";
import type { Discovery, ModEntry, NativeKind } from "./entry.js";
import { holdsMod, loaderFilesIn } from "./loader-folders.js";
import { ENTRY_POINT, MANIFEST, readManifestTable, toManifest } from "./manifest.js";
import type { Mod } from "./mod.js";
import { type NativeDiscovery, stemOf } from "./native.js";
import { nativeKindOf, openParts, PARTS, typeOf } from "./parts/table.js";
import { type Found, searchDownload } from "./search.js";
import { troubleOf } from "./trouble.js";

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
    if (problem) return [{ ...alone, name, problem: errorOf("missing-file", problem) }];
    const unfinished = stats && unfinishedDownloadOf(name);
    return unfinished ? [{ ...alone, name, problem: noteOf("unfinished-download", unfinished.problem) }] : [];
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
    warn(
      warningOf("stray-manifest", `${path} lies directly among the mods`, {
        file: path,
        remedy: "give each mod a folder of its own",
      }),
    );
  if (inputs.stat(path)?.isDirectory() && isPassedOver(name, new ModFolder(path, inputs))) return [];
  return modsIn(path, discovery);
}

/** The mods in a folder, in byte order of their names, which differ. */
export function findMods(folder: string, discovery: Discovery): ModEntry[] {
  const entries: ModEntry[] = [];
  for (const name of (discovery.inputs.list(folder) ?? []).map((entry) => entry.name).sort(byteOrder)) {
    const download = join(folder, name);
    try {
      entries.push(...classify(folder, name, discovery));
    } catch (error) {
      entries.push({
        name,
        download,
        path: download,
        trail: [name],
        zipped: false,
        problem: troubleOf(error, discovery.inputs),
      });
    }
  }
  const named = new Map<string, ModEntry>();
  // What lies in mods/ unpacked keeps its name, and an archive of the same name goes by its file's.
  const isPacked = ({ download, name }: ModEntry): number => Number(basename(download) !== name);
  for (const entry of entries.sort((a, b) => isPacked(a) - isPacked(b))) {
    const [namesake, file] = [named.get(entry.name), basename(entry.download)];
    if (namesake && entry.problem !== undefined) {
      discovery.warn(
        warningOf("name-taken", `${file} is ignored because ${namesake.name} is there too`, {
          file,
          remedy: "remove one of them",
          values: { other: namesake.name },
        }),
      );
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
function linkedRootOf(folder: ModFolder, partFile: string): string {
  let root = folder.root;
  bestEffort(() => {
    const { path, name } = folder.find(partFile);
    const home = dirname(realPath(folder.find(MANIFEST).path));
    if (home !== realPath(root) && realPath(path) === realPath(joinAnyCase(home, ...name.split("/"))))
      root = home;
  });
  return root;
}

function openFileMod(entry: ModEntry, kind: NativeKind, discovery: NativeDiscovery): Mod {
  const part = PARTS[kind].open(entry, discovery);
  const { folder, library, about } = part.native;
  const stem = stemOf(entry);
  return {
    name: entry.name,
    folderName: stem,
    root: folder ?? dirname(library),
    settings: {},
    manifest: {
      title: about.name || stem,
      version: about.version ?? "",
      authors: about.author ? [about.author] : [],
      unsafe: typeOf(part).isUnsafe,
      depends: [],
      loadAfter: [],
      settings: [],
    },
    parts: [part],
  };
}

/** Throws where the mod is broken. */
export function openMod(entry: ModEntry, discovery: NativeDiscovery): Mod {
  if (entry.native) return openFileMod(entry, entry.native, discovery);
  const folder = openModFolder(entry, discovery);
  const warn = aboutMod(entry.name, discovery.warn);
  const table = readManifestTable(folder, warn);
  const manifest = toManifest(table, warn);
  const settings = Object.fromEntries(manifest.settings.map((setting) => [setting.name, setting.default]));
  const parts = openParts(folder, table);
  manifest.unsafe ||= parts.some((part) => typeOf(part).isUnsafe);
  const root = manifest.unsafe || entry.zipped ? folder.root : linkedRootOf(folder, parts[0].file);
  return {
    name: entry.name,
    folderName: entry.trail.at(-1)!,
    root,
    manifest,
    settings,
    build: readBuildKeys(table),
    parts,
  };
}
