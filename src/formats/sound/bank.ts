// Reads a Wwise bank: the wems that it holds, the codec that it names for each sound, and its events.
import { type ByteSource, readClaimed } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { kindOfSound } from "./kind.js";
import { CODECS, type WemCodec } from "./wem-header.js";

/** The game's. Another version's objects are laid out otherwise, and are not read. */
export const BANK_VERSION = 140;
export const PLUGINS = { pcm: 0x0001_0001, adpcm: 0x0002_0001, vorbis: 0x0004_0001 };
export const OBJECTS = { sound: 2, action: 3, event: 4, mixer: 7, musicTrack: 11 };

/** A wem as a sound or a music track asks for it. */
export interface BankSource {
  id: number;
  codec: WemCodec;
  /** The bank then holds none of it, or only its start. */
  isStreamed: boolean;
}

export interface Bank {
  version: number;
  id: number;
  /** The `wwiseId` of its language's name. */
  language: number;
  /** Offsets are from the start of the bank. */
  media: { id: number; offset: number; size: number }[];
  sources: BankSource[];
  events: number[];
  /** The wem of each event that plays one of its sounds directly. */
  plays: Map<number, number>;
}

const MEDIA_ROW = 12;
const SOURCE_SIZE = 14;
const CODEC_PLUGIN = 1;
const PLAY_ACTION = 0x0403;

export function fnv1(bytes: Uint8Array): number {
  return bytes.reduce((hash, byte) => (Math.imul(hash, 16777619) ^ byte) >>> 0, 2166136261);
}

/** The id that Wwise gives a name. */
export function wwiseId(name: string): number {
  return fnv1(Buffer.from(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())));
}

/** None for a plugin that makes its own sound, such as silence. */
function sourceAt(object: Buffer, at: number): BankSource[] {
  if (at + SOURCE_SIZE > object.length) throw new FormatError("one of its sounds is too short to name a wem");
  const plugin = object.readUInt32LE(at);
  if ((plugin & 15) !== CODEC_PLUGIN) return [];
  const codec = CODECS.find((name) => PLUGINS[name] === plugin) ?? "other";
  return [{ id: object.readUInt32LE(at + 5), codec, isStreamed: object[at + 4] !== 0 }];
}

/** `played` has the wem of each sound and each action before it, since an object follows those that it names. */
function wemPlayedBy(type: number, object: Buffer, played: ReadonlyMap<number, number>): number | undefined {
  const playedAt = (at: number): number | undefined =>
    at + 4 <= object.length ? played.get(object.readUInt32LE(at)) : undefined;
  if (type === OBJECTS.sound) return sourceAt(object, 4)[0]?.id;
  if (type === OBJECTS.action)
    return object.length >= 6 && object.readUInt16LE(4) === PLAY_ACTION ? playedAt(6) : undefined;
  const actions = type === OBJECTS.event ? (object[4] ?? 0) : 0;
  return Array.from({ length: actions }, (_, index) => playedAt(5 + 4 * index)).find(
    (id) => id !== undefined,
  );
}

function readObjects(section: Buffer, bank: Bank): void {
  const played = new Map<number, number>();
  const outgrown = (): FormatError => new FormatError("its objects outgrow their section");
  if (section.length < 4) throw outgrown();
  for (let left = section.readUInt32LE(0), at = 4; left > 0; left--) {
    if (at + 9 > section.length) throw outgrown();
    const type = section[at]!;
    const size = section.readUInt32LE(at + 1);
    const object = section.subarray(at + 5, (at += 5 + size));
    if (size < 4 || at > section.length) throw outgrown();
    const wem = wemPlayedBy(type, object, played);
    if (wem !== undefined) (type === OBJECTS.event ? bank.plays : played).set(object.readUInt32LE(0), wem);
    if (type === OBJECTS.event) bank.events.push(object.readUInt32LE(0));
    if (type === OBJECTS.sound) bank.sources.push(...sourceAt(object, 4));
    if (type !== OBJECTS.musicTrack || size < 9) continue;
    for (let index = 0; index < object.readUInt32LE(5); index++) {
      const found = sourceAt(object, 9 + index * SOURCE_SIZE);
      // The other kind has parameters of its own length.
      if (found.length === 0) break;
      bank.sources.push(...found);
    }
  }
}

export function startsAsBank(source: ByteSource): boolean {
  return source.size >= 4 && source.read(0, 4).toString("latin1") === "BKHD";
}

/** Reads none of its wems. */
export function readBank(source: ByteSource): Bank {
  if (!startsAsBank(source)) {
    const { name, kind } = kindOfSound(source);
    throw new FormatError(
      name ? `it is ${kind === "wav" ? "a WAV or a wem" : name}, not a bank` : "it is not a bank",
    );
  }
  const sections = new Map<string, { offset: number; size: number }>();
  for (let at = 0; at + 8 <= source.size;) {
    const header = source.read(at, 8);
    const tag = header.toString("latin1", 0, 4);
    if (!/^[A-Z]{4}$/.test(tag) || sections.has(tag)) break;
    const section = { offset: at + 8, size: header.readUInt32LE(4) };
    at = section.offset + section.size;
    if (at > source.size) throw new FormatError(`it is cut short: it ends within its ${tag} section`);
    sections.set(tag, section);
  }
  const read = (tag: string): Buffer | undefined => {
    const section = sections.get(tag);
    return section && readClaimed(source, section.offset, section.size, `its ${tag} section`);
  };
  const header = read("BKHD");
  if (!header || header.length < 12) throw new FormatError("its header is cut short");
  const bank: Bank = {
    version: header.readUInt32LE(0),
    id: header.readUInt32LE(4),
    language: header.readUInt32LE(8),
    media: [],
    sources: [],
    events: [],
    plays: new Map(),
  };
  const index = read("DIDX") ?? Buffer.alloc(0);
  const data = sections.get("DATA");
  for (let at = 0; at + MEDIA_ROW <= index.length; at += MEDIA_ROW) {
    const [id, offset, size] = [0, 4, 8].map((field) => index.readUInt32LE(at + field)) as [
      number,
      number,
      number,
    ];
    if (!data || offset + size > data.size)
      throw new FormatError(`wem ${id} runs past the end of its section`);
    bank.media.push({ id, offset: data.offset + offset, size });
  }
  const objects = bank.version === BANK_VERSION && read("HIRC");
  if (objects) readObjects(objects, bank);
  return bank;
}
