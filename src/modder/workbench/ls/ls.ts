import { naming, UsageError } from "../../../base/errors.js";
import { Inputs } from "../../../base/files/inputs.js";
import { VERIFY_GAME_FILES } from "../../../game/archive.js";
import { findInstallation } from "../../../loader/config/find-game.js";
import type { ListedEntry, Lister } from "./lister.js";
import { LISTERS } from "./listers.js";
import { gameFiles, locateEntry, locateFile } from "./locate.js";

export interface ListFilesOptions {
  /** The game whose files are listed, or whose file a bare name such as `exe6.dat` means. */
  game?: string;
  /** A file in the archive, such as `exe6/rom.dic`, to list in its place. */
  entry?: string;
}

export interface Listing {
  /** Null for the game's own list of files. */
  file: string | null;
  /** `game`, or the kind of the file. */
  kind: string;
  entries: ListedEntry[];
  /** Present where a part of the file could not be listed. */
  warnings?: string[];
}

const GAME: Pick<Lister, "kind" | "noun" | "columns"> = {
  kind: "game",
  noun: ["file", "files"],
  columns: [{ key: "size" }, { key: "name" }],
};

/** What a ROM holds is listed in the file beside it. */
const listOf = (name: string): string => name.replace(/\.srl$/i, ".dic");

/** How a listing is shown. */
export const layoutOf = ({ kind }: Listing): typeof GAME => LISTERS.find((row) => row.kind === kind) ?? GAME;

/** Lists what a file holds, given by its path, by its name in the game or as `DAT: ENTRY`. With none, the game's files. */
export async function listFiles(file?: string, options: ListFilesOptions = {}): Promise<Listing> {
  const inputs = new Inputs();
  if (file === undefined) {
    const files = gameFiles(await findInstallation(options.game), inputs);
    const entries = files.map(({ name, path }) => ({ name, size: Number(inputs.stat(path)?.size ?? 0) }));
    return { file: null, kind: GAME.kind, entries };
  }
  const [, outer = file, entry = options.entry] = /^(.*\.dat):\s*(.+)?$/i.exec(file) ?? [];
  const located = await locateFile(listOf(outer), options.game, inputs);
  const { name, source } = entry === undefined ? located : locateEntry(located, listOf(entry));
  const lister = LISTERS.find(({ ending }) => name.toLowerCase().endsWith(ending));
  if (!lister) {
    const endings = LISTERS.map(({ ending }) => ending).join(", ");
    throw new UsageError(
      `${name} is not a kind of file that can be listed; name one that ends in ${endings}`,
    );
  }
  const warnings: string[] = [];
  const about = { name, warn: (text: string) => void warnings.push(text) };
  const entries = naming(
    name,
    () => lister.list(source, about),
    `if it is the game's own, ${VERIFY_GAME_FILES}`,
  );
  return { file: name, kind: lister.kind, entries, ...(warnings.length > 0 && { warnings }) };
}
