// Bytes of the ROM that are replaced as a whole: plain ones in place, compressed ones wherever they fit.
import { alignUp, sameBytes } from "../../base/bytes.js";
import { JackinError, tryFormat } from "../../base/errors.js";
import { count, hex } from "../../base/text/phrases.js";
import { compress, decompress } from "../../formats/gba/lz77.js";
import { USUAL_ALIGNMENT } from "../data/free-space.js";
import type { GameData } from "../data/memory.js";
import { confirmed, POINTER, pointersTo, type Spot, spotsOf, targetOf } from "./assets.js";
import type { ArtPlace, Location } from "./place.js";

export interface Block {
  /** Undefined where only an address is known. */
  size: number | undefined;
  /** How many bytes there are before another asset starts, where that is known. */
  room: number | undefined;
  read(length: number): Uint8Array;
  /** Replaces its first bytes. Gives the names of the ROMs that are left alone, since its place there is not known. */
  write(bytes: Uint8Array): string[];
}

function romsWithout(data: GameData, written: readonly Spot[]): string[] {
  const roms = written.flatMap((spot) => spot.data.files.roms);
  return data.files.roms.filter((rom) => !roms.includes(rom)).map(({ entry }) => entry.name);
}

function plainBlock(data: GameData, at: Location): Block {
  const [first, ...twins] = spotsOf(data, at);
  const fitsIn = ({ data: rom, address, room }: Spot, length: number): boolean =>
    Math.min(room ?? Infinity, rom.readFrom(address).length) >= length;
  return {
    size: typeof at === "string" ? first.room : undefined,
    room: first.room,
    read: (length) => first.data.read(first.address, length),
    write(bytes) {
      const found = twins.flatMap((twin) => confirmed(twin, first, bytes.length) ?? []);
      const holders = [first, ...found.filter((twin) => fitsIn(twin, bytes.length))];
      for (const spot of holders) spot.data.write(spot.address, bytes);
      return romsWithout(data, holders);
    },
  };
}

const unpacked = ({ data, address }: Spot): ReturnType<typeof decompress> =>
  decompress(data.readFrom(address));

function compressedBlock(data: GameData, at: Location): Block {
  const home = spotsOf(data, at);
  const pointers = pointersTo(data.files, home[0].address);
  const address = pointers.length > 0 ? targetOf(data.get(pointers[0]!, POINTER)) : home[0].address;
  // An earlier mod may have moved it.
  const spots = address === home[0].address ? home : spotsOf(data, address);
  data.read(address, 1);
  const { data: old, packedSize: oldSize } = unpacked(spots[0]);
  return {
    size: old.length,
    room: old.length,
    read: (length) => old.subarray(0, length),
    write(bytes) {
      const whole = Buffer.concat([bytes, old.subarray(bytes.length)]);
      if (sameBytes(whole, old)) return [];
      const packed = compress(whole);
      const { packedSize } = decompress(packed);
      // A ROM that has something else there is left alone.
      const holders = spots.flatMap((assumed) => {
        // Compressed data of the same size at the same address is sign enough, as for a picture with words in it.
        const spot = confirmed(assumed, spots[0], oldSize) ?? assumed;
        const found = tryFormat(() => unpacked(spot));
        if (found?.data.length !== old.length) return [];
        return {
          ...spot,
          room: Math.max(found.packedSize, Math.min(spot.room ?? 0, alignUp(found.packedSize, 4))),
        };
      });
      const room = Math.min(...holders.map((spot) => spot.room));
      if (packedSize <= room) {
        for (const spot of holders) spot.data.write(spot.address, packed.subarray(0, packedSize));
        return romsWithout(data, holders);
      }
      if (pointers.length === 0) {
        throw new JackinError(
          `it takes ${count(packedSize, "byte")} compressed, its place holds ${room}, and it cannot be moved, since labels.bin has no pointer to ${hex(address, 8)}; give it larger areas of one colour`,
        );
      }
      const moved = data.add(packed, USUAL_ALIGNMENT);
      for (const pointer of pointers) {
        const value = data.get(pointer, POINTER);
        data.set(pointer, POINTER.width, value - targetOf(value) + moved);
      }
      return [];
    },
  };
}

export const openBlock = (data: GameData, { kind, at }: ArtPlace & { kind: "tiles" | "lz77" }): Block =>
  (kind === "lz77" ? compressedBlock : plainBlock)(data, at);
