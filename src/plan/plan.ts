// The Plan: what the game is served, as plain data. `--out` saves it as plan.json.
import { statSync } from "node:fs";
import { naming } from "../errors.js";
import { layOutPck } from "../formats/pck.js";
import type { ZipEntry } from "../formats/zip-directory.js";
import { packEntry, rewriteZip } from "../formats/zip-rewrite.js";
import { type Archive, VERIFY_GAME_FILES } from "../game/archive.js";
import type { Piece } from "../files/assemble.js";
import { REPLACEMENTS_PACK, type Sound } from "./audio-journal.js";
import type { PlannedDll } from "./dll-journal.js";
import type { Change, Report } from "./report.js";
import type { Effects } from "./transaction.js";

export const PLAN_VERSION = 1;

export interface Plan {
  version: typeof PLAN_VERSION;
  game: Report["game"];
  /** The files that are replaced or added, relative to the game's `exe` folder. */
  files: string[];
  /** Bare names, in the order in which the game loads them. */
  packs: string[];
  banks: string[];
  dlls: PlannedDll[];
  changes: Change[];
}

/** A file that the game is served in place of its own, or beside them. */
export interface ServedFile {
  path: string;
  pieces(): Promise<Piece[]>;
}

function wholeFile(path: string): Piece & { length: number } {
  return { path, offset: 0, length: statSync(path).size };
}

async function archivePieces(archive: Archive, entries: Map<ZipEntry, Uint8Array>): Promise<Piece[]> {
  const packed = await Promise.all(
    Array.from(entries, async ([entry, bytes]) => [entry, await packEntry(entry, bytes)] as const),
  );
  const pieces = naming(
    archive.name,
    () => rewriteZip(archive.directory, new Map(packed)),
    VERIFY_GAME_FILES,
  );
  return pieces.map((piece) => (piece instanceof Uint8Array ? piece : { ...piece, path: archive.path }));
}

function replacementPieces(sounds: Sound[]): Piece[] {
  const { header, order } = layOutPck(
    sounds.map(({ id, language, file }) => {
      const piece = wholeFile(file.path);
      return { id, language, piece, size: piece.length };
    }),
  );
  return [header, ...order.map(({ piece }) => piece)];
}

export function servedFiles({ archives, audio }: Effects): ServedFile[] {
  const files: ServedFile[] = [];
  for (const [archive, entries] of archives)
    files.push({ path: `data/${archive.name}`, pieces: () => archivePieces(archive, entries) });
  for (const { name, file } of audio.files)
    files.push({ path: `audio/${name}`, pieces: () => Promise.resolve([wholeFile(file.path)]) });
  if (audio.sounds.size > 0) {
    files.push({
      path: `audio/${REPLACEMENTS_PACK}`,
      pieces: () => Promise.resolve(replacementPieces([...audio.sounds.values()])),
    });
  }
  return files;
}

export function toPlan(effects: Effects, { game, changes }: Report): Plan {
  const { files, sounds } = effects.audio;
  const namesOf = (kind: string): string[] =>
    files.filter((file) => file.kind === kind).map((file) => file.name);
  return {
    version: PLAN_VERSION,
    game,
    files: servedFiles(effects).map((file) => file.path),
    packs: [...namesOf("pack"), ...(sounds.size > 0 ? [REPLACEMENTS_PACK] : [])],
    banks: namesOf("bank"),
    dlls: effects.dlls,
    changes,
  };
}
