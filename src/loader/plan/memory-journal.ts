import { alignUp } from "../../base/bytes.js";
import { type Diagnostic, noteOf } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { hex } from "../../base/text/phrases.js";
import type { Pattern } from "../../formats/pattern.js";
import { type GameProcess, type ModMemory, overlaps, plainMemoryOf } from "../../game/process.js";
import { PAGE_SIZE } from "../../game/simulated-process.js";
import type { Journal, ModScope } from "./journal.js";
import { coverage, differences, fromPairs, pairs } from "./ranges.js";
import { runsOf } from "./target.js";

/** Sizes of executable allocations, by address. */
export type Allocations = Map<number, number>;

const WRITE_RECORD_COST = 200;

/** An empty range counts as its first byte, so that a scan of an empty section is a read of it. */
/** Writes take effect at once, because a mod reads back what it wrote, and are undone if it fails. */
export class MemoryJournal implements Journal {
  private readonly writes: { address: number; before: Uint8Array }[] = [];
  private readonly changed: [number, number][] = [];
  private readonly allocated: Allocations = new Map();
  /** Earlier mods' allocations. A free cannot be undone, so it waits for the commit. */
  private readonly toFree = new Set<number>();
  private readonly memory: ModMemory;
  private hasReadCode = false;

  constructor(
    private readonly process: GameProcess,
    private readonly committed: Allocations,
    private readonly scope: ModScope,
  ) {
    this.memory = process.recordedMemoryOf?.(scope.mod) ?? plainMemoryOf(process);
  }

  get isEmpty(): boolean {
    return this.writes.length === 0 && this.allocated.size === 0 && this.toFree.size === 0;
  }

  /** What its author should know if the mod has failed. */
  get failureNotes(): Diagnostic[] {
    if (!this.hasReadCode || !this.process.isPacked) return [];
    const message =
      "It read the game's code, but this exe is packed, so that code exists only in the running game. Try the mod there.";
    return [noteOf("packed-exe", message)];
  }

  read(address: number, length: number): Uint8Array {
    const { text } = this.process;
    if (text) this.hasReadCode ||= overlaps(text, { address, size: length });
    this.scope.budget.reserve(length);
    return this.memory.read(address, length);
  }

  scan(pattern: Pattern, most: number): number[] {
    this.hasReadCode = true;
    this.scope.budget.reserve(this.process.text?.size ?? 0);
    return this.memory.scan(pattern, most);
  }

  write(address: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.isOwnAllocation(address)) return this.memory.write(address, bytes);
    const before = this.read(address, bytes.length);
    const changed = differences(before, bytes);
    this.scope.budget.charge(bytes.length + WRITE_RECORD_COST * (1 + changed.length / 2));
    // Recorded first, so that a timeout between the two steps still leaves the write undoable.
    this.writes.push({ address, before });
    try {
      this.memory.write(address, bytes);
    } catch (error) {
      this.writes.pop();
      throw error;
    }
    for (const [start, end] of pairs(changed)) this.changed.push([address + start, address + end]);
  }

  allocate(code: Uint8Array): number {
    if (code.length === 0) throw new JackinError("cannot allocate an empty Buffer");
    const size = alignUp(code.length, PAGE_SIZE);
    this.scope.budget.charge(size);
    const address = this.memory.allocate(code);
    this.allocated.set(address, size);
    return address;
  }

  free(address: number): void {
    const size = this.allocated.get(address);
    if (size !== undefined) {
      this.allocated.delete(address);
      this.scope.budget.charge(-size);
      this.memory.free(address);
    } else if (this.committed.has(address) && !this.toFree.has(address)) this.toFree.add(address);
    else
      throw new JackinError(`${hex(address)} did not come from alloc_executable_memory, or is already freed`);
  }

  commit(): void {
    if (this.writes.length > 0) {
      const claimed = fromPairs(this.writes.map(({ address, before }) => [address, address + before.length]));
      const edit = {
        target: { kind: "memory" },
        unit: "bytes",
        claimed,
        changed: fromPairs(this.changed),
      } as const;
      this.scope.record({ kind: "memory", bytes: coverage(claimed), at: runsOf(claimed) }, [edit]);
    }
    if (this.allocated.size > 0) this.scope.record({ kind: "allocation", count: this.allocated.size });
    for (const [address, size] of this.allocated) this.committed.set(address, size);
    for (const address of this.toFree) {
      this.committed.delete(address);
      this.memory.free(address);
    }
  }

  rollBack(): void {
    for (const { address, before } of this.writes.reverse()) this.memory.write(address, before);
    for (const address of this.allocated.keys()) this.memory.free(address);
  }

  private isOwnAllocation(address: number): boolean {
    for (const [start, size] of this.allocated) if (address >= start && address < start + size) return true;
    return false;
  }
}
