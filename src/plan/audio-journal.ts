import { posix } from "node:path";
import { FormatError, JackinError } from "../errors.js";
import { foldName } from "../files/paths.js";
import { LANGUAGES, type PckSound, readPckSounds } from "../formats/pck.js";
import type { ModFile } from "../mods/folder.js";
import { byteSize } from "../text/phrases.js";
import type { Journal, ModScope } from "./journal.js";
import type { Edit } from "./ledger.js";

/** The pack that holds every replaced sound. */
export const REPLACEMENTS_PACK = "chaudloader.pck";

const GAME_BANKS =
  "Init Global Vol1Global Vol2Global Voice1 DLC1 DLC2 EXE1 EXE2 EXE3 EXE4 EXE5 EXE6 chaudloader";
const RESERVED_NAMES = {
  pack: ["Vol1.pck", "Vol2.pck", "DLC1.pck", "DLC2.pck", REPLACEMENTS_PACK],
  bank: GAME_BANKS.split(" ").map((stem) => `${stem}.bnk`),
};

export interface AudioFile {
  kind: "pack" | "bank";
  /** The game asks for it by this bare name. */
  name: string;
  mod: string;
  file: ModFile;
}

export interface Sound {
  id: number;
  language: number;
  file: ModFile;
}

/** Audio in load order. Only paths are held, never contents. */
export class Audio {
  readonly files: AudioFile[] = [];
  readonly sounds = new Map<string, Sound>();
}

function soundName({ id, language }: { id: number; language: number }): string {
  return `sound ${id} (${LANGUAGES[language] ?? `language ${language}`})`;
}

const wholeSound = (resource: string): Edit => ({ resource, unit: "whole", changed: [0, 1] });

/** The header is read only to find conflicts; whether the pack plays is for the game to judge. */
function soundsInPack(file: ModFile, { warn }: ModScope): PckSound[] {
  try {
    return readPckSounds(file.source);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    warn(
      `${file.name} cannot be read as a pack (${error.message}), so its conflicts are unknown and the game may refuse it; download or build it again`,
    );
    return [];
  }
}

export class AudioJournal implements Journal {
  private readonly added = new Audio();
  private readonly packSounds = new Map<AudioFile, Edit[]>();

  constructor(
    private readonly committed: Audio,
    private readonly scope: ModScope,
  ) {}

  get isEmpty(): boolean {
    return this.added.files.length === 0 && this.added.sounds.size === 0;
  }

  load(kind: AudioFile["kind"], file: ModFile): void {
    const name = posix.basename(file.name);
    const isSame = (other: string): boolean => foldName(other) === foldName(name);
    if (RESERVED_NAMES[kind].some(isSame))
      throw new JackinError(`the name ${name} is reserved for the game; rename the file`);
    const taken = [...this.committed.files, ...this.added.files].find((other) => isSame(other.name));
    if (taken)
      throw new JackinError(`a file named ${name} is already being loaded by ${taken.mod}; rename this one`);

    const loaded = { kind, name, mod: this.scope.mod, file };
    const sounds = kind === "pack" ? soundsInPack(file, this.scope) : [];
    this.packSounds.set(loaded, sounds.map(soundName).map(wholeSound));
    this.added.files.push(loaded);
  }

  replace(sound: Sound): void {
    const name = soundName(sound);
    if (!this.added.sounds.has(name)) this.scope.budget.charge(1024);
    this.added.sounds.set(name, sound);
  }

  commit(): void {
    for (const loaded of this.added.files) {
      this.committed.files.push(loaded);
      this.scope.record(
        loaded.kind,
        `audio/${loaded.name}`,
        byteSize(loaded.file.source.size),
        this.packSounds.get(loaded),
      );
    }
    for (const [name, sound] of this.added.sounds) {
      this.committed.sounds.set(name, sound);
      this.scope.record("sound", name, `replaced by ${sound.file.name}`, [wholeSound(name)]);
    }
  }

  rollBack(): void {
    // Nothing is shared before the commit.
  }
}
