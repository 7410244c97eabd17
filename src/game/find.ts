import { UsageError } from "../base/errors.js";
import { EXE_NAMES, type Installation, installationAt } from "./installation.js";

const EXES = Object.values(EXE_NAMES).join(" or ");

/** The game in the folder that `--game` names. */
export function installationIn(path: string): Installation {
  const found = installationAt(path);
  if (found) return found;
  throw new UsageError(`${path} is not the game's folder; pass --game the folder that holds ${EXES}`);
}

/** The given game, else the current folder's, else every copy in Steam's libraries. Never empty. */
export async function findInstallations(path?: string): Promise<Installation[]> {
  const here = path === undefined ? installationAt(".") : installationIn(path);
  if (here) return [here];
  const { findSteamInstallations } = await import("./steam.js");
  const found = findSteamInstallations();
  if (found.length > 0) return found;
  throw new UsageError(`no game here or in Steam's libraries; pass --game the folder that holds ${EXES}`);
}
