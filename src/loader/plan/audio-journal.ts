import { posix } from "node:path";
import type { ByteSource } from "../../base/bytes.js";
import { warningOf } from "../../base/diagnostic.js";
import { FormatError, JackinError, naming } from "../../base/errors.js";
import { foldName } from "../../base/files/paths.js";
import { readPckSounds } from "../../formats/pck.js";
import { type BankSource, startsAsBank } from "../../formats/sound/bank.js";
import { readGamesBank } from "../../formats/sound/contents.js";
import type { Judgement, ServableFile } from "../mod-files/folder.js";
import type { Journal, ModScope } from "./journal.js";
import type { Edit } from "./ledger.js";
import { keyOf, type TargetOf } from "./target.js";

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
  file: ServableFile;
  /** A pack's sounds. */
  held: SoundId[];
  /** The wems that a bank asks for, where it could be read. */
  sources?: BankSource[];
}

type Contents = Pick<AudioFile, "held" | "sources">;

export interface Sound {
  id: number;
  language: number;
  file: ServableFile;
}

/** One mod's audio, as the cache keeps it. */
export interface SavedAudio {
  files: [kind: AudioFile["kind"], file: Judgement, contents: Contents][];
  sounds: [id: number, language: number, file: Judgement][];
}

/** What the host spends on remembering one file or sound, about. */
const RECORD_COST = 1024;
/** A sound's row, and the header's fixed part, with room to spare. */
const ROW_SIZE = 20;
const LARGEST_PACK = 2 ** 32 - 1024;

const packedSize = (sound: Sound | undefined): number => (sound ? sound.file.whole.length + ROW_SIZE : 0);

/** Audio in load order. Only paths are held, never contents. */
export class Audio {
  readonly files: AudioFile[] = [];
  readonly sounds = new Map<string, Sound>();
  /** The size of all of `sounds` in a pack. */
  soundBytes = 0;
  /** What each mod has brought, in load order. */
  readonly shares = new Map<string, Audio>();
  private readonly byName = new Map<string, AudioFile>();

  named(name: string): AudioFile | undefined {
    return this.byName.get(foldName(name));
  }

  add(file: AudioFile): void {
    this.files.push(file);
    this.byName.set(foldName(file.name), file);
  }

  replace(key: string, sound: Sound): void {
    this.soundBytes += packedSize(sound) - packedSize(this.sounds.get(key));
    this.sounds.set(key, sound);
  }

  join(mod: string, share: Audio): void {
    this.shares.set(mod, share);
    for (const file of share.files) this.add(file);
    for (const [key, sound] of share.sounds) this.replace(key, sound);
  }

  /** The mods whose sounds need the game to load packs, and those that need it to load banks. */
  needs(): { packMods: string[]; bankMods: string[] } {
    const modsWith = (has: (share: Audio) => boolean): string[] =>
      [...this.shares].flatMap(([mod, share]) => (has(share) ? mod : []));
    return {
      packMods: modsWith(({ files, sounds }) => sounds.size > 0 || files.some(({ kind }) => kind === "pack")),
      bankMods: modsWith(({ files }) => files.some(({ kind }) => kind === "bank")),
    };
  }

  /** With each file as it is now, and throws if one is gone. Sounds are many, so only if `soundsToo`. */
  judgedAgain(soundsToo: boolean): Audio {
    const now = new Audio();
    naming("an audio file must stay until the game has read it", () => {
      for (const loaded of this.files) now.add({ ...loaded, file: loaded.file.again() });
      for (const [key, sound] of this.sounds)
        now.replace(key, soundsToo ? { ...sound, file: sound.file.again() } : sound);
    });
    return now;
  }
}

type SoundId = [id: number, language: number];

const targetOf = ([id, language]: SoundId): TargetOf<"sound"> => ({ kind: "sound", id, language });
const wholeSound = (sound: SoundId): Edit => ({ target: targetOf(sound), unit: "whole", changed: [0, 1] });

function readContents(kind: AudioFile["kind"], source: ByteSource, { budget }: ModScope): Contents {
  if (kind === "pack") {
    const sounds = readPckSounds(source, (rows) => budget.charge(rows * RECORD_COST));
    return { held: sounds.map(({ id, language }) => [id, language]) };
  }
  const { sources } = readGamesBank(source);
  budget.charge(sources.length * RECORD_COST);
  return { held: [], sources };
}

/** One that cannot be read is served all the same, since whether it plays is for the game to judge. */
function contentsOf(kind: AudioFile["kind"], name: string, source: ByteSource, scope: ModScope): Contents {
  try {
    return readContents(kind, source, scope);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const result = `${kind === "pack" ? "its conflicts are unknown and " : ""}the game may refuse it`;
    scope.warn(
      warningOf("bad-format", `${name} cannot be read as a ${kind} (${error.message}), so ${result}`, {
        file: name,
        remedy: "download or build it again",
      }),
    );
    // What is no bank at all asks for no wem.
    return kind === "bank" && !startsAsBank(source) ? { held: [], sources: [] } : { held: [] };
  }
}

export class AudioJournal implements Journal {
  /** The mod's own. */
  added = new Audio();
  /** Earlier mods decide what is refused, so a run is replayed only if all that it asked for can be asked again. */
  private isIncomplete = false;

  constructor(
    private readonly committed: Audio,
    private readonly scope: ModScope,
  ) {}

  get isEmpty(): boolean {
    return this.added.files.length === 0 && this.added.sounds.size === 0;
  }

  /** `open` gives the file's bytes. */
  load(kind: AudioFile["kind"], file: ServableFile, open: () => ByteSource): void {
    this.add(kind, file, () => contentsOf(kind, file.name, open(), this.scope));
  }

  replace(sound: Sound): void {
    const key = keyOf(targetOf([sound.id, sound.language]));
    if (!this.added.sounds.has(key)) this.scope.budget.charge(RECORD_COST);
    const replaced = packedSize(this.added.sounds.get(key) ?? this.committed.sounds.get(key));
    if (this.committed.soundBytes + this.added.soundBytes - replaced + packedSize(sound) > LARGEST_PACK)
      this.refuse("the replaced sounds exceed the 4 GiB that a pck can hold; use load_pck for some");
    this.added.replace(key, sound);
  }

  /** Judges each file again, for a mod that may have moved it after naming it. Drops them all if one fails. */
  confirm(): void {
    try {
      this.added.judgedAgain(true);
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  /** Undefined where it cannot be restored. */
  save(): SavedAudio | undefined {
    if (this.isIncomplete) return undefined;
    return {
      files: this.added.files.map(({ kind, file, held, sources }) => [kind, file, { held, sources }]),
      sounds: Array.from(this.added.sounds.values(), ({ id, language, file }) => [id, language, file]),
    };
  }

  restore({ files, sounds }: SavedAudio, judge: (name: string) => ServableFile): void {
    const servable = (file: Judgement): ServableFile => ({ ...file, again: () => judge(file.name) });
    for (const [kind, file, contents] of files) this.add(kind, servable(file), () => contents);
    for (const [id, language, file] of sounds) this.replace({ id, language, file: servable(file) });
  }

  commit(): void {
    if (!this.isEmpty) this.committed.join(this.scope.mod, this.added);
    for (const loaded of this.added.files) {
      this.scope.record(
        { kind: loaded.kind, name: loaded.name, bytes: loaded.file.whole.length },
        loaded.held.map(wholeSound),
      );
    }
    for (const sound of this.added.sounds.values()) {
      const id: SoundId = [sound.id, sound.language];
      this.scope.record({ ...targetOf(id), file: sound.file.name }, [wholeSound(id)]);
    }
  }

  rollBack(): void {
    this.isIncomplete ||= !this.isEmpty;
    this.added = new Audio();
  }

  private add(kind: AudioFile["kind"], file: ServableFile, read: () => Contents): void {
    const name = posix.basename(file.name);
    const isSame = (other: string): boolean => foldName(other) === foldName(name);
    if (RESERVED_NAMES[kind].some(isSame))
      throw new JackinError(`the name ${name} is reserved for the game; rename the file`);
    const taken = this.committed.named(name) ?? this.added.named(name);
    if (taken) this.refuse(`a file named ${name} is already being loaded by ${taken.mod}; rename this one`);

    this.scope.budget.charge(RECORD_COST);
    this.added.add({ kind, name, mod: this.scope.mod, file, ...read() });
  }

  private refuse(message: string): never {
    this.isIncomplete = true;
    throw new JackinError(message);
  }
}
