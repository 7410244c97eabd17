// A record holds a run's result and the facts that it rests on: a CRC-32, then the contents.
import { readFileSync } from "node:fs";
import { u32s } from "../../base/bytes.js";
import { bestEffort } from "../../base/errors.js";
import { writeAtomically } from "../../base/files/atomic.js";
import type { Inputs } from "../../base/files/inputs.js";
import { programFiles } from "../../base/package.js";
import { crc32 } from "../../formats/crc32.js";

/** Undefined for a record that is absent or damaged. */
export function readRecord(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return bytes.readUInt32LE() === crc32(bytes.subarray(4)) ? bytes.subarray(4) : undefined;
  } catch {
    return undefined;
  }
}

export function writeRecord(path: string, bytes: Uint8Array): void {
  writeAtomically(path, Buffer.concat([u32s([crc32(bytes)]), bytes]), { durable: false });
}

/** Stores the run unless it was volatile. jackin's own files count among its inputs. */
export function storeRecord(path: string, inputs: Inputs, contents: () => Uint8Array): void {
  bestEffort(() => {
    for (const file of programFiles()) inputs.stat(file);
    if (inputs.volatile !== undefined) return;
    writeRecord(path, contents());
  });
}
