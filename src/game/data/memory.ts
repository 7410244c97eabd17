// One game's labels.bin and ROMs, at the addresses that the game gives them.
import { loadNumber, type NumberShape, storeNumber } from "../../base/bytes.js";
import { JackinError } from "../../base/errors.js";
import { count, hex } from "../../base/text/phrases.js";
import type { ZipEntry } from "../../formats/zip-directory.js";
import { ROM } from "../running/gba.js";
import { labelsEntry, romEntries } from "./catalog.js";
import type { PlacedTable } from "./definition.js";
import type { DataFiles, Rom } from "./files.js";
import { type Addition, freeAddress } from "./free-space.js";

/** Where the files' contents come from. One that only has `read` refuses every change. */
export interface DataStore {
  /** Called for every access, so it must be quick the second time. */
  read(entry: ZipEntry): Uint8Array;
  /** Bytes that may be changed in place, grown with zeros to `length` where that is given. */
  edit?(entry: ZipEntry, length?: number): Uint8Array;
  /** Says what some of an entry's bytes are, for the report. */
  describe?(entry: ZipEntry, part: Addition | PlacedTable): void;
}

/** A store that asks for each entry once. By default it gives the game's own files. */
export function readOnlyStore(
  { archive }: DataFiles,
  load = (entry: ZipEntry): Uint8Array => archive.read(entry),
): DataStore {
  const loaded = new Map<ZipEntry, Uint8Array>();
  return { read: (entry) => loaded.get(entry) ?? loaded.set(entry, load(entry)).get(entry)! };
}

const offsetOf = (address: number): number => (address < ROM.start ? address : address - ROM.start);

/** The ROM is read from the Japanese file, unless only the English one has the address. It is written in both. */
export class GameData {
  private readonly inLabels: ZipEntry[];
  private readonly inRom: ZipEntry[];

  constructor(
    readonly files: DataFiles,
    private readonly store: DataStore = readOnlyStore(files),
  ) {
    this.inLabels = files.labels ? [files.labels] : [];
    this.inRom = files.roms.map(({ entry }) => entry);
  }

  /** The bytes themselves, which a later write may change. */
  read(address: number, length: number): Uint8Array {
    const at = offsetOf(address);
    return this.holder(address, length).subarray(at, at + length);
  }

  /** All from there to the end of the file, for data that tells its own length. */
  readFrom(address: number): Uint8Array {
    const files = this.entriesAt(address).map((entry) => this.store.read(entry).subarray(offsetOf(address)));
    return files.find(({ length }) => length > 0) ?? new Uint8Array();
  }

  /** The same, with just one of the ROMs. */
  only(rom: Rom): GameData {
    return new GameData({ ...this.files, roms: [rom] }, this.store);
  }

  get(address: number, shape: NumberShape): number {
    return loadNumber(this.holder(address, shape.width), offsetOf(address), shape);
  }

  write(address: number, bytes: Uint8Array): void {
    for (const file of this.writable(address, bytes.length)) file.set(bytes, offsetOf(address));
  }

  set(address: number, width: number, value: number): void {
    for (const file of this.writable(address, width)) storeNumber(file, offsetOf(address), width, value);
  }

  /** Puts the bytes into free space of both ROMs, and gives their address. */
  add(bytes: Uint8Array, alignment: number): number {
    if (this.inRom.length === 0) throw this.outside(ROM.start, bytes.length);
    const sizes = this.inRom.map((entry) => this.store.read(entry).length);
    const address = freeAddress(sizes, bytes.length, alignment);
    for (const entry of this.inRom) {
      this.edit(entry, offsetOf(address) + bytes.length).set(bytes, offsetOf(address));
      this.store.describe?.(entry, { address, bytes: bytes.length });
    }
    return address;
  }

  /** Checks that a mod's own table lies in the files, and has the report use its names. */
  declare(table: PlacedTable): void {
    for (const { address, count: rows } of table.runs) this.holder(address, rows * table.size);
    for (const entry of this.entriesAt(table.runs[0]!.address)) this.store.describe?.(entry, table);
  }

  private entriesAt(address: number): ZipEntry[] {
    return address < ROM.start ? this.inLabels : this.inRom;
  }

  private holder(address: number, length: number): Uint8Array {
    for (const entry of this.entriesAt(address)) {
      const file = this.store.read(entry);
      if (offsetOf(address) + length <= file.length) return file;
    }
    throw this.outside(address, length);
  }

  private writable(address: number, length: number): Uint8Array[] {
    const files: Uint8Array[] = [];
    for (const entry of this.entriesAt(address))
      if (offsetOf(address) + length <= this.store.read(entry).length) files.push(this.edit(entry));
    if (files.length === 0) throw this.outside(address, length);
    return files;
  }

  private edit(entry: ZipEntry, length?: number): Uint8Array {
    if (!this.store.edit) throw new JackinError(`the data of ${this.files.stem} can only be read here`);
    return this.store.edit(entry, length);
  }

  private outside(address: number, length: number): JackinError {
    const { stem, archive } = this.files;
    const isRom = address >= ROM.start;
    const sizes = this.entriesAt(address).map((entry) => this.store.read(entry).length);
    if (sizes.length === 0) {
      const names = isRom ? Object.values(romEntries(stem)).join(" or ") : labelsEntry(stem);
      return new JackinError(`${archive.name} has no ${names}; verify the game's files in Steam`);
    }
    const bytes = `${count(length, "byte")} at ${hex(address, isRom ? 8 : 0)}`;
    const size = Math.max(...sizes);
    return new JackinError(
      isRom
        ? `out of bounds: ${bytes}, in a ROM that ends before ${hex(ROM.start + size, 8)}; add finds room for new data`
        : `out of bounds: ${bytes}, in ${labelsEntry(stem)}, which ends before ${hex(size)}; the ROM starts at ${hex(ROM.start, 8)}`,
    );
  }
}
