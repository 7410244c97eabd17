// Writes a game folder from a description of its contents.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deflateRawSync } from "node:zlib";
import { zipSync } from "fflate";
import { memorySource } from "../../base/bytes.js";
import { crc32 } from "../../base/crc32.js";
import { packMpak } from "../../formats/mpak.js";
import { packMsg } from "../../formats/msg.js";
import { readZipDirectory, type ZipEntry } from "../../formats/zip-directory.js";
import { type PackedEntry, rewriteZip } from "../../formats/zip-rewrite.js";
import { EXE_NAMES, type Volume } from "../installation.js";
import { buildImage } from "./pe-image.js";

export type Contents = string | Uint8Array;
export type Files = Record<string, Contents>;

export interface GameDescription {
  volume?: Volume;
  /** The exe's `.text` section, which starts at 0x140001000. */
  text?: Contents;
  /** Entries by archive name, such as `{ "exe6.dat": { "exe6/rom_e.srl": bytes } }`. */
  archives?: Record<string, Files>;
}

/** Fixed, so that the same description gives the same bytes. */
const ZIP_DATE = new Date(2023, 3, 14);

const toBytes = (contents: Contents): Uint8Array =>
  typeof contents === "string" ? Buffer.from(contents) : contents;

export function zipFiles(files: Files): Uint8Array {
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, contents]) => [name, toBytes(contents)])),
    { mtime: ZIP_DATE },
  );
}

/** A zip of empty entries, filled by node:zlib. That packs ROMs ten times as fast as fflate, and every test needs them. */
export function packArchive(files: Files): Uint8Array {
  const empty = memorySource(zipFiles(Object.fromEntries(Object.keys(files).map((name) => [name, ""]))));
  const directory = readZipDirectory(empty);
  const contents = Object.values(files).map(toBytes);
  const filled = directory.entries.map((entry, index): [ZipEntry, PackedEntry] => {
    const bytes = contents[index]!;
    return [entry, { data: [deflateRawSync(bytes, { level: 1 })], size: bytes.length, crc: crc32(bytes) }];
  });
  return Buffer.concat(
    rewriteZip(directory, new Map(filled)).map((piece) =>
      piece instanceof Uint8Array ? piece : empty.read(piece.offset, piece.length),
    ),
  );
}

export function writeFiles(folder: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

/** The `.map` and `.mpak` entries that hold these scripts, each a list of msg entries. */
export function mpakFiles(stem: string, scripts: Record<number, Contents[]>): Files {
  const { map, mpak } = packMpak(
    new Map(
      Object.entries(scripts).map(([address, entries]) => [Number(address), packMsg(entries.map(toBytes))]),
    ),
  );
  return { [`${stem}.map`]: map, [`${stem}.mpak`]: mpak };
}

/** Returns the `exe` folder, which is made inside `folder`. */
export function writeGame(
  folder: string,
  { volume = "Vol2", text = new Uint8Array(0x1000), archives = {} }: GameDescription,
): string {
  const exe = join(folder, "exe");
  for (const name of ["data", "audio", "mods"]) mkdirSync(join(exe, name), { recursive: true });
  writeFiles(exe, { [EXE_NAMES[volume]]: buildImage({ text: toBytes(text) }) });
  for (const [name, entries] of Object.entries(archives))
    writeFiles(exe, { [`data/${name}`]: packArchive(entries) });
  return exe;
}
