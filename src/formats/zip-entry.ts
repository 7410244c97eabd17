// The contents of one zip entry, whole or in pieces, checked against its size and CRC-32.
import { constants, inflateRawSync } from "node:zlib";
import type * as Fflate from "fflate";
import { type ByteSource, readClaimed, readInChunks } from "../base/bytes.js";
import { FormatError } from "../base/errors.js";
import { requireDependency } from "../base/package.js";
import { crc32 } from "../base/crc32.js";
import { DEFLATED, LOCAL_SIGNATURE, LOCAL_SIZE, STORED, type ZipEntry } from "./zip-directory.js";

const ENCRYPTED = 1;
/** Deflate cannot expand a byte further than this. */
const BEST_DEFLATE_RATIO = 1032;
const LARGEST_WHOLE_READ = 16 * 2 ** 20;
const INFLATE_CHUNK = 2 ** 15;

function damaged(entry: ZipEntry, cause: string): FormatError {
  return new FormatError(`${entry.name} is damaged (${cause})`);
}

export const isEncrypted = (entry: ZipEntry): boolean => Boolean(entry.flags & ENCRYPTED);
export const hasPlainMethod = ({ method }: ZipEntry): boolean => method === STORED || method === DEFLATED;

function checkReadable(entry: ZipEntry): void {
  if (isEncrypted(entry)) throw new FormatError(`${entry.name} is protected by a password`);
  if (!hasPlainMethod(entry)) {
    throw new FormatError(`${entry.name} uses compression method ${entry.method}, not Store or Deflate`);
  }
}

function locateData(source: ByteSource, entry: ZipEntry): number {
  checkReadable(entry);
  if (entry.size > entry.compressedSize * BEST_DEFLATE_RATIO) throw damaged(entry, "its size is impossible");
  const header = readClaimed(source, entry.offset, LOCAL_SIZE, entry.name);
  if (header.readUInt32LE(0) !== LOCAL_SIGNATURE) throw damaged(entry, "its header is missing");
  const start = entry.offset + LOCAL_SIZE + header.readUInt16LE(26) + header.readUInt16LE(28);
  if (start + entry.compressedSize > source.size) throw damaged(entry, "it runs past the end of the file");
  return start;
}

function verify(entry: ZipEntry, size: number, crc: number): void {
  if (size !== entry.size) throw damaged(entry, `it should have ${entry.size} bytes`);
  if (crc !== entry.crc) throw damaged(entry, "its CRC-32 does not match");
}

export function readZipEntry(source: ByteSource, entry: ZipEntry): Buffer {
  let bytes = source.read(locateData(source, entry), entry.compressedSize);
  if (entry.method === DEFLATED) {
    // One chunk with a byte to spare: zlib then neither copies nor allocates a second.
    const chunkSize = Math.max(constants.Z_MIN_CHUNK, entry.size + 1);
    try {
      bytes = inflateRawSync(bytes, { chunkSize, maxOutputLength: Math.max(1, entry.size) });
    } catch {
      throw damaged(entry, `it does not inflate to its ${entry.size} bytes`);
    }
  }
  verify(entry, bytes.length, crc32(bytes));
  return bytes;
}

/** At least the first `length` bytes, for less than the whole would cost. The CRC-32 cannot vouch for a part. */
export function readZipEntryStart(source: ByteSource, entry: ZipEntry, length: number): Buffer {
  const start = locateData(source, entry);
  if (entry.method === STORED) return source.read(start, Math.min(length, entry.compressedSize));
  // Deflate seldom makes data longer, and where it has, the whole entry is read after all.
  const packed = Math.min(entry.compressedSize, length + INFLATE_CHUNK);
  const options = {
    finishFlush: constants.Z_SYNC_FLUSH,
    chunkSize: 2 ** 20,
    maxOutputLength: entry.size + 1,
  };
  try {
    const bytes = inflateRawSync(source.read(start, packed), options);
    if (bytes.length >= length) return bytes;
  } catch {
    throw damaged(entry, "it does not inflate");
  }
  return readZipEntry(source, entry);
}

/** Hands over the contents piece by piece, so that a large entry is never held whole. */
export function streamZipEntry(
  source: ByteSource,
  entry: ZipEntry,
  write: (piece: Uint8Array) => void,
): void {
  if (Math.max(entry.size, entry.compressedSize) <= LARGEST_WHOLE_READ)
    return write(readZipEntry(source, entry));
  const start = locateData(source, entry);
  let [size, crc] = [0, 0];
  for (const piece of entry.method === STORED
    ? readInChunks(source, start, entry.compressedSize)
    : inflateInPieces(source, start, entry)) {
    size += piece.length;
    if (size > entry.size) break;
    crc = crc32(piece, crc);
    write(piece);
  }
  verify(entry, size, crc);
}

/** node:zlib streams only asynchronously, so fflate does this. */
function* inflateInPieces(source: ByteSource, start: number, entry: ZipEntry): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflate = new (requireDependency("fflate") as typeof Fflate).Inflate((piece) => pieces.push(piece));
  for (const chunk of readInChunks(source, start, entry.compressedSize, INFLATE_CHUNK)) {
    try {
      // fflate keeps the end of a chunk until the next one comes.
      inflate.push(new Uint8Array(chunk));
    } catch {
      throw damaged(entry, "it does not inflate");
    }
    yield* pieces.splice(0);
  }
}
