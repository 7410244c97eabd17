// The GBA's formats, written a second time and as plainly as can be, so that jackin is not checked against itself.
import { expect } from "chai";
import { u32s } from "../../src/base/bytes.js";

/** As the BIOS unpacks into video memory: a byte gets there only together with its neighbour. */
export function biosUnpack(packed) {
  expect(packed[0]).to.equal(0x10);
  const size = Buffer.from(packed.subarray(0, 4)).readUIntLE(1, 3);
  const memory = Buffer.alloc(size + 20, 0xaa);
  const bytes = [];
  const put = (byte) => {
    if (bytes.push(byte) % 2 === 0) memory.set(bytes.slice(-2), bytes.length - 2);
  };
  for (let at = 4; bytes.length < size;) {
    const flags = packed[at++];
    for (let bit = 7; bit >= 0 && bytes.length < size; bit--) {
      if (((flags >> bit) & 1) === 0) put(packed[at++]);
      else {
        const [high, low] = [packed[at++], packed[at++]];
        for (let left = (high >> 4) + 3; left > 0; left--)
          put(memory[bytes.length - 1 - (((high & 15) << 8) | low)]);
      }
    }
  }
  return Buffer.from(bytes);
}

/** The slot of one pixel of a picture that is `width` wide. */
export function slotAt(tiles, width, x, y) {
  const tile = Math.floor(y / 8) * (width / 8) + Math.floor(x / 8);
  const byte = tiles[tile * 32 + (y % 8) * 4 + Math.floor((x % 8) / 2)] ?? 0;
  return x % 2 === 0 ? byte % 16 : Math.floor(byte / 16);
}

const SIZES = ["8x8 16x16 32x32 64x64", "16x8 32x8 32x16 64x32", "8x16 8x32 16x32 32x64"];

export const sizeOf = (shape, size) => SIZES[shape].split(" ")[size].split("x").map(Number);

function table(entries) {
  const starts = entries.map(
    (_, index) => entries.length * 4 + Buffer.concat(entries.slice(0, index)).length,
  );
  const bytes = Buffer.concat([u32s(starts), ...entries]);
  return Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
}

/**
 * `palettes` are lists of 16 BGR555 colours. An animation is a list of frames, each `{ tiles, lists, steps, delay, flags }`.
 * An object is its five bytes, and a step its three.
 */
export function spriteArchive(palettes, animations) {
  const frames = animations.flat();
  const sections = [Buffer.concat([u32s([32]), Buffer.from(Uint16Array.from(palettes.flat()).buffer)])];
  const first = animations.length * 4 + frames.length * 20;
  const add = (bytes) => {
    sections.push(bytes);
    return first + Buffer.concat(sections).length - bytes.length;
  };
  const ended = (rows, size) => Buffer.from([...rows.flat(), ...Array(size).fill(255)]);
  const rowOf = ({ tiles, lists, steps = [[[0, 1, 0x80]]], delay = 1, flags = 0 }, isLast) => {
    const tilesAt = add(Buffer.concat([u32s([tiles.length]), tiles]));
    const stepsAt = add(table(steps.map((rows) => ended(rows, 3))));
    const listsAt = add(table(lists.map((rows) => ended(rows, 5))));
    return Buffer.concat([
      u32s([tilesAt, first, stepsAt, listsAt]),
      Buffer.of(delay, 0, flags | (isLast ? 0x80 : 0), 0),
    ]);
  };
  const rows = animations.map((all) =>
    Buffer.concat(all.map((frame, at) => rowOf(frame, at === all.length - 1))),
  );
  const mostTiles = Math.max(...frames.map(({ tiles }) => tiles.length / 32));
  return Buffer.concat([Buffer.of(mostTiles, 0, 1, animations.length), table(rows), ...sections]);
}

/** What the game would show: for each frame its timing, its steps, and each list's pixels as `"x,y": "palette slot colour"`. */
export function playSprite(archive) {
  const body = Buffer.from(archive.subarray(4));
  const u32 = (at) => body.readUInt32LE(at);
  const entries = (at) => Array.from({ length: u32(at) / 4 }, (_, index) => at + u32(at + index * 4));
  const rows = (at, size, isEnd) => {
    const found = [];
    for (; !isEnd(at); at += size) found.push(at);
    return found;
  };
  const draw = (frame, list) => {
    const pixels = {};
    const tiles = body.subarray(u32(frame) + 4).subarray(0, u32(u32(frame)));
    expect(tiles.length / 32).to.be.within(1, archive[0]);
    const objects = rows(list, 5, (at) => body.toString("hex", at, at + 5) === "ffffffffff");
    expect(objects.length).to.be.at.most(128);
    for (const at of objects) {
      const [tile, , , size, shape] = body.subarray(at);
      const [width, height] = sizeOf(shape & 3, size & 3);
      const own = tiles.subarray(tile * 32);
      for (let pixel = 0; pixel < width * height; pixel++) {
        const [x, y] = [pixel % width, Math.floor(pixel / width)];
        const slot = slotAt(own, width, size & 0x40 ? width - 1 - x : x, size & 0x80 ? height - 1 - y : y);
        const colour = body.readUInt16LE(u32(frame + 4) + 4 + (shape >> 4) * 32 + slot * 2);
        if (slot)
          pixels[[body.readInt8(at + 1) + x, body.readInt8(at + 2) + y]] = `${shape >> 4} ${slot} ${colour}`;
      }
    }
    return pixels;
  };
  const sequence = (start, size, flagsAt) =>
    rows(start, size, (at) => at > start && body[at - size + flagsAt] & 0x80);
  return Array.from({ length: archive[3] }, (_, animation) =>
    sequence(u32(animation * 4), 20, 18).map((frame) => ({
      timing: [...body.subarray(frame + 16, frame + 20)],
      steps: entries(u32(frame + 8)).map((at) =>
        sequence(at, 3, 2).map((step) => [...body.subarray(step, step + 3)]),
      ),
      lists: entries(u32(frame + 12)).map((list) => draw(frame, list)),
    })),
  );
}

/** Bytes that look random and are the same each time. */
export function noise(length, seed = 1) {
  let state = seed;
  return Buffer.from(
    Array.from({ length }, () => (state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 16),
  );
}
