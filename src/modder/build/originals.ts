// The game's own version of what a block changes, where the build was given a game.
import { volumeOfArchive } from "../../game/installation.js";
import { ARCHIVES, type Into } from "./into.js";
import type { Build } from "./step.js";

/** Undefined where there is no game, or it is the other volume. Throws where the game should have it, and does not. */
export function originalOf({ game }: Build, { archive, entry }: Into): Buffer | undefined {
  if (!game || (volumeOfArchive(archive) ?? game.volume) !== game.volume) return undefined;
  const opened = game.archive(archive);
  return opened.read(opened.file(entry));
}

/** For a toolchain whose outputs depend on the originals. */
export function identityOfOriginals({ game }: Build): string {
  return game ? ARCHIVES.map((name) => game.archiveIdentity(name)).join() : "";
}

export const placeText = ({ archive, entry }: Into): string => `${archive}: ${entry}`;
