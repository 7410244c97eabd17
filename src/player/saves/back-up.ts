import { backupsToRemove } from "./retention.js";
import type { FoundSaves, Save } from "./steam-saves.js";
import { type Backup, type BackupStore, keyOfSave, type Reason, sha256Of } from "./store.js";

/** The newest backup, if it holds just these saves. */
export function backupOf(store: BackupStore, saves: readonly Save[]): Backup | undefined {
  const [newest] = store.list();
  const sums = new Map(newest?.files.map((file) => [keyOfSave(file), file.sha256]));
  const isSame =
    sums.size === saves.length && saves.every((save) => sums.get(keyOfSave(save)) === sha256Of(save.bytes));
  return newest && isSame && store.isIntact(newest) ? newest : undefined;
}

export interface Occasion {
  reason: Reason;
  mods?: string[];
  /** One that must not make room for the new one. */
  spared?: Backup;
}

/** Call with the store locked. */
export function addBackup(store: BackupStore, found: FoundSaves, { reason, mods, spared }: Occasion): Backup {
  const backup = store.add(found, reason, mods);
  for (const old of backupsToRemove(store.list())) if (old.id !== spared?.id) store.remove(old);
  return backup;
}
