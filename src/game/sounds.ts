// The game's own sounds, by id. Nothing is read until one is asked for, and then only tables.
import { join } from "node:path";
import type { ByteSource } from "../base/bytes.js";
import { naming, tryFormat } from "../base/errors.js";
import type { Inputs } from "../base/files/inputs.js";
import { byteOrder } from "../base/files/paths.js";
import { type HeldSound, soundsInBank, soundsInBanksOf, streamsIn } from "../formats/sound/contents.js";
import { VERIFY_GAME_FILES } from "./archive.js";

/** Not chaudloader.pck, which that loader leaves among them. */
const GAME_PACK = /^(Vol|DLC)[12]\.pck$/i;
const VOLUME_PACK = /^Vol/i;

export interface SoundFile {
  name: string;
  source: ByteSource;
}

export interface GameSound extends HeldSound {
  /** The name of its pack or bank. */
  holder: string;
}

export interface SoundFiles {
  packs(): SoundFile[];
  banks(): SoundFile[];
  /** Called at each use of what those gave. */
  recall?(): void;
}

/** The files of a game's `audio` folder. Wwise keeps a language's banks in a subfolder. */
export function soundFilesIn(findFolder: () => string, inputs: Inputs): SoundFiles {
  const paths = new Set<string>();
  const filesIn = (parent: string, pattern: RegExp, depth: number): SoundFile[] => {
    paths.add(parent);
    const entries = [...(inputs.list(parent) ?? [])].sort((a, b) => byteOrder(a.name, b.name));
    return entries.flatMap(({ name, kind }) => {
      const path = join(parent, name);
      if (kind === "folder") return depth > 0 ? filesIn(path, pattern, depth - 1) : [];
      if (!pattern.test(name)) return [];
      paths.add(path);
      return { name, source: inputs.open(path, name) };
    });
  };
  return {
    packs: () => filesIn(findFolder(), GAME_PACK, 0),
    banks: () => filesIn(findFolder(), /\.bnk$/i, 1),
    recall: () => paths.forEach((path) => inputs.recall(path)),
  };
}

type Index = Map<number, GameSound[]>;

function addTo(index: Index, holder: string, sounds: readonly HeldSound[]): void {
  for (const sound of sounds) {
    if (!index.has(sound.id)) index.set(sound.id, []);
    index.get(sound.id)!.push({ ...sound, holder });
  }
}

export class GameSounds {
  private packFiles: SoundFile[] | undefined;
  private streamIndex: Index | undefined;
  private bankIndex: Index | undefined;

  /** A made-up game `standsIn` for the real one, so an id that it lacks means nothing. */
  constructor(
    private readonly files: SoundFiles,
    private readonly standsIn = false,
  ) {}

  get packs(): SoundFile[] {
    this.files.recall?.();
    return (this.packFiles ??= this.files.packs());
  }

  get volumePack(): SoundFile | undefined {
    return this.packs.find(({ name }) => VOLUME_PACK.test(name));
  }

  /** Whether a sound that is not found is one that the game lacks. */
  get isComplete(): boolean {
    return !this.standsIn && this.volumePack !== undefined;
  }

  /** Those that the packs stream, by id. Throws for a damaged pack. */
  get streams(): ReadonlyMap<number, GameSound[]> {
    const { packs } = this;
    if (this.streamIndex) return this.streamIndex;
    const index: Index = new Map();
    for (const { name, source } of packs)
      addTo(
        index,
        name,
        naming(name, () => streamsIn(source), VERIFY_GAME_FILES),
      );
    return (this.streamIndex = index);
  }

  /** Those that the banks hold or name, by id. A damaged bank is passed over. */
  get inBanks(): ReadonlyMap<number, GameSound[]> {
    const { packs } = this;
    if (this.bankIndex) return this.bankIndex;
    const index: Index = new Map();
    for (const { name, source } of packs)
      addTo(index, name, tryFormat(() => soundsInBanksOf(source, () => undefined)) ?? []);
    for (const { name, source } of this.files.banks())
      addTo(index, name, tryFormat(() => soundsInBank(source)) ?? []);
    return (this.bankIndex = index);
  }

  /** In each of its languages: from the packs, or else from the banks that hold its header. */
  find(id: number): GameSound[] {
    return this.streams.get(id) ?? this.inBanks.get(id)?.filter(({ source }) => source.size > 0) ?? [];
  }
}
