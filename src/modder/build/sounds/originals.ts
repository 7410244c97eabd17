// What a replacement must know of the sound that it replaces. The game tells it once, and a file in the mod remembers it.
import { join } from "node:path";
import { JackinError, naming } from "../../../base/errors.js";
import { readTomlFile } from "../../../base/files/toml-file.js";
import { isTable } from "../../../base/text/toml.js";
import { type Codec, CODECS, readWem, type WemInfo } from "../../../formats/sound/wem-header.js";
import { VERIFY_GAME_FILES } from "../../../game/archive.js";
import type { Build } from "../step.js";

export interface Original {
  codec: Codec;
  /** As `replace_wem` numbers them. */
  languages: number[];
}

export const ORIGINALS = ".jackin/original-sounds.toml";
const HEADING =
  "# What the game said of the sounds that this mod replaces. Commit it, so that a build needs no game.";

function originalIn(value: unknown): Original | undefined {
  if (!isTable(value) || !Array.isArray(value.languages) || value.languages.length === 0) return undefined;
  const codec = CODECS.find((name) => name === value.codec);
  const isLanguage = (language: unknown): boolean =>
    typeof language === "bigint" && language >= 0 && language < 2 ** 32;
  return codec && value.languages.every(isLanguage)
    ? { codec, languages: value.languages.map(Number) }
    : undefined;
}

export class Originals {
  private readonly path: string;
  private readonly known = new Map<number, Original>();
  private isChanged = false;

  constructor(private readonly build: Build) {
    this.path = join(build.root, ORIGINALS);
    build.writer.admitFile(this.path);
    // As an output, so that a watch does not take the build's own writing for an edit.
    build.inputs.addOutput(this.path);
    const problem = `${ORIGINALS} is damaged; restore it, or delete it and build with --game`;
    try {
      for (const [id, value] of Object.entries(readTomlFile(this.path).values)) {
        const original = originalIn(value);
        if (!original || !/^\d+$/.test(id)) throw new JackinError(problem);
        this.known.set(Number(id), original);
      }
    } catch (cause) {
      throw cause instanceof JackinError ? new JackinError(problem, { cause }) : cause;
    }
  }

  /** The game's word comes first. What is remembered stays where it lacks the id, which may be the other volume's. */
  find(id: number): Original | undefined {
    const sounds = this.build.game?.sounds.find(id) ?? [];
    const [first] = sounds;
    if (!first) return this.known.get(id);
    const read = (): WemInfo => readWem(first.source, { mayBeCut: true });
    const { codec } = naming(`sound ${id} of ${first.holder}`, read, VERIFY_GAME_FILES);
    if (codec === "other")
      throw new JackinError(`the game's sound ${id} is in a codec that jackin cannot encode`);
    const original = {
      codec,
      languages: [...new Set(sounds.map(({ language }) => language))].sort((a, b) => a - b),
    };
    this.isChanged ||= JSON.stringify(this.known.get(id)) !== JSON.stringify(original);
    this.known.set(id, original);
    return original;
  }

  save(): void {
    const { build } = this;
    if (!this.isChanged || build.settings.isTrial) return;
    const lines = [...this.known]
      .sort(([a], [b]) => a - b)
      .map(
        ([id, { codec, languages }]) =>
          `${id} = { codec = "${codec}", languages = [${languages.join(", ")}] }`,
      );
    naming(ORIGINALS, () => build.writer.write(this.path, [HEADING, ...lines, ""].join("\n")));
    build.inputs.addOutput(this.path);
    this.isChanged = false;
    build.notify(`${ORIGINALS} now holds the originals' codecs; commit it, and builds will need no game`);
  }
}
