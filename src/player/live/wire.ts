// What the host and the injector say to each other: integers, byte strings and lists of them.
// native/injector/host/value.hpp is the other half.
import { FormatError } from "../../base/errors.js";

export const PROTOCOL_VERSION = 1;

export type Sendable = number | bigint | boolean | string | Uint8Array | readonly Sendable[];
export type Received = number | Buffer | Received[];

const [INTEGER, BYTES, LIST] = Buffer.from("isl") as unknown as [number, number, number];

function head(tag: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(5);
  bytes[0] = tag;
  bytes.writeUInt32LE(length, 1);
  return bytes;
}

function encodeInto(parts: Uint8Array[], value: Sendable): void {
  if (typeof value === "string") encodeInto(parts, Buffer.from(value));
  else if (value instanceof Uint8Array) parts.push(head(BYTES, value.length), value);
  else if (typeof value === "object") {
    parts.push(head(LIST, value.length));
    for (const item of value) encodeInto(parts, item);
  } else {
    const bytes = Buffer.allocUnsafe(9);
    bytes[0] = INTEGER;
    bytes.writeBigInt64LE(BigInt(value), 1);
    parts.push(bytes);
  }
}

export function encode(value: Sendable): Buffer {
  const parts: Uint8Array[] = [];
  encodeInto(parts, value);
  return Buffer.concat(parts);
}

export function decode(bytes: Buffer): Received {
  let at = 0;
  const take = (length: number): Buffer => {
    if (at + length > bytes.length) throw new FormatError("the message is cut short");
    return bytes.subarray(at, (at += length));
  };
  const value = (): Received => {
    const tag = take(1)[0];
    if (tag === INTEGER) return Number(take(8).readBigInt64LE());
    const length = take(4).readUInt32LE();
    if (tag === BYTES) return take(length);
    if (tag !== LIST || length > bytes.length - at) throw new FormatError("the message is malformed");
    return Array.from({ length }, value);
  };
  return value();
}

/** Named fields, as the injector's `Value::field` reads them. */
export function record(fields: Record<string, Sendable>): Sendable {
  return Object.entries(fields);
}
