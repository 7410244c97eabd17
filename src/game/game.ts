import { dirname, join } from "node:path";
import { type ByteSource, readInChunks } from "../base/bytes.js";
import { explain, isExpected, JackinError, naming, tryFormat, UsageError } from "../base/errors.js";
import type { InputFile, Inputs } from "../base/files/inputs.js";
import { byteOrder, joinAnyCase, matchName } from "../base/files/paths.js";
import { crc32 } from "../base/crc32.js";
import { PeImage } from "../formats/pe.js";
import { Archive, RECALL_NOTHING, VERIFY_GAME_FILES } from "./archive.js";
import type { Installation, Profile } from "./installation.js";
import { GameSounds, soundFilesIn } from "./sounds.js";

export const MODDABLE_ARCHIVE = /^(exe.*|reader|rkb)\.dat$/i;

/** An exe that cannot be parsed is taken for the Legacy Collection's kind. */
export function machineOf(exe: ByteSource): string {
  return tryFormat(() => new PeImage(exe).machine) ?? "x64";
}

function readingExe<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isExpected(error) ? new UsageError(`${explain(error)}; ${VERIFY_GAME_FILES}`) : error;
  }
}

/** An installation's files, opened for reading. */
export class Game {
  readonly volume: Profile;
  readonly machine: string;
  readonly exe: InputFile;
  /** A made-up game may have others in their place. */
  sounds: GameSounds;
  private checksum: number | undefined;
  private readonly archives = new Map<string, Archive>();
  private names: string[] | undefined;

  constructor(
    readonly installation: Installation,
    private readonly inputs: Inputs,
    private readonly recall = RECALL_NOTHING,
  ) {
    this.volume = installation.volume;
    this.exe = readingExe(() => inputs.open(installation.exe, installation.exe));
    this.sounds = new GameSounds(soundFilesIn(() => joinAnyCase(dirname(installation.exe), "audio"), inputs));
    this.machine = readingExe(() => machineOf(this.exe));
  }

  get exeCrc32(): number {
    const compute = (): number => {
      let checksum = 0;
      for (const chunk of readInChunks(this.exe)) checksum = crc32(chunk, checksum);
      return checksum;
    };
    return (this.checksum ??= this.recall("exe", this.installation.exe, this.exe.identity, () =>
      readingExe(compute),
    ));
  }

  /** For a made-up game that stands in for a certain real one. */
  set exeCrc32(checksum: number) {
    this.checksum = checksum;
  }

  /** Of the archives that mods may change. */
  archiveNames(): readonly string[] {
    const { data } = this.installation;
    this.names ??= (naming(data, () => this.inputs.list(data)) ?? [])
      .map((entry) => entry.name)
      .filter((name) => MODDABLE_ARCHIVE.test(name))
      .sort(byteOrder);
    this.inputs.recall(data);
    return this.names;
  }

  archive(wanted: string): Archive {
    const { data } = this.installation;
    const names = this.archiveNames();
    const name = matchName(names, wanted);
    if (name === undefined) {
      throw new JackinError(
        `${this.volume} has no archive "${wanted}"; it has ${names.join(", ") || `none in ${data}`}`,
      );
    }
    const path = join(data, name);
    if (this.archives.has(name)) this.inputs.recall(path);
    else this.archives.set(name, new Archive(name, path, this.inputs.open(path, name), this.recall));
    return this.archives.get(name)!;
  }

  /** The same only while the archive's contents are. It is not opened. */
  archiveIdentity(name: string): string {
    return this.inputs.identityOf(join(this.installation.data, name));
  }
}
