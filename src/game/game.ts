import { join } from "node:path";
import { type ByteSource, readInChunks } from "../base/bytes.js";
import { explain, isExpected, JackinError, naming, tryFormat, UsageError } from "../base/errors.js";
import type { Inputs } from "../base/files/inputs.js";
import { byteOrder, matchName } from "../base/files/paths.js";
import { crc32 } from "../formats/crc32.js";
import { PeImage } from "../formats/pe.js";
import { Archive, VERIFY_GAME_FILES } from "./archive.js";
import type { Installation, Profile } from "./installation.js";

export const MODDABLE_ARCHIVE = /^(exe.*|reader|rkb)\.dat$/i;

/** An exe that cannot be parsed is taken for the Legacy Collection's kind. */
export function machineOf(exe: ByteSource): string {
  return tryFormat(() => new PeImage(exe).machine) ?? "x64";
}

/** An installation's files, opened for reading. */
export class Game {
  readonly volume: Profile;
  readonly machine: string;
  readonly exe: ByteSource;
  readonly exeCrc32: number = 0;
  private readonly archives = new Map<string, Archive>();
  private archiveNames: string[] | undefined;

  constructor(
    readonly installation: Installation,
    private readonly inputs: Inputs,
  ) {
    this.volume = installation.volume;
    try {
      this.exe = inputs.open(installation.exe, installation.exe);
      this.machine = machineOf(this.exe);
      for (const chunk of readInChunks(this.exe)) this.exeCrc32 = crc32(chunk, this.exeCrc32);
    } catch (error) {
      throw isExpected(error) ? new UsageError(`${explain(error)}; ${VERIFY_GAME_FILES}`) : error;
    }
  }

  archive(wanted: string): Archive {
    const { data } = this.installation;
    this.archiveNames ??= (naming(data, () => this.inputs.list(data)) ?? [])
      .map((entry) => entry.name)
      .filter((name) => MODDABLE_ARCHIVE.test(name))
      .sort(byteOrder);
    const name = matchName(this.archiveNames, wanted);
    if (name === undefined) {
      throw new JackinError(
        `${this.volume} has no archive "${wanted}"; it has ${this.archiveNames.join(", ") || `none in ${data}`}`,
      );
    }
    const path = join(data, name);
    if (!this.archives.has(name))
      this.archives.set(name, new Archive(name, path, this.inputs.open(path, name)));
    return this.archives.get(name)!;
  }
}
