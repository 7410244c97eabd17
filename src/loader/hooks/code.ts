// The game's code as hooks find their places in it, whether or not it is known.
import { asBuffer } from "../../base/bytes.js";
import { findMatches, maskedPattern } from "../../formats/pattern.js";
import type { GameProcess, MemoryRange } from "../../game/process.js";

/** Where a plain exe's code starts, and more room than any has. */
const INVENTED: MemoryRange = { address: 0x1_4000_1000, size: 2 ** 32 };
/** So far apart that no skip reaches the next. */
const SPACING = 0x1_0000;
const MOST_MATCHES = 1000;

export interface Code extends MemoryRange {
  find(bytes: Uint8Array, mask: Uint8Array, expected: number): number[];
  /** Undefined where it cannot be read. */
  peek(address: number, length: number): Uint8Array | undefined;
  /** Only where the code is not known. */
  inventSlot?(game: number, slot: number): number;
  /** Only in a test, whose machine need not have the lists of names. */
  inventName?(name: string): number;
}

function inventedCode(process: Partial<GameProcess>): Code {
  const addresses = new Map<string, number>();
  const addressOf = (...key: unknown[]): number => {
    const text = key.join(" ");
    if (!addresses.has(text)) addresses.set(text, INVENTED.address + (addresses.size + 1) * SPACING);
    return addresses.get(text)!;
  };
  const hexOf = (bytes: Uint8Array): string => asBuffer(bytes).toString("hex");
  const isInvented = (address: number): boolean =>
    address >= INVENTED.address + SPACING && address < INVENTED.address + (addresses.size + 1) * SPACING;
  return {
    ...INVENTED,
    find: (bytes, mask, expected) =>
      Array.from({ length: expected }, (_, match) => addressOf(hexOf(bytes), hexOf(mask), match)),
    peek: (address, length) =>
      isInvented(address) ? new Uint8Array(length) : process.read?.(address, length),
    inventSlot: addressOf,
    ...(process.assumesNames && { inventName: (name) => addressOf("name", name) }),
  };
}

/** Where the code is not known, every place counts as found, and the same place always at the same address. */
export function codeOf(process: Partial<GameProcess>): Code {
  if (!process.findInCode || !process.text) return inventedCode(process);
  return {
    ...process.text,
    find: (bytes, mask) => process.findInCode!(bytes, mask),
    peek: (address, length) => process.read!(address, length),
  };
}

/** Searches the process's code as it is now, whatever is written to it later. */
export function finderIn(process: GameProcess): NonNullable<GameProcess["findInCode"]> {
  const { address, size } = process.text ?? { address: 0, size: 0 };
  const code = process.read(address, size);
  return (bytes, mask) => {
    const found: number[] = [];
    for (const offset of findMatches(code, maskedPattern(bytes, mask)))
      if (found.push(address + offset) === MOST_MATCHES) break;
    return found;
  };
}
