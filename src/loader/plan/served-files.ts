// The files that the game is served in place of its own, or beside them.
import { createHash } from "node:crypto";
import { naming } from "../../base/errors.js";
import type { Piece } from "../../base/files/assemble.js";
import type { Inputs } from "../../base/files/inputs.js";
import { packageVersion } from "../../base/package.js";
import { layOutPck } from "../../formats/pck.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import { packEntry, rewriteZip } from "../../formats/zip-rewrite.js";
import { type Archive, VERIFY_GAME_FILES } from "../../game/archive.js";
import { type AudioFile, REPLACEMENTS_PACK, type Sound } from "./audio-journal.js";
import type { Effects } from "./transaction.js";

export interface ServedFile {
  /** Relative to the game's `exe` folder. */
  path: string;
  /** Equal keys mean equal contents. */
  key: string;
  /** The mod's own file, where that can be served as it is. */
  original?: string;
  pieces(): Promise<Piece[]>;
}

function keyOf(parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256").update(packageVersion());
  for (const part of parts) hash.update(`\0${part.length}\0`).update(part);
  return hash.digest("hex").slice(0, 32);
}

function archiveFile(archive: Archive, entries: Map<ZipEntry, Uint8Array>, inputs: Inputs): ServedFile {
  const changed = [...entries].sort(([a], [b]) => a.offset - b.offset);
  return {
    path: `data/${archive.name}`,
    key: keyOf([
      inputs.identityOf(archive.path),
      ...changed.flatMap(([entry, bytes]) => [entry.name, bytes]),
    ]),
    async pieces() {
      const packed = await Promise.all(
        changed.map(async ([entry, bytes]) => [entry, await packEntry(entry, bytes)] as const),
      );
      const pieces = naming(
        archive.name,
        () => rewriteZip(archive.directory, new Map(packed)),
        VERIFY_GAME_FILES,
      );
      return pieces.map((piece) => (piece instanceof Uint8Array ? piece : { ...piece, path: archive.path }));
    },
  };
}

function audioFile({ name, file }: AudioFile, inputs: Inputs): ServedFile {
  const whole = file.current();
  return {
    path: `audio/${name}`,
    key: keyOf([inputs.identityOf(whole.path)]),
    original: whole.path,
    pieces: () => Promise.resolve([whole]),
  };
}

function replacementsFile(replaced: Sound[], inputs: Inputs): ServedFile {
  const sounds = replaced.map(({ id, language, file }) => {
    const piece = file.current();
    return { id, language, piece, size: piece.length };
  });
  return {
    path: `audio/${REPLACEMENTS_PACK}`,
    key: keyOf(sounds.map(({ id, language, piece }) => `${id} ${language} ${inputs.identityOf(piece.path)}`)),
    pieces() {
      const { header, order } = layOutPck(sounds);
      return Promise.resolve([header, ...order.map(({ piece }) => piece)]);
    },
  };
}

export function servedFiles({ archives, audio }: Effects, inputs: Inputs): ServedFile[] {
  return [
    ...Array.from(archives, ([archive, entries]) => archiveFile(archive, entries, inputs)),
    ...audio.files.map((file) => audioFile(file, inputs)),
    ...(audio.sounds.size > 0 ? [replacementsFile([...audio.sounds.values()], inputs)] : []),
  ];
}
