// A sprite archive: a header of four bytes, an offset for each animation, and frames that point at tiles, palettes,
// sub-animations and lists of objects. Offsets count from the end of the header.
import { alignUp, asBuffer, u32s } from "../../base/bytes.js";
import { FormatError, tryFormat } from "../../base/errors.js";
import { hex } from "../../base/text/phrases.js";
import type { Rectangle, Size } from "../picture.js";
import { decompress } from "./lz77.js";
import { packPalette, type Palette, PALETTE_BYTES, unpackPalette } from "./palette.js";
import { type Flips, TILE_BYTES } from "./tiles.js";

/** One of the hardware's sprites. `x` and `y` count from the place of the whole. */
export interface SpriteObject extends Rectangle, Flips {
  tile: number;
  palette: number;
}

export interface Timed {
  /** In sixtieths of a second. */
  delay: number;
  /** Besides those that end a sequence. */
  flags: number;
}

export interface Sequence<Item extends Timed> {
  items: Item[];
  loops: boolean;
}

/** Shows the frame's poses in turn while the frame lasts, as a mugshot blinks and talks. */
export type SubAnimation = Sequence<Timed & { pose: number }>;

export interface Frame extends Timed {
  tiles: Uint8Array;
  paletteSet: number;
  /** Lists of objects, of which one shows at a time. A later object lies over an earlier one. */
  poses: SpriteObject[][];
  subAnimations: SubAnimation[];
}

export interface Sprite {
  paletteSets: Palette[][];
  animations: Sequence<Frame>[];
}

/** By shape (square, wide, tall) and then by size. */
export const OBJECT_SIZES: Size[] = [
  [8, 8, 16, 16, 32, 32, 64, 64],
  [16, 8, 32, 8, 32, 16, 64, 32],
  [8, 16, 8, 32, 16, 32, 32, 64],
].flatMap((sides) => [0, 2, 4, 6].map((at) => ({ width: sides[at]!, height: sides[at + 1]! })));

/** Of tiles in a frame, and of animations: the header has a byte for each. */
export const MOST_IN_HEADER = 255;
/** The hardware has no more for the whole screen. */
export const MOST_OBJECTS = 128;
/** Of poses, sub-animations and palettes, each of which the game picks by a byte. */
export const MOST_CHOICES = 256;
/** Of frames and steps in all. Far above any real sprite's, so that stray bytes are soon refused. */
export const MOST_ITEMS = 2 ** 16;

const HEADER_SIZE = 4;
const FRAME_SIZE = 20;
const STEP_SIZE = 3;
const OBJECT_SIZE = 5;
const LAST = 0x80;
const LOOP = 0x40;
const FLIP_X = 0x40;
const FLIP_Y = 0x80;
const END_OF_STEPS = Buffer.alloc(STEP_SIZE, 0xff);
const END_OF_OBJECTS = Buffer.alloc(OBJECT_SIZE, 0xff);

const hasHeader = (bytes: Uint8Array): boolean => bytes[1] === 0 && bytes[2] === 1 && (bytes[3] ?? 0) > 0;

class Reader {
  /** Where each section starts. Only the next one tells how many palettes a set has. */
  private readonly starts = new Set<number>();
  /** By each set's offset, how many of its palettes the objects use. */
  private readonly palettesUsed = new Map<number, number>();
  private readonly poses = new Map<number, SpriteObject[][]>();
  private readonly subAnimations = new Map<number, SubAnimation[]>();
  private items = 0;

  constructor(
    private readonly body: Buffer,
    private readonly endsWithBody: boolean,
  ) {}

  sprite(animationCount: number): Sprite {
    const animations = Array.from({ length: animationCount }, (_, index) =>
      this.sequence(this.start(index * 4), FRAME_SIZE, 18, (at) => this.frame(at)),
    );
    return { animations, paletteSets: Array.from(this.palettesUsed, (set) => this.paletteSet(...set)) };
  }

  private take(at: number, length: number): Buffer {
    if (at + length > this.body.length)
      throw new FormatError(`it points past its own end, to ${hex(at + HEADER_SIZE)}`);
    return this.body.subarray(at, at + length);
  }

  private u32(at: number): number {
    return this.take(at, 4).readUInt32LE();
  }

  private start(pointerAt: number, base = 0): number {
    const start = base + this.u32(pointerAt);
    this.starts.add(start);
    return start;
  }

  private countItem(): void {
    if (++this.items > MOST_ITEMS * 16) throw new FormatError("its lists have no end");
  }

  private sequence<Item extends Timed>(
    start: number,
    size: number,
    flagsAt: number,
    read: (at: number) => Omit<Item, "flags">,
  ): Sequence<Item> {
    const items: Item[] = [];
    for (let at = start; ; at += size) {
      this.countItem();
      const flags = this.take(at, size)[flagsAt]!;
      items.push({ ...read(at), flags: flags & LAST ? flags & ~(LAST | LOOP) : flags } as Item);
      if (flags & LAST) return { items, loops: (flags & LOOP) !== 0 };
    }
  }

  /** A table ends where the first of its entries starts. */
  private table<Entry>(at: number, known: Map<number, Entry[]>, read: (at: number) => Entry): Entry[] {
    if (known.has(at)) return known.get(at)!;
    const offsets: number[] = [];
    for (let end = Infinity; offsets.length * 4 < end; end = Math.min(end, offsets.at(-1)!)) {
      const offset = this.u32(at + offsets.length * 4);
      if (offsets.push(offset) > MOST_CHOICES || offset < offsets.length * 4)
        throw new FormatError(`its table at ${hex(at + HEADER_SIZE)} holds no offsets`);
    }
    const entries = offsets.map((_, index) => read(this.start(at + index * 4, at)));
    known.set(at, entries);
    return entries;
  }

  private frame(at: number): Omit<Frame, "flags"> {
    const tilesAt = this.start(at);
    const palettesAt = this.start(at + 4);
    const poses = this.table(this.start(at + 12), this.poses, (list) => this.objects(list));
    const subAnimations = this.table(this.start(at + 8), this.subAnimations, (steps) =>
      this.sequence(steps, STEP_SIZE, 2, (step) => ({ pose: this.body[step]!, delay: this.body[step + 1]! })),
    );
    let used = this.palettesUsed.get(palettesAt) ?? 1;
    for (const { palette } of poses.flat()) {
      this.countItem();
      used = Math.max(used, palette + 1);
    }
    this.palettesUsed.set(palettesAt, used);
    if (this.palettesUsed.size > MOST_CHOICES) throw new FormatError("it has too many sets of palettes");
    const paletteSet = [...this.palettesUsed.keys()].indexOf(palettesAt);
    const tiles = this.take(tilesAt + 4, this.u32(tilesAt));
    return { tiles, paletteSet, poses, subAnimations, delay: this.body[at + 16]! };
  }

  private objects(start: number): SpriteObject[] {
    const objects: SpriteObject[] = [];
    for (let at = start; ; at += OBJECT_SIZE) {
      const row = this.take(at, OBJECT_SIZE);
      if (row.equals(END_OF_OBJECTS)) return objects;
      const size = OBJECT_SIZES[(row[4]! & 3) * 4 + (row[3]! & 3)];
      if (!size || objects.length === MOST_OBJECTS)
        throw new FormatError(`the GBA cannot show its object at ${hex(at + HEADER_SIZE)}`);
      const flips = { flipX: (row[3]! & FLIP_X) !== 0, flipY: (row[3]! & FLIP_Y) !== 0 };
      const place = { x: row.readInt8(1), y: row.readInt8(2) };
      objects.push({ tile: row[0]!, ...place, ...size, ...flips, palette: row[4]! >> 4 });
    }
  }

  private paletteSet(at: number, used: number): Palette[] {
    let end = this.endsWithBody ? this.body.length : Infinity;
    for (const start of this.starts) if (start > at) end = Math.min(end, start);
    const room = end === Infinity ? this.u32(at) : end - at - 4;
    const length = Math.max(used, Math.min(Math.floor(room / PALETTE_BYTES), MOST_CHOICES));
    return Array.from({ length }, (_, index) =>
      unpackPalette(this.take(at + 4 + index * PALETTE_BYTES, PALETTE_BYTES)),
    );
  }
}

function readPlain(archive: Uint8Array, runsOn: boolean): Sprite {
  if (!hasHeader(archive)) throw new FormatError("it does not start as a sprite archive does");
  return new Reader(asBuffer(archive).subarray(HEADER_SIZE), !runsOn).sprite(archive[3]!);
}

/** The archive that the bytes hold in LZ77, or else the bytes themselves. */
export function plainSprite(bytes: Uint8Array): Uint8Array {
  // A plain archive of 16 tiles starts as compressed data does.
  const data = tryFormat(() => readPlain(bytes, true)) ? undefined : tryFormat(() => decompress(bytes).data);
  // The games put four more bytes before an archive that they compress.
  return data && hasHeader(data.subarray(4)) ? data.subarray(4) : (data ?? bytes);
}

/** Takes a compressed archive too. `runsOn` says that other data follows it, as in a ROM. */
export function unpackSprite(bytes: Uint8Array, runsOn = false): Sprite {
  const plain = plainSprite(bytes);
  return readPlain(plain, runsOn && plain === bytes);
}

const flagsIn = ({ items, loops }: Sequence<Timed>, index: number): number =>
  items[index]!.flags | (index < items.length - 1 ? 0 : LAST | (loops ? LOOP : 0));

function packTable(entries: readonly Uint8Array[]): Buffer {
  let end = entries.length * 4;
  return Buffer.concat([u32s(entries.map(({ length }) => (end += length) - length)), ...entries]);
}

function packObjects(objects: readonly SpriteObject[]): Buffer {
  const rows = objects.map(({ tile, x, y, width, height, flipX, flipY, palette }) => {
    const kind = OBJECT_SIZES.findIndex((size) => size.width === width && size.height === height);
    const flips = (flipX ? FLIP_X : 0) | (flipY ? FLIP_Y : 0);
    return Buffer.of(tile, x, y, (kind & 3) | flips, (kind >> 2) | (palette << 4));
  });
  return Buffer.concat([...rows, END_OF_OBJECTS]);
}

const packSteps = (steps: SubAnimation): Buffer =>
  Buffer.concat([
    ...steps.items.map(({ pose, delay }, index) => Buffer.of(pose, delay, flagsIn(steps, index))),
    END_OF_STEPS,
  ]);

/** Frames share whatever they have alike. The sections come in the order that the games' own archives have. */
export function packSprite({ animations, paletteSets }: Sprite): Buffer {
  const frames = animations.flatMap(({ items }) => items);
  const sections: Buffer[] = [];
  const offsets = new Map<string, number>();
  let end = animations.length * 4 + frames.length * FRAME_SIZE;
  const place = (...parts: Uint8Array[]): number => {
    const bytes = Buffer.concat(parts);
    const key = bytes.toString("latin1");
    if (!offsets.has(key)) {
      offsets.set(key, end);
      sections.push(Buffer.concat([bytes], alignUp(bytes.length, 4)));
      end += sections.at(-1)!.length;
    }
    return offsets.get(key)!;
  };
  const tilesAt = frames.map(({ tiles }) => place(u32s([tiles.length]), tiles));
  const palettesAt = paletteSets.map((set) => place(u32s([PALETTE_BYTES]), ...set.map(packPalette)));

  let done = 0;
  const rows = animations.map((animation) =>
    Buffer.concat(
      animation.items.flatMap(({ paletteSet, subAnimations, poses, delay }, index) => [
        u32s([
          tilesAt[done++]!,
          palettesAt[paletteSet]!,
          place(packTable(subAnimations.map(packSteps))),
          place(packTable(poses.map(packObjects))),
        ]),
        Buffer.of(delay, 0, flagsIn(animation, index), 0),
      ]),
    ),
  );
  const mostTiles = frames.reduce((most, { tiles }) => Math.max(most, tiles.length / TILE_BYTES), 0);
  return Buffer.concat([Buffer.of(mostTiles, 0, 1, animations.length), packTable(rows), ...sections]);
}
