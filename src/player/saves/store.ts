// The backups on disk. Each is a plain folder, which a player can also copy from by hand, with a backup.json.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bestEffort, JackinError, naming } from "../../base/errors.js";
import { sweepTemporaries, temporaryBeside, writeAtomically } from "../../base/files/atomic.js";
import { withLock } from "../../base/files/lock.js";
import { discard, rename } from "../../base/files/move.js";
import { namesIn, splitInside } from "../../base/files/paths.js";
import { unixFolderIn, unixHome } from "../../base/files/unix-side.js";
import { isSoundSave } from "../../formats/save.js";
import { type Volume, VOLUMES } from "../../game/installation.js";
import { FLATPAK_HOME, STEAM_APPS } from "../../game/steam.js";
import { stateFolder } from "../../loader/config/state-folder.js";
import type { Account, FoundSaves, Save } from "./steam-saves.js";

const VERSION = 1;
const DESCRIPTION = "backup.json";
const ID = /^vol[12]-\d{8}-\d{6}(-\d+)?$/;

export const REASONS = ["first", "mods-changed", "daily", "manual", "before-restore"] as const;
export type Reason = (typeof REASONS)[number];

export interface BackedUpFile extends Account {
  name: string;
  /** Within the backup's folder. */
  path: string;
  sha256: string;
  /** Whether the game's own checksum fails. */
  isDamaged: boolean;
}

interface Description {
  volume: Volume;
  /** Counts up, since a clock can be set back. */
  number: number;
  time: string;
  reason: Reason;
  /** What the saves were last played with. Absent where that is not known. */
  mods?: string[];
  files: BackedUpFile[];
  /** For each file or folder that is left out, its path and why it could not be read. */
  unread?: string[];
}

export interface Backup extends Description {
  id: string;
  folder: string;
}

export const sha256Of = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** Equal for the same save, whatever it holds. */
export const keyOfSave = ({ steam, account, name }: Account & { name: string }): string =>
  [steam, account, name].join("\0");

/** Proton's own state folder lies among Steam's files and goes with the game, so Linux's is used. */
function ownFolder(): string {
  const home = process.platform === "win32" && !process.env.JACKIN_STATE_DIR ? unixHome() : undefined;
  const state = home && join(unixFolderIn("XDG_STATE_HOME") ?? join(home, ".local", "state"), "jackin");
  return join(state ?? stateFolder(), "saves");
}

/** The game sees another home folder inside Flatpak than a command does outside. */
function flatpakFolders(): string[] {
  const home = process.env.JACKIN_STATE_DIR ? undefined : unixHome();
  return home ? [join(home, FLATPAK_HOME, ".local", "state", "jackin", "saves")] : [];
}

function isBackedUpFile(file: Partial<BackedUpFile> | null): boolean {
  const { account, steam, name, path, sha256 } = file ?? {};
  const isInside = (text: unknown): boolean => typeof text === "string" && !!splitInside(text)?.length;
  return (
    [account, steam, sha256].every((text) => typeof text === "string") && isInside(name) && isInside(path)
  );
}

/** Undefined where it is damaged, or a later release's. Such a folder is left alone. */
function readBackup(folder: string, id: string): Backup | undefined {
  let stored: (Partial<Description> & { version?: number }) | null;
  try {
    stored = JSON.parse(
      readFileSync(join(folder, DESCRIPTION), "utf8").replace(/^\ufeff/, ""),
    ) as Partial<Description> | null;
  } catch {
    return undefined;
  }
  const { version, volume, number, time, reason, mods, files, unread } = stored ?? {};
  const isWhole =
    version === VERSION &&
    VOLUMES.includes(volume!) &&
    REASONS.includes(reason!) &&
    Number.isInteger(number) &&
    !Number.isNaN(Date.parse(time!)) &&
    [mods, unread].every(
      (texts = []) => Array.isArray(texts) && texts.every((text) => typeof text === "string"),
    ) &&
    Array.isArray(files) &&
    files.every(isBackedUpFile);
  return isWhole ? ({ id, folder, volume, number, time, reason, mods, files, unread } as Backup) : undefined;
}

/** As they lie in Steam's `userdata`. An account's saves in a second Steam get a number. */
function pathsFor(saves: readonly Save[], volume: Volume): string[] {
  return saves.map(({ account, steam, name }) => {
    const steams = [...new Set(saves.filter((save) => save.account === account).map((save) => save.steam))];
    const rank = steams.indexOf(steam);
    return `${account}${rank > 0 ? `-${rank + 1}` : ""}/${STEAM_APPS[volume]}/remote/${name}`;
  });
}

export class BackupStore {
  readonly folder = ownFolder();

  constructor(readonly volume: Volume) {}

  /** For whatever reads the backups or the saves in order to change either. */
  locked<T>(task: () => T): T {
    return withLock([this.folder], task);
  }

  /** Newest first. */
  list(): Backup[] {
    const [own = [], ...others] = [...new Set([this.folder, ...flatpakFolders()])].map((folder) =>
      namesIn(folder)
        .filter((name) => ID.test(name))
        .flatMap((id) => readBackup(join(folder, id), id) ?? [])
        .filter(({ volume }) => volume === this.volume),
    );
    return [...own, ...others.flat()].sort((a, b) => b.number - a.number || b.time.localeCompare(a.time));
  }

  /** However the process ends, the backup is whole or absent. */
  add({ saves, unread }: FoundSaves, reason: Reason, mods: string[] | undefined): Backup {
    const { volume } = this;
    const time = new Date().toISOString();
    const stem = `${volume.toLowerCase()}-${time.slice(0, 19).replace(/[-:]/g, "").replace("T", "-")}`;
    const taken = namesIn(this.folder);
    let id = stem;
    for (let number = 2; taken.includes(id); number++) id = `${stem}-${number}`;

    const paths = pathsFor(saves, volume);
    const files = saves.map(({ bytes, ...save }, index) => ({
      ...save,
      path: paths[index]!,
      sha256: sha256Of(bytes),
      isDamaged: isSoundSave(save.name, bytes) === false,
    }));
    const description = {
      volume,
      number: (this.list()[0]?.number ?? 0) + 1,
      time,
      reason,
      mods,
      files,
      unread: unread.length > 0 ? unread.map(({ cause }) => cause) : undefined,
    };
    const folder = join(this.folder, id);
    const draft = temporaryBeside(folder);
    sweepTemporaries(this.folder);
    try {
      saves.forEach(({ bytes }, index) => writeAtomically(join(draft, paths[index]!), bytes));
      const text = JSON.stringify({ version: VERSION, ...description }, undefined, 2);
      writeAtomically(join(draft, DESCRIPTION), `${text}\n`);
      naming(folder, () => rename(draft, folder));
    } finally {
      discard(draft);
    }
    return { id, folder, ...description };
  }

  /** Throws unless the file is as it was copied. */
  read({ id, folder }: Backup, { path, sha256 }: BackedUpFile): Buffer {
    const remedy = "choose another backup";
    const bytes = naming(join(folder, path), () => readFileSync(join(folder, path)), remedy);
    if (sha256Of(bytes) === sha256) return bytes;
    throw new JackinError(`${join(folder, path)} has changed since the backup ${id} was made; ${remedy}`);
  }

  isIntact(backup: Backup): boolean {
    return bestEffort(() => backup.files.forEach((file) => this.read(backup, file)));
  }

  /** A half-removed one would still be listed, so it gets another name first. */
  remove({ folder }: Backup): void {
    const doomed = temporaryBeside(folder);
    if (bestEffort(() => rename(folder, doomed))) discard(doomed);
  }
}
