import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { sameBytes } from "../../base/bytes.js";
import { JackinError, naming, UsageError } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import { statIfThere } from "../../base/files/stamp.js";
import { Inputs } from "../../base/files/inputs.js";
import {
  foldName,
  isSpecialOnWindows,
  isWithin,
  joinAnyCase,
  realLocation,
  splitInside,
} from "../../base/files/paths.js";
import { didYouMean, someOf } from "../../base/text/phrases.js";
import { Archive } from "../../game/archive.js";
import { installationAt } from "../../game/installation.js";
import { findInstallation } from "../../loader/config/find-game.js";
import type { Extracted, ExtractOptions, ExtractRequest } from "./extractor.js";
import { EXTRACTORS } from "./extractors.js";

const GAME_SUBFOLDERS = ["data", "audio"];
const PROGRESS_STEP = 200;

export interface ExtractReport {
  /** Relative to `out`, with forward slashes. */
  written: string[];
  /** There already, with the same contents. */
  unchanged: string[];
  warnings: string[];
}

export async function findArchive(dat: string, game: string | undefined, inputs: Inputs): Promise<string> {
  const isBareName = !/[\\/]/.test(dat);
  if ((!isBareName || game === undefined) && inputs.stat(dat)?.isFile()) return dat;
  if (!isBareName) throw new UsageError(`${dat} is not a file; pass a .dat file, or its name and --game`);
  const { data } = await findInstallation(game);
  const path = [dat, `${dat}.dat`].map((name) => joinAnyCase(data, name)).find((name) => inputs.stat(name));
  if (path !== undefined) return path;
  const names = (inputs.list(data) ?? []).map(({ name }) => name).filter((name) => /\.dat$/i.test(name));
  throw new UsageError(
    `${data} has no "${dat}"${didYouMean(dat, names)}; it has ${someOf(names, 12) || "no archive"}`,
  );
}

/** The `exe` folder of the game that holds this path, by its spelling alone. */
function gameAround(path: string): string | undefined {
  for (let folder = path; folder !== dirname(folder); folder = dirname(folder))
    if (installationAt(folder)?.folder === folder) return folder;
  return undefined;
}

/** `games` are those known by another route, since their folders may be links to anywhere. */
function belongsToGame(folder: string, games: readonly (string | undefined)[]): boolean {
  return [gameAround(folder), ...games].some(
    (game) =>
      game !== undefined &&
      (realLocation(game) === folder ||
        GAME_SUBFOLDERS.some((name) => isWithin(realLocation(joinAnyCase(game, name)), folder))),
  );
}

/** Where each file goes. Nothing is written until all of them pass. */
function place(files: readonly Extracted[], archive: ExtractRequest, out: string): Map<string, Extracted> {
  const root = realLocation(out);
  const places = new Map<string, Extracted>();
  const taken = new Set<string>();
  for (const file of files) {
    const refusal = (cause: string): JackinError =>
      new JackinError(
        `${archive.name}: its entry "${file.name}" ${cause}; name the other entries to extract them`,
      );
    const parts = splitInside(file.name);
    const target = parts?.length ? realLocation(join(root, ...parts)) : undefined;
    if (target === undefined || !isWithin(root, target)) throw refusal(`leads outside ${out}`);
    if (parts!.some(isSpecialOnWindows)) throw refusal("has a name that Windows cannot hold");
    if (taken.has(foldName(target))) throw refusal("has the same name as another");
    taken.add(foldName(target));
    places.set(target, file);
  }
  const games = [archive.path, out].map((path) => gameAround(resolve(path)));
  const folders = new Set([root, ...Array.from(places.keys(), (target) => dirname(target))]);
  if (places.has(realLocation(archive.path)) || [...folders].some((folder) => belongsToGame(folder, games)))
    throw new UsageError(`--out ${out} would write among the game's own files; choose another folder`);
  return places;
}

/** Unpacks entries of a game archive, given by path or by name, and an mpak into its `.msg` or `.tpl` files. */
export async function extract(dat: string, options: ExtractOptions): Promise<ExtractReport> {
  const { out, entries = [], force = false, onProgress } = options;
  if (statIfThere(out)?.isDirectory() === false)
    throw new UsageError(`--out ${out} is a file; choose a folder`);
  if (!options.tpl && (options.plugins ?? options.textGame) !== undefined)
    throw new UsageError("--plugins and --text-game serve only --tpl; add that");
  const inputs = new Inputs();
  const path = await findArchive(dat, options.game, inputs);
  const [name, source] = [basename(path), inputs.open(path, path)];
  const report: ExtractReport = { written: [], unchanged: [], warnings: [] };
  let archive: Archive | undefined;
  const request: ExtractRequest = {
    name,
    path,
    source,
    archive: () => (archive ??= new Archive(name, path, source)),
    entries,
    options,
    warn: (warning) => void report.warnings.push(warning),
  };
  const files = await EXTRACTORS.find((row) => row.takes(request))!.files(request);
  const places = place(files, request, out);

  const edited: string[] = [];
  for (const [target, file] of places) {
    const stats = statIfThere(target);
    if (!stats) continue;
    if (!stats.isFile()) throw new JackinError(`${target} is in the way of a file; move it`);
    if (
      sameBytes(
        naming(target, () => readFileSync(target)),
        file.read(),
      )
    ) {
      report.unchanged.push(file.name);
      places.delete(target);
    } else edited.push(file.name);
  }
  if (edited.length > 0 && !force) {
    throw new JackinError(
      `${out} has its own version of ${someOf(edited)}, so nothing was written; choose another folder, or pass --force to lose those edits`,
    );
  }
  for (const [target, file] of places) {
    if (report.written.length % PROGRESS_STEP === 0) onProgress?.(`writing ${file.name}`);
    writeAtomically(target, file.read(), { durable: false });
    report.written.push(file.name);
  }
  return report;
}
