import { mkdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, errorOf, textOf } from "../../base/diagnostic.js";
import { isSystemError, named, UsageError } from "../../base/errors.js";
import { sweepTemporaries, temporaryBeside } from "../../base/files/atomic.js";
import { statIfThere } from "../../base/files/stamp.js";
import { discard, rename } from "../../base/files/move.js";
import { isWithin, realLocation } from "../../base/files/paths.js";
import { interruptible } from "../../base/interrupt.js";
import { SPEC_FOLDER } from "../../loader/mods/file-names.js";
import { adviceForCMake } from "../build/build.js";
import { buildFound } from "../build/found.js";
import type { BuildReport } from "../build/report.js";
import type { BuildOptions } from "../build/step.js";
import { Writer } from "../build/writer.js";
import { inspect, modAt } from "./check.js";
import type { CheckReport } from "./check-report.js";
import { isInSpec, type LeftOut, type ModTree, type TreeItem } from "./mod-tree.js";
import { trimNameLists } from "./pack-names.js";
import { writeZip } from "./write-zip.js";
import { checkZipLimits, type ZipItem } from "../../loader/mod-files/zip-pieces.js";

export interface PackOptions extends Pick<
  BuildOptions,
  "plugins" | "game" | "onProgress" | "onSlowStep" | "onNotice"
> {
  /** The zip to write. By default `<the mod's name>.zip` in the current folder. */
  out?: string;
}

export interface PackReport extends CheckReport {
  build: BuildReport;
  /** Null where the build or the check found a problem, and nothing was written. */
  zip: { path: string; size: number; files: string[]; leftOut: LeftOut[] } | null;
}

function choose(tree: ModTree, modName: string, target: string): [TreeItem[], LeftOut[]] {
  const leftOut = tree.ignored.filter(({ name }) => !isInSpec(name));
  const kept: TreeItem[] = [];
  for (const item of tree.items) {
    if (item.path === target || item.name === `${modName}.zip`)
      leftOut.push({ name: item.name, reason: "the zip itself" });
    else if (!isInSpec(item.name)) kept.push(item);
    else if (item.name.length === `${SPEC_FOLDER}/`.length)
      leftOut.push({ name: item.name, reason: "tests" });
  }
  // A folder needs an entry only where nothing in it has one, and none where it was made for the zip.
  const needsEntry = ({ kind, name, path }: TreeItem, index: number): boolean =>
    kind === "file" || !(kept[index + 1]?.name.startsWith(name) || isWithin(path, target));
  return [kept.filter(needsEntry), leftOut];
}

async function writeWhole(out: string, target: string, items: readonly ZipItem[]): Promise<number> {
  const temporary = temporaryBeside(target);
  return interruptible(`writing ${out}, which is unchanged`, async (signal) => {
    try {
      mkdirSync(dirname(target), { recursive: true });
      sweepTemporaries(dirname(target));
      try {
        const size = await writeZip(temporary, items, signal);
        rename(temporary, target);
        return size;
      } finally {
        discard(temporary);
      }
    } catch (error) {
      throw isSystemError(error) ? named(error, `cannot write ${out}`) : error;
    }
  });
}

/** A link of the user's own is followed, and none that came with the mod. */
function placeOfZip(out: string, root: string): string {
  const writer = new Writer(root);
  const path = join(writer.admitFolder(dirname(resolve(out))), basename(out));
  if (isWithin(root, path)) writer.admitFile(path);
  return realLocation(path);
}

/** Builds and checks a mod's folder, and unless either finds a problem writes a zip that loads as it is. */
export async function packMod(mod: string, options: PackOptions = {}): Promise<PackReport> {
  const entry = modAt(mod);
  if (entry.isPacked) throw new UsageError(`${mod} is packed already; pass a mod's folder`);
  const out = options.out ?? `${entry.name}.zip`;
  const target = placeOfZip(out, realLocation(entry.path));
  if (!/.\.zip$/i.test(target) || statIfThere(target)?.isDirectory())
    throw new UsageError(`--out ${out} is not a zip's name; pass a file such as ${entry.name}.zip`);

  const { plugins, game, onProgress, onSlowStep, onNotice } = options;
  const build = await buildFound(entry.path, { plugins, game, onProgress, onSlowStep, onNotice });
  const failure = (diagnostics: Diagnostic[]): PackReport => {
    const problems = diagnostics.filter(({ severity }) => severity === "error").map(textOf);
    return { name: entry.name, ok: false, problems, warnings: build.warnings, diagnostics, build, zip: null };
  };
  if (!build.ok) return failure(build.diagnostics);

  options.onProgress?.(`checking ${entry.name}`);
  const { report: checked, tree, functionNames } = inspect(entry, { plugins, game });
  const advice = !tree && adviceForCMake(entry.path);
  if (advice) return failure([errorOf("build", advice, { mod: entry.name })]);
  const report = { ...checked, build };
  if (!report.ok || !tree) return { ...report, zip: null };

  const [chosen, leftOut] = choose(tree, entry.name, target);
  const [items, unused] = functionNames ? trimNameLists(chosen, functionNames) : [chosen, []];
  leftOut.push(...unused);
  checkZipLimits(items);
  options.onProgress?.(`writing ${out}`);
  const size = await writeWhole(out, target, items);
  return { ...report, zip: { path: out, size, files: items.map(({ name }) => name), leftOut } };
}
