// Puts a backup's files back. Each is replaced in one step, and a note lets the next process finish after a kill.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { bestEffort, JackinError } from "../../base/errors.js";
import { sweepTemporaries, writeAtomically } from "../../base/files/atomic.js";
import { Inputs } from "../../base/files/inputs.js";
import { remove } from "../../base/files/move.js";
import { isWithin, realLocation, splitInside } from "../../base/files/paths.js";
import { statIfThere } from "../../base/files/stamp.js";
import { isSoundSave } from "../../formats/save.js";
import { addBackup } from "./back-up.js";
import {
  type AccountFolder,
  accountFolders,
  type FoundSaves,
  readSaves,
  type Save,
  type SavesOf,
} from "./steam-saves.js";
import { type BackedUpFile, type Backup, type BackupStore, keyOfSave, sha256Of } from "./store.js";

export interface Restoration {
  id: string;
  /** The backup that holds what was replaced. Absent where there were no saves. */
  replaced?: string;
  /** As the backup lists them. */
  restored: string[];
  /** `damaged`: its checksum fails, and the save in its place is good. `no-account`: Steam lacks its account here. */
  skipped: { file: string; because: "damaged" | "no-account" }[];
}

type Note = Pick<Restoration, "id" | "replaced">;

interface Step {
  file: BackedUpFile;
  folder: AccountFolder;
  target: string;
  /** What lies there now. */
  present?: Save;
}

export const noteOfRestore = (store: BackupStore): string =>
  join(store.folder, `restoring-${store.volume.toLowerCase()}.json`);

/** Where the file came from, or else its account's folder in a Steam that has taken that one's place. */
function folderFor(
  file: BackedUpFile,
  backup: Backup,
  folders: readonly AccountFolder[],
): AccountFolder | undefined {
  const own = folders.filter(({ account }) => account === file.account);
  const isClaimed = ({ steam, account }: AccountFolder): boolean =>
    backup.files.some((other) => other.steam === steam && other.account === account);
  return own.find(({ steam }) => steam === file.steam) ?? own.find((folder) => !isClaimed(folder));
}

function planSteps(
  store: BackupStore,
  backup: Backup,
  folders: AccountFolder[],
  { saves, unread }: FoundSaves,
): { steps: Step[]; skipped: Restoration["skipped"] } {
  const present = new Map(saves.map((save) => [keyOfSave(save), save]));
  const steps: Step[] = [];
  const skipped: Restoration["skipped"] = [];
  for (const file of backup.files) {
    store.read(backup, file);
    const folder = folderFor(file, backup, folders);
    const save = folder && present.get(keyOfSave({ ...folder, name: file.name }));
    if (!folder) skipped.push({ file: file.path, because: "no-account" });
    else if (file.isDamaged && save && isSoundSave(save.name, save.bytes))
      skipped.push({ file: file.path, because: "damaged" });
    else steps.push({ file, folder, target: join(folder.remote, ...splitInside(file.name)!), present: save });
  }
  const inTheWay = unread.find(({ path }) => steps.some(({ target }) => isWithin(path, target)));
  if (inTheWay)
    throw new JackinError(
      `a save that cannot be backed up is not replaced, so nothing was changed: ${inTheWay.cause}`,
    );
  return { steps, skipped };
}

function carryOut(store: BackupStore, backup: Backup, steps: readonly Step[]): void {
  for (const { file, folder, target, present } of steps) {
    if (present && sha256Of(present.bytes) === file.sha256) continue;
    const [remote, real] = [realLocation(folder.remote), realLocation(target)];
    // The draft lies beside `remote`, since Steam Cloud would upload one that a kill left inside.
    // A save that is a link may lie on another drive, which no rename from there reaches.
    const draftBeside = isWithin(remote, real) ? remote : real;
    sweepTemporaries(dirname(draftBeside));
    writeAtomically(target, store.read(backup, file), { draftBeside });
  }
}

/** Call with the store locked. `mods` are those that the present saves were last played with. */
export function restore(store: BackupStore, game: SavesOf, backup: Backup, mods?: string[]): Restoration {
  const inputs = new Inputs();
  const folders = accountFolders(game, inputs);
  const found = readSaves(folders, inputs);
  const { steps, skipped } = planSteps(store, backup, folders, found);
  if (steps.length === 0 && skipped.length > 0 && skipped.every(({ because }) => because === "no-account"))
    throw new JackinError(
      `Steam has no folder here for the account ${backup.files[0]!.account}, whose saves ${backup.id} holds; sign in to Steam with it once, and restore again`,
    );
  const occasion = { reason: "before-restore", mods, spared: backup } as const;
  const replaced = found.saves.length > 0 ? addBackup(store, found, occasion).id : undefined;
  const note: Note = { id: backup.id, replaced };
  writeAtomically(noteOfRestore(store), JSON.stringify(note));
  let failure: string | undefined;
  bestEffort(
    () => carryOut(store, backup, steps),
    (cause) => (failure = cause),
  );
  // After a failure too: the player is told, and would not expect some later launch to change their saves.
  remove(noteOfRestore(store));
  if (failure !== undefined) {
    const kept = replaced ? `, and what you had is in the backup ${replaced}` : "";
    throw new JackinError(`${failure}. Some saves may be restored already${kept}. Restore again to finish`);
  }
  return { ...note, restored: steps.map(({ file }) => file.path), skipped };
}

function readNote(path: string): Partial<Note> {
  try {
    return (JSON.parse(readFileSync(path, "utf8")) as Note | null) ?? {};
  } catch {
    return {};
  }
}

export interface LateRestore {
  id: string;
  /** Why it could not be finished. It is not tried again, or it would stand in the way of every backup. */
  failure?: string;
}

/** Call with the store locked. A save that has changed since the kill stays. Undefined where none was left. */
export function finishInterruptedRestore(store: BackupStore, game: SavesOf): LateRestore | undefined {
  const path = noteOfRestore(store);
  if (!statIfThere(path)) return undefined;
  const note = readNote(path);
  const [backup, replaced] = [note.id, note.replaced].map((id) =>
    store.list().find((found) => found.id === id),
  );
  const outcome: LateRestore | undefined = backup && { id: backup.id };
  const finish = (backup: Backup): void => {
    const inputs = new Inputs();
    const folders = accountFolders(game, inputs);
    const { steps } = planSteps(store, backup, folders, readSaves(folders, inputs));
    const sums = new Map(replaced?.files.map((file) => [keyOfSave(file), file.sha256]));
    carryOut(
      store,
      backup,
      steps.filter(({ present }) => !present || sums.get(keyOfSave(present)) === sha256Of(present.bytes)),
    );
  };
  if (backup)
    bestEffort(
      () => finish(backup),
      (cause) => (outcome!.failure = cause),
    );
  remove(path);
  return outcome;
}
