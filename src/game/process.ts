import { findMatches, type Pattern } from "../formats/pattern.js";

export interface MemoryRange {
  address: number;
  size: number;
}

export function overlaps(a: MemoryRange, b: MemoryRange): boolean {
  return a.address < b.address + (b.size || 1) && b.address < a.address + (a.size || 1);
}

/** Carries the packets of lua-lib/bridge between a mod's Lua state and the one that its DLLs get. */
export interface DllLink {
  connect(mod: string, answer: (packet: Uint8Array) => Uint8Array): void;
  send(mod: string, packet: Uint8Array): Uint8Array;
  /** Whether the mod's DLLs may still call it. */
  isConnected(mod: string): boolean;
  disconnect(mod: string): void;
}

/** What one mod's Lua reaches the game's memory through. */
export interface ModMemory extends Pick<GameProcess, "read" | "write" | "allocate" | "free"> {
  /** The offsets of the first matches in the code as it is now. */
  scan(pattern: Pattern, most: number): number[];
}

/** The one seam between headless and in game. Every call is synchronous; a bad address throws. */
export interface GameProcess {
  /** The exe's first section. */
  readonly text: MemoryRange | undefined;
  /** Whether the same exe may lie at another address the next time. */
  readonly canMove: boolean;
  /** Whether `text` lacks the game's code, which is unpacked only as the game starts. */
  readonly isPacked: boolean;
  /** Absent where DLLs cannot run. */
  readonly dlls?: DllLink;
  read(address: number, length: number): Uint8Array;
  /** Writes all of the bytes or none, to read-only pages too. */
  write(address: number, bytes: Uint8Array): void;
  allocate(code: Uint8Array): number;
  free(address: number): void;
  /** Where present, what mods do through it and through `dlls` is recorded for the injector to replay. */
  recordedMemoryOf?(mod: string): ModMemory;
  /** Called before any mod runs, if one will need `findInCode`. */
  keepOriginalCode?(): void;
  /** Where the code matched under the mask, before any mod changed it. Absent where the code is not known. */
  findInCode?(bytes: Uint8Array, mask: Uint8Array): number[];
  /** Whether it is a test's, in which a function is found by any name if the mod has no list of them. */
  readonly assumesNames?: boolean;
  /** Called before each unsafe mod runs. */
  prepareForUnsafeMod?(): void;
  /** Called after a mod was stopped, perhaps in the middle of one of these calls. */
  recover?(): void;
}

export function plainMemoryOf(process: GameProcess): ModMemory {
  return {
    read: (address, length) => process.read(address, length),
    write: (address, bytes) => process.write(address, bytes),
    allocate: (code) => process.allocate(code),
    free: (address) => process.free(address),
    scan(pattern, most) {
      const { address = 0, size = 0 } = process.text ?? {};
      const found: number[] = [];
      for (const offset of findMatches(process.read(address, size), pattern))
        if (found.push(offset) === most) break;
      return found;
    },
  };
}
