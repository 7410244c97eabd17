// Which games a command works on, and whether they can be changed now.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { explain, isExpected, isSystemError, JackinError } from "../../base/errors.js";
import { temporaryBeside } from "../../base/files/atomic.js";
import { discard } from "../../base/files/move.js";
import { isProgramRunning } from "../../base/files/running.js";
import { findInstallations } from "../../game/find.js";
import { type Installation, installationAt, type Profile } from "../../game/installation.js";
import { configuredGameAt } from "../../loader/config/find-game.js";
import { HOME, locate } from "./layout.js";
import { otherGameAt } from "./other-game.js";
import { ownRelease } from "./payload.js";
import { holds } from "./set-aside.js";

export interface TargetOptions {
  /** By default the current folder's game, else the one that this jackin lies beside, else all of Steam's. */
  game?: string;
  /** The exe of a game other than the Legacy Collection, in place of `game`. */
  exe?: string;
}

export interface ChangeOptions extends TargetOptions {
  /** Asked for each game before anything changes. By default the answer is yes. */
  confirm?: (game: { volume: Profile; folder: string }) => boolean | Promise<boolean>;
}

export interface Outcome {
  volume: Profile;
  folder: string;
  status: "done" | "unchanged" | "declined" | "failed";
  /** What happened to other programs' files, or why it failed. */
  notes: string[];
}

const gameAt = (path: string): Installation | undefined => installationAt(path) ?? configuredGameAt(path);

export async function findTargets({ game, exe }: TargetOptions): Promise<Installation[]> {
  if (exe !== undefined) return [otherGameAt(exe)];
  const near = game === undefined ? (gameAt(".") ?? gameAt(ownRelease() ?? ".")) : gameAt(game);
  return near ? [near] : findInstallations(game);
}

/** Tries it, because `access` ignores Windows' access lists. */
export function isWritable(folder: string): boolean {
  const probe = temporaryBeside(join(folder, "probe"));
  try {
    writeFileSync(probe, "");
  } catch (error) {
    if (isSystemError(error) && ["EACCES", "EPERM", "EROFS"].includes(error.code)) return false;
    throw error;
  }
  discard(probe);
  return true;
}

function checkChangeable({ folder, exe }: Installation): void {
  if (isProgramRunning(exe)) throw new JackinError("the game is running; close it and try again");
  if (!isWritable(folder))
    throw new JackinError(
      "the folder is read-only; make it writable, or on Windows run this as administrator",
    );
  const home = locate(folder, HOME);
  if (holds(home, "src") && holds(home, "package.json"))
    throw new JackinError(`${home} holds source code, and jackin needs that name; move it elsewhere`);
}

/** `change` gives its notes, or undefined where there was nothing to do. One game's failure spares the others. */
export async function changeEach(
  games: readonly Installation[],
  { confirm }: ChangeOptions,
  change: (game: Installation) => string[] | undefined,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const game of games) {
    const place = { volume: game.volume, folder: game.folder };
    if (confirm && !(await confirm(place))) {
      outcomes.push({ ...place, status: "declined", notes: [] });
      continue;
    }
    try {
      checkChangeable(game);
      const notes = change(game);
      outcomes.push({ ...place, status: notes ? "done" : "unchanged", notes: notes ?? [] });
    } catch (error) {
      if (!isExpected(error)) throw error;
      outcomes.push({ ...place, status: "failed", notes: [explain(error)] });
    }
  }
  return outcomes;
}
