// Tells a sound file's kind by its first bytes, since its name's ending may lie.
import { type ByteSource, sliceSource } from "../../base/bytes.js";

const KINDS = [
  ["wav", "a WAV", /^(RIFF|RF64|BW64)....WAVE/s],
  ["ogg", "an Ogg", /^OggS/],
  ["flac", "a FLAC", /^fLaC/],
  ["mp3", "an MP3", /^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/],
  ["other", "a big-endian WAV or wem", /^RIFX/],
  ["other", "an AIFF", /^FORM....AIF/s],
  ["other", "an MP4 or M4A", /^....ftyp/s],
  ["other", "an AAC", /^\xff[\xf0\xf1\xf8\xf9]/],
  ["other", "a WMA", /^\x30\x26\xb2\x75/],
  ["other", "a WebM or Matroska", /^.\x45\xdf\xa3/s],
  ["other", "a MIDI", /^MThd/],
  ["other", "a Wwise bank", /^BKHD/],
  ["other", "a Wwise pack", /^AKPK/],
  ["other", "a Git LFS pointer", /^version https:/],
] as const;

export interface SoundKind {
  kind: (typeof KINDS)[number][0] | "unknown";
  /** Such as "an MP3 file". */
  name?: string;
  /** The file less the ID3 tags that some programs put before any kind. */
  body: ByteSource;
}

const ID3_HEADER = 10;
const ID3_HAS_FOOTER = 0x10;

export function kindOfSound(source: ByteSource): SoundKind {
  const headAt = (offset: number): Buffer => source.read(offset, Math.min(16, source.size - offset));
  let start = 0;
  let head = headAt(0);
  while (head.length >= ID3_HEADER && head.toString("latin1", 0, 3) === "ID3") {
    const size = head.subarray(6, ID3_HEADER).reduce((sum, byte) => sum * 128 + (byte & 127), 0);
    start = Math.min(source.size, start + size + ID3_HEADER * (head[5]! & ID3_HAS_FOOTER ? 2 : 1));
    head = headAt(start);
  }
  const body = sliceSource(source, start, source.size - start);
  const found = KINDS.find(([, , magic]) => magic.test(head.toString("latin1")));
  if (found) return { kind: found[0], name: `${found[1]} file`, body };
  return start > 0 ? { kind: "mp3", name: "an MP3 file", body } : { kind: "unknown", body };
}
