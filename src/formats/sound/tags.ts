// Vorbis comments, which FLAC has too, and the loop that they may mark.
import { FormatError } from "../../base/errors.js";
import type { LoopMarks } from "./sound.js";

/** By names in upper case with no spaces, dashes or underscores. Of several with one name, the first counts. */
export type Tags = Map<string, string>;

/** A cover picture is a tag too. */
const LONGEST_OF_USE = 100;

/** Gives those before any damage, since tags matter less than the sound. */
export function readTags(bytes: Buffer): Tags {
  const tags: Tags = new Map();
  if (bytes.length < 4) return tags;
  const afterVendorAndCount = 4 + bytes.readUInt32LE(0) + 4;
  for (let at = afterVendorAndCount; at + 4 <= bytes.length; at += 4 + bytes.readUInt32LE(at)) {
    const size = bytes.readUInt32LE(at);
    const match =
      size <= LONGEST_OF_USE && /^([^=]+)=(.*)$/s.exec(bytes.toString("utf8", at + 4, at + 4 + size));
    const name = match && match[1]!.toUpperCase().replace(/[ _-]/g, "");
    if (name && !tags.has(name)) tags.set(name, match[2]!.trim());
  }
  return tags;
}

/** A whole number counts samples. Some engines take a time too, such as 1:02.5. */
function positionIn(tags: Tags, name: string, sampleRate: number): number | undefined {
  const text = tags.get(name);
  if (!text) return undefined;
  if (/^\d+$/.test(text)) return Number(text);
  if (!/^(\d+:){0,2}\d+(\.\d*)?$/.test(text))
    throw new FormatError(`its tag ${name} is "${text}", which is no number of samples`);
  return Math.round(text.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0) * sampleRate);
}

export function loopInTags(tags: Tags, sampleRate: number): LoopMarks | undefined {
  const [start, length, end] = ["LOOPSTART", "LOOPLENGTH", "LOOPEND"].map((name) =>
    positionIn(tags, name, sampleRate),
  );
  if (start === undefined && !length && !end) return undefined;
  return { start: start ?? 0, end: length ? (start ?? 0) + length : end || undefined };
}
