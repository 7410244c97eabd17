import { FormatError } from "./errors.js";

/** Random access to bytes that may be too many to hold. */
export interface ByteSource {
  readonly size: number;
  /** Callers keep within `size`. A source may put the bytes into `reusable` instead of allocating. */
  read(offset: number, length: number, reusable?: Buffer): Buffer;
}

/** The same bytes with Buffer's methods; nothing is copied. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function memorySource(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => asBuffer(bytes).subarray(offset, offset + length) };
}

/** A range of another source, which the caller has checked. */
export function sliceSource(source: ByteSource, start: number, size: number): ByteSource {
  return { size, read: (offset, length, reusable) => source.read(start + offset, length, reusable) };
}

/** For many small reads that go forward, such as of packets. */
export function readingAhead(source: ByteSource, window = 2 ** 18): ByteSource {
  let start = 0;
  let bytes: Buffer = Buffer.alloc(0);
  return {
    size: source.size,
    read(offset, length) {
      if (offset < start || offset + length > start + bytes.length) {
        start = offset;
        bytes = source.read(offset, Math.min(Math.max(window, length), source.size - offset));
      }
      return bytes.subarray(offset - start, offset - start + length);
    },
  };
}

/** Reads a range that a file claims to have, checking the claim before anything is allocated. */
export function readClaimed(source: ByteSource, offset: number, length: number, what: string): Buffer {
  if (offset < 0 || length < 0 || offset + length > source.size) {
    throw new FormatError(`${what} runs past the end of the file (${source.size} bytes)`);
  }
  return source.read(offset, length);
}

/** Each chunk is valid until the next is asked for. */
export function* readInChunks(
  source: ByteSource,
  offset = 0,
  length = source.size,
  chunk = 2 ** 20,
): Generator<Buffer> {
  const reusable = Buffer.allocUnsafe(Math.min(chunk, length));
  for (let done = 0; done < length; done += chunk)
    yield source.read(offset + done, Math.min(chunk, length - done), reusable);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && Buffer.compare(a, b) === 0;
}

export function totalLength(parts: Iterable<Uint8Array>): number {
  let total = 0;
  for (const part of parts) total += part.length;
  return total;
}

export function u16s(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 2);
  values.forEach((value, index) => bytes.writeUInt16LE(value, index * 2));
  return bytes;
}

export function u32s(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32LE(value, index * 4));
  return bytes;
}

export function alignUp(value: number, boundary: number): number {
  return Math.ceil(value / boundary) * boundary;
}

/** How a little-endian whole number of up to four bytes is stored. */
export interface NumberShape {
  width: number;
  signed: boolean;
}

export function loadNumber(bytes: Uint8Array, at: number, { width, signed }: NumberShape): number {
  let bits = 0;
  for (let byte = 0; byte < width; byte++) bits = (bits >>> 8) | (bytes[at + byte]! << 24);
  return signed ? bits >> (32 - width * 8) : bits >>> (32 - width * 8);
}

export function storeNumber(bytes: Uint8Array, at: number, width: number, value: number): void {
  for (let byte = 0; byte < width; byte++) bytes[at + byte] = value >> (byte * 8);
}
