// Which file a name that was typed means: one on disk, one of the game's, or an entry of an archive.
import { basename, join } from "node:path";
import { type ByteSource, memorySource } from "../../../base/bytes.js";
import { bestEffort, UsageError } from "../../../base/errors.js";
import type { Inputs } from "../../../base/files/inputs.js";
import { byteOrder, foldName, joinAnyCase } from "../../../base/files/paths.js";
import { didYouMean } from "../../../base/text/phrases.js";
import { isFolderEntry } from "../../../formats/zip-directory.js";
import { Archive } from "../../../game/archive.js";
import { MODDABLE_ARCHIVE } from "../../../game/game.js";
import type { Installation } from "../../../game/installation.js";
import { findInstallation } from "../../../loader/config/find-game.js";

export interface Located {
  /** Such as `exe6.dat: exe6/rom.dic`. */
  name: string;
  source: ByteSource;
}

export interface GameFile {
  /** From the game's `exe` folder, with forward slashes. */
  name: string;
  path: string;
}

const GAME_SUBFOLDERS = ["data", "audio"];
const DEEPEST = 4;

const keyOf = (name: string): string => foldName(name.replaceAll("\\", "/").replace(/^(\.?\/)+/, ""));

/** Those of the items whose name is the typed one, or else ends in it. */
function matching<T extends { name: string }>(items: readonly T[], typed: string): T[] {
  const key = keyOf(typed);
  const exact = items.filter(({ name }) => keyOf(name) === key);
  return exact.length > 0 ? exact : items.filter(({ name }) => keyOf(name).endsWith(`/${key}`));
}

/** The exe, and everything in `data` and `audio`. */
export function gameFiles({ folder, exe }: Installation, inputs: Inputs): GameFile[] {
  const below = (name: string, path: string, depth: number): GameFile[] => {
    const stats = inputs.stat(path);
    if (stats?.isFile()) return [{ name, path }];
    if (!stats?.isDirectory() || depth > DEEPEST) return [];
    const names = (inputs.list(path) ?? []).map((entry) => entry.name).sort(byteOrder);
    return names.flatMap((child) => below(`${name}/${child}`, join(path, child), depth + 1));
  };
  const paths = [exe, ...GAME_SUBFOLDERS.map((name) => joinAnyCase(folder, name))];
  return paths.flatMap((path) => below(basename(path), path, 0));
}

function onlyOne<T>(found: readonly T[], typed: string, spell: (item: T) => string): T | undefined {
  if (found.length < 2) return found[0];
  const choices = found.map((item) => `\n  ${spell(item)}`);
  throw new UsageError(`more than one file is called "${typed}"; choose one:${choices.join("")}`);
}

function entryCalled(archives: readonly Archive[], typed: string): Located | undefined {
  const entries = archives.flatMap((archive) =>
    archive.directory.entries
      .filter((entry) => !isFolderEntry(entry))
      .map((entry) => ({ name: entry.name.replaceAll("\\", "/"), archive, entry })),
  );
  const found = onlyOne(matching(entries, typed), typed, ({ archive, name }) => `${archive.name} ${name}`);
  if (!found) return undefined;
  const { archive, entry, name } = found;
  return { name: `${archive.name}: ${name}`, source: memorySource(archive.read(entry)) };
}

export function locateEntry({ name, source }: Located, typed: string): Located {
  const archive = new Archive(basename(name), name, source);
  const found = entryCalled([archive], typed);
  if (found) return found;
  const names = archive.directory.entries.flatMap((entry) => [entry.name, basename(entry.name)]);
  throw new UsageError(
    `${archive.name} has no file "${typed}"${didYouMean(typed, names)}; name no entry to list them all`,
  );
}

export async function locateFile(typed: string, game: string | undefined, inputs: Inputs): Promise<Located> {
  const open = (path: string, name: string): Located => ({ name, source: inputs.open(path, name) });
  const isBareName = !/[\\/]/.test(typed);
  if ((!isBareName || game === undefined) && inputs.stat(typed)?.isFile()) return open(typed, typed);

  const files = gameFiles(await findGameFor(typed, game), inputs);
  const file = onlyOne(
    [...matching(files, typed), ...matching(files, `${typed}.dat`)],
    typed,
    ({ name }) => name,
  );
  if (file) return open(file.path, basename(file.name));

  const archives: Archive[] = [];
  for (const { name, path } of files.filter(({ path }) => MODDABLE_ARCHIVE.test(basename(path))))
    bestEffort(() => archives.push(new Archive(basename(name), path, inputs.open(path, name))));
  const entry = entryCalled(archives, typed);
  if (entry) return entry;
  if (inputs.stat(typed)?.isFile()) return open(typed, typed);
  const names = [
    ...files.flatMap(({ name }) => [name, basename(name)]),
    ...archives.flatMap(({ directory }) => directory.entries.map(({ name }) => name)),
  ];
  throw new UsageError(
    `the game has no file "${typed}"${didYouMean(typed, names)}; "jackin ls" lists its files`,
  );
}

async function findGameFor(typed: string, game: string | undefined): Promise<Installation> {
  try {
    return await findInstallation(game);
  } catch (error) {
    if (game !== undefined || !(error instanceof UsageError)) throw error;
    throw new UsageError(`${typed} is not a file, and to look for it in the game: ${error.message}`);
  }
}
