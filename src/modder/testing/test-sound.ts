// A sound as the modded game would play it, for a test.
import type { ByteSource } from "../../base/bytes.js";
import { JackinError, naming, tryFormat } from "../../base/errors.js";
import { fileSource } from "../../base/files/source.js";
import { count } from "../../base/text/phrases.js";
import { readBank, wwiseId } from "../../formats/sound/bank.js";
import { type HeldSound, isWhole, soundsInBank, soundsInPack } from "../../formats/sound/contents.js";
import { lengthOf, sliceOf, toInt16 } from "../../formats/sound/sound.js";
import { decodeWem } from "../../formats/sound/wem.js";
import { readWem, type WemCodec } from "../../formats/sound/wem-header.js";
import type { GameSounds } from "../../game/sounds.js";
import type { ServableFile } from "../../loader/mod-files/folder.js";
import type { Audio } from "../../loader/plan/audio-journal.js";
import { soundText } from "../../loader/plan/target-text.js";

/** Of all channels together. */
const MOST_SAMPLES = 2 ** 22;

export interface SoundInfo {
  codec: WemCodec;
  channels: number;
  sample_rate: number;
  /** In samples. */
  length: number;
  seconds: number;
  /** The first sample, and the one after the last. */
  loop?: [start: number, end: number];
  /** The mod's file that holds it. Absent for the game's own. */
  file?: string;
}

const sourceOf = ({ whole }: ServableFile): ByteSource => fileSource(whole.path, whole.length);

function wemOfEvent(name: string, audio: Audio | undefined): number {
  for (const { kind, file } of audio?.files.toReversed() ?? []) {
    const id =
      kind === "bank" ? tryFormat(() => readBank(sourceOf(file)))?.plays.get(wwiseId(name)) : undefined;
    if (id !== undefined) return id;
  }
  throw new JackinError(`no bank that a mod has loaded has an event "${name}" that plays a sound`);
}

export class TestSound {
  private readonly source: ByteSource;
  private readonly file: string | undefined;
  private readonly label: string;

  /** A replacement comes first, then the mods' packs and banks from the last, then the game's own. */
  constructor(which: number | string, language: number, audio: Audio | undefined, originals: GameSounds) {
    const id = typeof which === "string" ? wemOfEvent(which, audio) : which;
    const isIt = (sound: Pick<HeldSound, "id" | "language">): boolean =>
      sound.id === id && sound.language === language;
    const inMods = (): { file: ServableFile; source: ByteSource } | undefined => {
      const replaced = [...(audio?.sounds.values() ?? [])].find(isIt)?.file;
      if (replaced) return { file: replaced, source: sourceOf(replaced) };
      for (const { kind, file } of audio?.files.toReversed() ?? []) {
        const list = kind === "pack" ? soundsInPack : soundsInBank;
        const held = tryFormat(() => list(sourceOf(file), () => undefined))
          ?.filter(isWhole)
          .find(isIt);
        if (held) return { file, source: held.source };
      }
      return undefined;
    };
    const modded = inMods();
    const source = modded?.source ?? originals.find(id).find(isIt)?.source;
    if (!source) throw new JackinError(`neither the game nor a mod has ${soundText({ id, language })}`);
    this.source = source;
    this.file = modded?.file.name;
    this.label = this.file ?? soundText({ id, language });
  }

  info(): SoundInfo {
    const { codec, channels, sampleRate, length, loop } = naming(this.label, () => readWem(this.source));
    return {
      codec,
      channels,
      sample_rate: sampleRate,
      length,
      seconds: length / sampleRate,
      ...(loop && { loop: [loop.start, loop.end] }),
      ...(this.file !== undefined && { file: this.file }),
    };
  }

  /** A list for each channel, of 16-bit values. */
  samples(first = 0, wanted?: number): number[][] {
    const { channels, length } = this.info();
    const end = wanted === undefined ? length : first + wanted;
    if (!(first >= 0 && first <= end && end <= length))
      throw new JackinError(
        `${this.label} has ${count(length, "sample")}, numbered from 0; ask for some of those`,
      );
    const most = Math.floor(MOST_SAMPLES / channels);
    if (end - first > most)
      throw new JackinError(`${this.label} is long; ask for at most ${count(most, "sample")} at a time`);
    const lists = Array.from({ length: channels }, (): number[] => []);
    naming(this.label, () => {
      let at = 0;
      for (const chunk of decodeWem(this.source).chunks()) {
        sliceOf(chunk, Math.max(0, first - at), end - at).forEach((samples, channel) =>
          samples.forEach((sample) => lists[channel]!.push(toInt16(sample))),
        );
        at += lengthOf(chunk);
        if (at >= end) break;
      }
    });
    return lists;
  }
}
