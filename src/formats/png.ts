import { FormatError } from "../base/errors.js";

/** The signature and the start of the first chunk, which the width and the height follow. */
const START = Buffer.from("89504e470d0a1a0a0000000d49484452", "hex");

export const PNG_HEADER_SIZE = START.length + 8;

export function pngSize(file: Buffer): { width: number; height: number } {
  if (file.length < PNG_HEADER_SIZE || !file.subarray(0, START.length).equals(START))
    throw new FormatError("it is not a PNG file");
  return { width: file.readUInt32BE(START.length), height: file.readUInt32BE(START.length + 4) };
}
