export interface MemoryRange {
  address: number;
  size: number;
}

/** The one seam between headless and in game. Every call is synchronous; a bad address throws. */
export interface GameProcess {
  /** The exe's first section. */
  readonly text: MemoryRange | undefined;
  read(address: number, length: number): Uint8Array;
  /** Writes all of the bytes or none, to read-only pages too. */
  write(address: number, bytes: Uint8Array): void;
  allocate(code: Uint8Array): number;
  free(address: number): void;
}
