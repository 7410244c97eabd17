// Writes a bank of new sounds, with an event that plays each. Its objects are those of the one published mod that adds
// sounds, and hang under the game's own, so that the volume sliders reach them.
import { alignUp, totalLength, u32s } from "../../base/bytes.js";
import { FormatError } from "../../base/errors.js";
import { BANK_VERSION, OBJECTS, PLUGINS, wwiseId } from "./bank.js";
import type { Codec } from "./wem-header.js";

export interface NewSound {
  /** Its event's id is the `wwiseId` of this. */
  event: string;
  wemId: number;
  codec: Codec;
  loops: boolean;
  /** Music follows the music slider, and stops the game's own. */
  isMusic: boolean;
  /** The bank holds it. With none, it is streamed from a pack. */
  wem?: Uint8Array | undefined;
}

const PROJECT_ID = 11146;
const EFFECTS_BUS = 1584861537;
const MUSIC_MIXER = 289663270;
/** The second thing that the game's own music events stop, in volume 2. */
const OTHER_MUSIC_MIXER = 920168426;

const ALIGNMENT = 16;
const IN_BANK = 0;
const STREAMED = 2;
const STREAM_BUFFER = 1024;
const MUSIC_FADE_MS = 500;
const PROPERTIES = { volume: 0x00, priority: 0x07, fadeTime: 0x10, loopCount: 0x3a };
const FOR_EVER = 0;

type Part = Uint8Array | number[];
type Properties = Partial<Record<keyof typeof PROPERTIES, Buffer>>;

const join = (...parts: Part[]): Buffer =>
  Buffer.concat(parts.map((part) => (Array.isArray(part) ? Buffer.from(part) : part)));
const u32 = (...values: number[]): Buffer => u32s(values);
const f32 = (value: number): Buffer => Buffer.from(Float32Array.of(value).buffer);
const sized = (head: Part, parts: Uint8Array[]): Uint8Array[] => [
  join(head, u32(totalLength(parts))),
  ...parts,
];
const section = (tag: string, parts: Uint8Array[]): Uint8Array[] => sized(Buffer.from(tag), parts);
const object = (type: keyof typeof OBJECTS, id: number, ...parts: Part[]): Buffer =>
  join(...sized([OBJECTS[type]], [join(u32(id), ...parts)]));

/** Their count, their keys and their values; then the count of those with a random range. */
function bundle(properties: Properties): Buffer {
  const keys = Object.keys(properties).map((name) => PROPERTIES[name as keyof Properties]);
  return join([keys.length, ...keys], ...Object.values(properties), [0]);
}

interface Node {
  bus?: number;
  parent?: number;
  properties: Properties;
  isPositioned?: boolean;
  maxInstances?: number;
}

/** What sounds and mixers share. */
function node({ bus = 0, parent = 0, properties, isPositioned, maxInstances = 0 }: Node): Buffer {
  const noEffectsOrMetadata = [0, 0, 0, 0, 0];
  const noPriorityOrMidiFlags = [0];
  const positioning = isPositioned ? [0x03, 0x08] : [0];
  const noAuxiliarySends = [0, 0, 0, 0, 0];
  const resumesFromElapsedTime = 1;
  const voices = [0, resumesFromElapsedTime, maxInstances, 0, 0, 0];
  const noStatesOrCurves = [0, 0, 0, 0];
  return join(
    noEffectsOrMetadata,
    u32(bus, parent),
    noPriorityOrMidiFlags,
    bundle(properties),
    positioning,
    noAuxiliarySends,
    voices,
    noStatesOrCurves,
  );
}

const MIXERS = {
  effects: { bus: EFFECTS_BUS, properties: { volume: f32(2.5), priority: f32(60) }, isPositioned: true },
  music: { parent: MUSIC_MIXER, properties: { volume: f32(-2.5) }, isPositioned: true },
} satisfies Record<string, Node>;

function soundObject(id: number, parent: number, { wemId, codec, loops, isMusic, wem }: NewSound): Buffer {
  const source = join(
    u32(PLUGINS[codec]),
    [wem ? IN_BANK : STREAMED],
    u32(wemId, wem?.length ?? STREAM_BUFFER),
    [0],
  );
  const properties = loops ? { loopCount: u32(FOR_EVER) } : {};
  return object("sound", id, source, node({ parent, properties, maxInstances: isMusic ? 0 : 1 }));
}

const LINEAR_FADE = 4;
const playing = (target: number, bank: number): Buffer =>
  join([0x03, 0x04], u32(target), [0], bundle({}), [LINEAR_FADE], u32(bank));
const stopping = (target: number, properties: Properties): Buffer =>
  join([0x02, 0x01], u32(target), [0], bundle(properties), [LINEAR_FADE, 0x06, 0]);

/** The one that plays it and, for an effect that nothing else would end, one that stops it. */
export function eventsOf({ event, loops, isMusic }: NewSound): [string] | [string, string] {
  return loops && !isMusic ? [event, `stop_${event}`] : [event];
}

/** `name` must be no other bank's, since the ids of all but events come from it. */
export function writeBank(name: string, sounds: readonly NewSound[]): Buffer {
  const bankId = wwiseId(name);
  const idOf = (...words: string[]): number => wwiseId([name, ...words].join("/"));
  const objects: Buffer[] = [];
  // An object comes after all that it names, but for its parent.
  for (const [kind, mixer] of Object.entries(MIXERS)) {
    const children = sounds
      .filter(({ isMusic }) => isMusic === (kind === "music"))
      .map((sound) => ({ id: idOf(sound.event, "sound"), sound }))
      .sort((a, b) => a.id - b.id);
    if (children.length === 0) continue;
    for (const { id, sound } of children) objects.push(soundObject(id, idOf(kind), sound));
    objects.push(
      object("mixer", idOf(kind), node(mixer), u32(children.length, ...children.map(({ id }) => id))),
    );
  }
  const addEvent = (event: string, actions: Buffer[]): void => {
    const ids = actions.map((_, index) => idOf(event, `action ${index}`));
    objects.push(...actions.map((action, index) => object("action", ids[index]!, action)));
    objects.push(object("event", wwiseId(event), [ids.length], u32(...ids)));
  };
  for (const sound of [...sounds].sort((a, b) => wwiseId(a.event) - wwiseId(b.event))) {
    const [start, stop] = eventsOf(sound);
    const target = idOf(sound.event, "sound");
    const play = playing(target, bankId);
    const fadeOut = stopping(MUSIC_MIXER, { fadeTime: u32(MUSIC_FADE_MS) });
    addEvent(start, sound.isMusic ? [fadeOut, play, stopping(OTHER_MUSIC_MIXER, {})] : [play]);
    if (stop) addEvent(stop, [stopping(target, {})]);
  }
  const header = u32(BANK_VERSION, bankId, wwiseId("SFX"), ALIGNMENT, PROJECT_ID, 0);
  const media = mediaSections(sounds);
  // Padding in the header makes the wems start at a multiple of the alignment, as Wwise's does.
  const padding =
    media.length === 0 ? 0 : -(8 + header.length + totalLength(media.slice(0, 3))) & (ALIGNMENT - 1);
  return Buffer.concat([
    ...section("BKHD", [header, Buffer.alloc(padding)]),
    ...media,
    ...section("HIRC", [u32(objects.length), ...objects]),
  ]);
}

/** The index's header and rows, the data's header, and the wems. */
function mediaSections(sounds: readonly NewSound[]): Uint8Array[] {
  const rows: number[] = [];
  const data: Uint8Array[] = [];
  let end = 0;
  for (const { wemId, wem } of [...sounds].sort((a, b) => a.wemId - b.wemId)) {
    if (!wem) continue;
    const start = alignUp(end, ALIGNMENT);
    rows.push(wemId, start, wem.length);
    data.push(Buffer.alloc(start - end), wem);
    end = start + wem.length;
    if (end > 2 ** 31) throw new FormatError("the new sounds exceed the 2 GiB that a bank can hold");
  }
  return rows.length === 0 ? [] : [...section("DIDX", [u32s(rows)]), ...section("DATA", data)];
}
