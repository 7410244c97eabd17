import { basename, resolve } from "node:path";
import { type Diagnostic, noteOf, warningOf } from "../../base/diagnostic.js";
import { bestEffort, JackinError, tryFormat, UsageError } from "../../base/errors.js";
import { makeScratchFolder } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { discard } from "../../base/files/move.js";
import { splitInside } from "../../base/files/paths.js";
import { TomlTable } from "../../base/text/toml.js";
import { readZipDirectory } from "../../formats/zip-directory.js";
import { installationIn } from "../../game/find.js";
import { archiveStemOf } from "../../loader/mod-files/archive-names.js";
import { onlyModIn, openMod, openModFolder } from "../../loader/mods/discover.js";
import type { ModEntry } from "../../loader/mods/entry.js";
import { loaderFilesIn } from "../../loader/mods/loader-folders.js";
import { MANIFEST } from "../../loader/mods/manifest.js";
import { nativeKindOf, openParts, type Part, typeOf } from "../../loader/mods/parts/table.js";
import { checkLuaSyntax } from "../../loader/runner/syntax.js";
import { adviceForCMake } from "../build/build.js";
import { mayHaveScripts } from "../build/scripts/project.js";
import { checkBuild } from "./check-build.js";
import { checkLuaDlls, searchAround } from "./check-dlls.js";
import { checkItems, checkNames } from "./check-files.js";
import { checkHooks, checkHooksKey, checkPatterns } from "./check-hooks.js";
import { checkIcon } from "./check-icon.js";
import { checkManifest } from "./check-manifest.js";
import { type CheckReport, Diagnostics } from "./check-report.js";
import { checkSoundFiles } from "./check-sounds.js";
import { isInSpec, type ModTree, readModTree } from "./mod-tree.js";

export interface CheckOptions {
  /** TextPet's plugins folder, in place of the manifest's. */
  plugins?: string;
  /** The game's folder, as for a build. */
  game?: string;
}

/** What the user named: a mod's folder, an archive, or a native mod's file. */
export interface Target {
  name: string;
  path: string;
  isPacked: boolean;
}

export function modAt(mod: string): Target {
  const path = resolve(mod);
  const [stats, name] = [new Inputs().stat(path), basename(path)];
  if (stats?.isDirectory()) return { name, path, isPacked: false };
  const stem = nativeKindOf(name) ? name : archiveStemOf(name);
  if (stats?.isFile() && stem !== undefined) return { name: stem, path, isPacked: true };
  throw new UsageError(
    `${mod} ${stats ? "is not a mod" : "does not exist"}; pass a mod's folder or its archive, a .dll or a .dusk`,
  );
}

/** Unzipping merges names that collide, so a zip's own directory is asked. Undefined for any other file. */
function pathsInZip(path: string, inputs: Inputs): string[][] | undefined {
  const directory = tryFormat(() => readZipDirectory(inputs.open(path, path)));
  return directory?.entries.map(({ name }) => splitInside(name) ?? []);
}

const unsafeNote = (state: string): Diagnostic =>
  noteOf("unsafe", `the mod ${state}, so it can do anything that you can on this computer`, {
    remedy: "run, build or test it only if you trust its author",
  });

function checkParts(entry: ModEntry, root: string, parts: readonly Part[], diagnostics: Diagnostics): void {
  const kinds = parts.map(({ kind }) => kind);
  const check = { entry, root, kinds, search: searchAround(entry, new Inputs()), warn: diagnostics.add };
  for (const part of parts) diagnostics.attempt(() => typeOf(part).check?.(part, check));
}

function examineNative(entry: ModEntry, diagnostics: Diagnostics, scratch: () => string): undefined {
  diagnostics.add(unsafeNote("is unsafe"));
  const inputs = new Inputs();
  const { root, parts } = openMod(entry, { inputs, cache: scratch, warn: diagnostics.add });
  checkParts(entry, root, parts, diagnostics);
  checkNames(pathsInZip(entry.path, inputs) ?? [], diagnostics);
  return undefined;
}

interface Contents {
  tree: ModTree;
  /** Of a mod with hooks: what they look up in its lists of functions. */
  functionNames?: string[];
}

function examine(
  entry: ModEntry,
  diagnostics: Diagnostics,
  scratch: () => string,
  options: CheckOptions,
): Contents {
  const inputs = new Inputs();
  const folder = openModFolder(entry, { inputs, cache: scratch, warn: diagnostics.add });
  const manifest = checkManifest(folder, diagnostics);
  const isMarkedUnsafe = manifest && diagnostics.attempt(() => manifest.boolean("unsafe") ?? false);
  const parts = diagnostics.attempt(() => openParts(folder, manifest ?? new TomlTable(MANIFEST, {}))) ?? [];
  const unsafe = parts.some((part) => typeOf(part).isUnsafe) || isMarkedUnsafe;
  if (unsafe) diagnostics.add(unsafeNote("is unsafe"));
  else if (!entry.zipped && mayHaveScripts({ root: folder.root, inputs }))
    diagnostics.add(unsafeNote("has C++ scripts, and is unsafe once it is built"));
  const hasSources = isMarkedUnsafe !== undefined && !entry.zipped;
  const sources = hasSources ? checkBuild({ name: entry.name, root: folder.root }, options, diagnostics) : [];
  checkParts(entry, folder.root, parts, diagnostics);

  const leftOut = parts.flatMap((part) => typeOf(part).notForPlayers?.(part) ?? []);
  const tree = readModTree(folder.root, unsafe === true, [...leftOut, ...sources]);
  const shipped = tree.items.filter(({ name }) => !isInSpec(name));
  checkNames(
    (inputs.stat(entry.download)?.isFile() && pathsInZip(entry.download, inputs)) ||
      shipped.map(({ name }) => name.split("/").filter(Boolean)),
    diagnostics,
  );
  checkItems(shipped, unsafe, diagnostics);
  diagnostics.attempt(() => checkSoundFiles(shipped, inputs, diagnostics.add));
  if (unsafe) checkLuaDlls(shipped, searchAround(entry, inputs), diagnostics);
  const sharedWith = loaderFilesIn(entry.name);
  if (sharedWith)
    diagnostics.add(
      warningOf("name-taken", `mods/${entry.name} is also where jackin keeps ${sharedWith}`, {
        remedy: "give the mod another name",
      }),
    );
  for (const item of tree.items) {
    if (item.kind === "file" && /\.lua$/i.test(item.name) && (unsafe || !item.leadsOut))
      diagnostics.attempt(() => checkLuaSyntax(item, inputs));
  }
  if (manifest) checkIcon(manifest, folder.root, shipped, diagnostics);
  if (manifest) checkHooksKey(manifest, diagnostics);
  if (!parts.some(({ kind }) => kind === "hooks")) return { tree };
  for (const item of shipped.filter(({ kind, name }) => kind === "file" && /\.lua$/i.test(name)))
    diagnostics.attempt(() => checkPatterns(item, inputs, diagnostics));
  let functionNames: string[] = [];
  // Where the mod does not open, the reason has been given.
  bestEffort(() => {
    functionNames = checkHooks(
      openMod(entry, { inputs, cache: scratch, warn: () => undefined }),
      diagnostics,
    );
  });
  return { tree, functionNames };
}

/** The report, and the files that it is about, unless the mod could not be opened. */
export function inspect(
  { name, path }: Target,
  options: CheckOptions = {},
): { report: CheckReport } & Partial<Contents> {
  if (options.game !== undefined) installationIn(options.game);
  const diagnostics = new Diagnostics();
  let scratch: string | undefined;
  try {
    const cache = (): string => (scratch ??= makeScratchFolder());
    const contents = diagnostics.attempt(() => {
      const entry = onlyModIn(path, { inputs: new Inputs(), cache, warn: diagnostics.add });
      const advice = entry.problem && adviceForCMake(path);
      if (advice) throw new JackinError(advice);
      return (entry.native ? examineNative : examine)(entry, diagnostics, cache, options);
    });
    return { report: diagnostics.report(name), ...contents };
  } finally {
    if (scratch !== undefined) discard(scratch);
  }
}

/** Checks a mod's folder, zip, DLL or Dusk package without running it in a game. What is wrong with the mod is in the report. */
export function checkMod(mod: string, options: CheckOptions = {}): CheckReport {
  return inspect(modAt(mod), options).report;
}
