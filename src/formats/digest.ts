import { createHash } from "node:crypto";

/** 32 hex digits that are the same only for the same texts. */
export function digestOf(parts: readonly string[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}\0${part}`);
  return hash.digest("hex").slice(0, 32);
}
