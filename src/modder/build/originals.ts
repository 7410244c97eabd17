// The game's own version of what a block changes, where the build was given a game.
import type { ZipEntry } from "../../formats/zip-directory.js";
import { volumeOfArchive } from "../../game/installation.js";
import { ARCHIVES, type Into } from "./into.js";
import type { Build } from "./step.js";

/** Undefined where there is no game, or it is the other volume. Throws where the game should have it, and does not. */
export function entryInGame({ game }: Build, { archive, entry }: Into): ZipEntry | undefined {
  const hasArchive = game && (volumeOfArchive(archive) ?? game.volume) === game.volume;
  return hasArchive ? game.archive(archive).file(entry) : undefined;
}

export function originalOf(build: Build, place: Into): Buffer | undefined {
  const entry = entryInGame(build, place);
  return entry && build.game!.archive(place.archive).read(entry);
}

/** For a toolchain whose outputs depend on the originals. */
export function identityOfOriginals({ game }: Build): string {
  return game ? ARCHIVES.map((name) => game.archiveIdentity(name)).join() : "";
}

export const placeText = ({ archive, entry }: Into): string => `${archive}: ${entry}`;
