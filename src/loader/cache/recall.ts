import type { Recall } from "../../game/archive.js";
import { CacheRecord } from "./records.js";

/** Keeps what was worked out from one of the game's files, such as the exe's CRC-32, until that file changes. */
export function recallIn(cache: string): Recall {
  return <T>(kind: Parameters<Recall>[0], path: string, identity: string, compute: () => T): T => {
    const record = new CacheRecord<{ identity: string; value: T }>(cache, kind, path);
    const stored = record.load();
    if (stored?.identity === identity) return stored.value;
    const value = compute();
    record.save({ identity, value });
    return value;
  };
}
