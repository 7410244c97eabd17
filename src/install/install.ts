import { existsSync, mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { remove, sweepTemporaries, writeAtomically } from "../files/atomic.js";
import { foldName } from "../files/paths.js";
import type { Installation } from "../game/installation.js";
import {
  FILE_LIST,
  locate,
  LUA,
  type Payload,
  PROXY,
  readFileList,
  readIfPresent,
  UNINSTALLED_NOTE,
} from "./layout.js";
import { ownerOf } from "./owner.js";
import { loadPayload } from "./payload.js";
import { keepAsOriginal, retireChaudloader } from "./set-aside.js";
import { type ChangeOptions, changeEach, findTargets, type Outcome } from "./targets.js";

export interface InstallOptions extends ChangeOptions {
  /** An unzipped release to install, instead of this copy of jackin. */
  from?: string;
  onProgress?: (step: string) => void;
}

function removeObsolete(folder: string, payload: Payload): void {
  const wanted = new Set([...payload.keys()].map(foldName));
  for (const path of [...Object.keys(readFileList(folder)?.files ?? {}), UNINSTALLED_NOTE])
    if (!wanted.has(foldName(path))) remove(locate(folder, path));
}

/** After any step the game still starts and a second run finishes the job. */
function installInto({ folder, mods }: Installation, payload: Payload): string[] | undefined {
  // Files that are right stay untouched, which lets the node.exe beside the game run this.
  const stale = new Set(
    [...payload].filter(([path, bytes]) => !readIfPresent(folder, path)?.equals(bytes)).map(([path]) => path),
  );
  const write = (path: string): void => {
    if (stale.has(path)) writeAtomically(locate(folder, path), payload.get(path)!);
  };
  const notes = retireChaudloader(folder, payload);
  const proxyOwner = ownerOf(folder, PROXY, payload);

  // Without the proxy, the game cannot load a mixture of two versions.
  if (stale.size > 0 && proxyOwner === "jackin") {
    remove(locate(folder, PROXY));
    stale.add(PROXY);
  }
  for (const parent of new Set([...payload.keys()].map((path) => dirname(locate(folder, path)))))
    sweepTemporaries(parent);
  removeObsolete(folder, payload);
  if (!existsSync(mods)) mkdirSync(mods);

  // An older lua54.dll is known as ours only by the older list, so it is replaced first.
  if (ownerOf(folder, LUA, payload) === "other") notes.push(...keepAsOriginal(folder, LUA));
  const first = [LUA, FILE_LIST];
  for (const path of new Set([...first, ...payload.keys()])) if (path !== PROXY) write(path);
  if (proxyOwner === "other") notes.push(...keepAsOriginal(folder, PROXY));
  write(PROXY);
  return stale.size > 0 || notes.length > 0 ? notes : undefined;
}

/** Installs, upgrades or mends jackin. A failure in a game's folder is in its outcome. */
export async function install(options: InstallOptions = {}): Promise<Outcome[]> {
  const games = await findTargets(options);
  let payload: Payload | undefined;
  return changeEach(games, options, (game) =>
    installInto(game, (payload ??= loadPayload(options.from, options.onProgress))),
  );
}
