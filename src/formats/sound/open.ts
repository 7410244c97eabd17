// Opens a sound file of any kind that jackin reads.
import { type ByteSource, sliceSource } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { openFlac } from "./flac.js";
import { kindOfSound } from "./kind.js";
import { openMp3 } from "./mp3.js";
import { openOgg } from "./ogg-vorbis.js";
import { checkWhole, readWave } from "./riff.js";
import { cutShort } from "./sound.js";
import { openWav } from "./wav.js";
import { codecOfWave } from "./wem-header.js";
import { decodeWem, type SourceSound } from "./wem.js";

const MP3_IN_WAV = 0x55;

function openWave(source: ByteSource): SourceSound | undefined {
  const wave = readWave(source);
  if (codecOfWave(wave)) return decodeWem(source);
  if (wave.tag !== MP3_IN_WAV) return openWav(source, wave);
  checkWhole(source, wave);
  return openMp3(sliceSource(source, wave.data.offset, wave.data.size));
}

export function openSound(source: ByteSource): SourceSound {
  const { kind, name, body } = kindOfSound(source);
  if (kind === "other") throw new FormatError(`it is ${name}, which jackin cannot read`);
  const sound = { wav: openWave, ogg: openOgg, flac: openFlac, mp3: openMp3, unknown: openMp3 }[kind](body);
  if (sound) return sound;
  if (kind !== "unknown") throw cutShort("it holds no whole frames of MP3");
  throw new FormatError(source.size === 0 ? "it is empty" : "it is no WAV, Ogg, FLAC or MP3 file");
}
