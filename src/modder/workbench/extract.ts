import { basename, dirname, join, resolve } from "node:path";
import { JackinError, UsageError } from "../../base/errors.js";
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
import { artExtractor } from "./extract-art.js";
import { soundsExtractor } from "./extract-sounds.js";
import { type ExtractReport, writeExtracted } from "./extract-write.js";
import type { ExtractedFile, ExtractOptions, ExtractRequest } from "./extractor.js";
import { EXTRACTORS } from "./extractors.js";

const GAME_SUBFOLDERS = ["data", "audio"];

export async function findArchive(dat: string, game: string | undefined, inputs: Inputs): Promise<string> {
  const isBareName = !/[\\/]/.test(dat);
  if ((!isBareName || game === undefined) && inputs.stat(dat)?.isFile()) return dat;
  if (!isBareName)
    throw new UsageError(
      `${dat} is not a file; pass a .dat, .pck, .bnk or .wem file, or its name and --game`,
    );
  const installation = await findInstallation(game);
  const ending = /\.(pck|bnk|wem)$/i.exec(dat)?.[0].toLowerCase();
  const data = ending ? joinAnyCase(installation.folder, "audio") : installation.data;
  const path = [dat, `${dat}.dat`].map((name) => joinAnyCase(data, name)).find((name) => inputs.stat(name));
  if (path !== undefined) return path;
  const names = (inputs.list(data) ?? [])
    .map(({ name }) => name)
    .filter((name) => name.toLowerCase().endsWith(ending ?? ".dat"));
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
function place(
  files: readonly ExtractedFile[],
  archive: ExtractRequest,
  out: string,
): Map<string, ExtractedFile> {
  const root = realLocation(out);
  const places = new Map<string, ExtractedFile>();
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

/** Unpacks entries of a game archive, given by path or by name, and an mpak into its `.msg` or `.tpl` files; or the sounds of a pack, bank or wem. */
export async function extract(dat: string, options: ExtractOptions): Promise<ExtractReport> {
  const { out, entries = [] } = options;
  if (statIfThere(out)?.isDirectory() === false)
    throw new UsageError(`--out ${out} is a file; choose a folder`);
  if (options.tpl && options.png)
    throw new UsageError("--tpl is for text, and --png for pictures; extract each by itself");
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
  const extractor = EXTRACTORS.find((row) => row.takes(request))!;
  if (options.wav && extractor !== soundsExtractor)
    throw new UsageError(`--wav serves only a .pck, .bnk or .wem, and ${name} is none`);
  if ((options.width ?? options.height ?? options.palette) !== undefined && extractor !== artExtractor)
    throw new UsageError(
      "--width, --height and --palette serve only --png with an entry such as tiles/0x08123400",
    );
  const files = await extractor.files(request);
  const places = place(files, request, out);

  writeExtracted(places, options, report);
  return report;
}
