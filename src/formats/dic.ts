// A .dic lists the assets of the ROM that it lies beside: rows of six u32, then perhaps their labels.
import { asBuffer } from "../base/bytes.js";
import { crc32 } from "../base/crc32.js";
import { FormatError } from "../base/errors.js";

export interface RomAsset {
  /** Undefined where the file has no labels, or none with this checksum. */
  label: string | undefined;
  labelCrc32: number;
  address: number;
  size: number;
}

const ROW_SIZE = 24;

/** After a u32 0, a count and that many labels, each ended by a NUL. They are in no particular order. */
function labelsByCrc32(section: Buffer): Map<number, string> {
  const labels = new Map<number, string>();
  if (section.length === 0) return labels;
  if (section.length < 8) throw new FormatError("it ends before the count of its labels");
  const labelCount = section.readUInt32LE(4);
  for (let index = 0, start = 8; index < labelCount; index++) {
    const end = section.indexOf(0, start);
    if (end < 0) throw new FormatError(`it claims ${labelCount} labels, and ends after ${index}`);
    labels.set(crc32(section.subarray(start, end)), section.toString("utf8", start, end));
    start = end + 1;
  }
  return labels;
}

export function readDic(contents: Uint8Array): RomAsset[] {
  const bytes = asBuffer(contents);
  let end = 0;
  while (end < bytes.length && (end + 4 > bytes.length || bytes.readUInt32LE(end) !== 0)) end += ROW_SIZE;
  if (end > bytes.length) throw new FormatError(`it ends in the middle of row ${end / ROW_SIZE}`);
  const labels = labelsByCrc32(bytes.subarray(end));
  return Array.from({ length: end / ROW_SIZE }, (_, row) => {
    const field = (index: number): number => bytes.readUInt32LE(row * ROW_SIZE + index * 4);
    return { label: labels.get(field(0)), labelCrc32: field(0), address: field(1), size: field(5) };
  });
}
