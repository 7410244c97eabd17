import { bestEffort } from "../../base/errors.js";
import type { ChecksumMemory } from "../../game/game.js";
import { readRecord, recordPath, writeRecord } from "./records.js";

/** Keeps each exe's CRC-32 until the file changes. */
export function checksumsIn(cache: string): ChecksumMemory {
  return (path, identity, compute) => {
    const record = recordPath(cache, path, "exe");
    const stored = readRecord(record, identity);
    if (stored) return Number(String(stored));
    const checksum = compute();
    bestEffort(() => writeRecord(record, Buffer.from(`${identity}\n${checksum}`)));
    return checksum;
  };
}
