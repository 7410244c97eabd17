// A volume's saves as they lie in Steam's folders, for every account.
import { join, resolve } from "node:path";
import { bestEffort } from "../../base/errors.js";
import type { Inputs } from "../../base/files/inputs.js";
import { byteOrder, foldName, realLocation } from "../../base/files/paths.js";
import type { Installation, Volume } from "../../game/installation.js";
import { STEAM_APPS, steamRoots } from "../../game/steam.js";

/** A real save has some 30 KB. */
const LARGEST_SAVE = 16 * 2 ** 20;
const DEEPEST_FOLDER = 4;

export interface SavesOf {
  volume: Volume;
  /** Absent where the game is not installed. */
  installation?: Installation;
}

export interface Account {
  /** The number that names its folder in `userdata`. */
  account: string;
  /** Steam's folder, as `steamKey` spells it. One account may have saves in two Steams. */
  steam: string;
}

export interface AccountFolder extends Account {
  /** It need not exist. */
  remote: string;
}

export interface Save extends Account {
  /** Within `remote`, with forward slashes. */
  name: string;
  bytes: Buffer;
}

/** The same under Wine as on the Linux around it. */
const steamKey = (root: string): string => foldName(root.replaceAll("\\", "/").replace(/^z:/i, ""));

export function accountFolders({ volume, installation }: SavesOf, inputs: Inputs): AccountFolder[] {
  // A game in Steam's first library lies in <Steam>/steamapps/common/<game>/exe.
  const above = installation ? [resolve(installation.folder, "../../../..")] : [];
  const roots = [...steamRoots(), ...above].filter((root) => {
    let isThere = false;
    bestEffort(() => (isThere = inputs.stat(join(root, "userdata"))?.isDirectory() === true));
    return isThere;
  });
  const distinct = new Map(roots.map(realLocation).map((root) => [steamKey(root), root]));
  return [...distinct].flatMap(([steam, root]) =>
    inputs
      .subfolders(join(root, "userdata"))
      .filter((account) => /^\d+$/.test(account))
      .sort(byteOrder)
      .map((account) => ({
        account,
        steam,
        remote: join(root, "userdata", account, String(STEAM_APPS[volume]), "remote"),
      })),
  );
}

export interface FoundSaves {
  saves: Save[];
  /** Files and folders that could not be read. They keep no other save from its backup. */
  unread: { path: string; cause: string }[];
}

export function readSaves(folders: readonly AccountFolder[], inputs: Inputs): FoundSaves {
  const found: FoundSaves = { saves: [], unread: [] };
  const visit = (folder: AccountFolder, parts: string[]): void => {
    const { account, steam, remote } = folder;
    const path = join(remote, ...parts);
    const read = (): void => {
      const stats = inputs.stat(path);
      if (stats?.isFile() && parts.length > 0)
        found.saves.push({
          account,
          steam,
          name: parts.join("/"),
          bytes: inputs.read(path, path, LARGEST_SAVE),
        });
      if (!stats?.isDirectory() || parts.length > DEEPEST_FOLDER) return;
      const names = (inputs.list(path) ?? []).map(({ name }) => name);
      for (const name of names.sort(byteOrder)) visit(folder, [...parts, name]);
    };
    bestEffort(read, (cause) => found.unread.push({ path, cause }));
  };
  for (const folder of folders) visit(folder, []);
  return found;
}
