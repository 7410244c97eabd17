import { UsageError } from "../base/errors.js";
import { EXE_NAMES, type Installation, installationAt } from "./installation.js";

/** The given game, else the current folder's, else every copy in Steam's libraries. Never empty. */
export async function findInstallations(path?: string): Promise<Installation[]> {
  const here = installationAt(path ?? ".");
  if (here) return [here];
  const exeNames = Object.values(EXE_NAMES).join(" or ");
  if (path !== undefined)
    throw new UsageError(`${path} is not the game's folder; pass --game the folder that holds ${exeNames}`);
  const { findSteamInstallations } = await import("./steam.js");
  const found = findSteamInstallations();
  if (found.length > 0) return found;
  throw new UsageError(`no game here or in Steam's libraries; pass --game the folder that holds ${exeNames}`);
}
