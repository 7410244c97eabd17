import { byteSize } from "../base/text/phrases.js";
import { OutOfMemoryError } from "./errors.js";

/** Bytes that live outside Lua's heap, counted once however many userdata share them. */
export class Allocation {
  holders = 0;
  /** Set while the host relies on the bytes without a copy of its own. It must run before they change. */
  beforeChange: (() => void) | undefined = undefined;
  constructor(public bytes: number) {}
}

/** What the JS heap spends on one userdata's object, about. */
const OBJECT_COST = 200;
const COLLECTION_STEP = 16 * 2 ** 20;

/**
 * One mod's memory: Lua's heap plus the bytes behind its userdata. Lua's collector sees a Buffer as a few
 * bytes, so the budget also decides when to collect.
 */
export class MemoryBudget {
  /** Runs a full collection and returns the size of Lua's heap. */
  collect: () => number = () => 0;
  /** Whether the machine, rather than the limit, refused Lua more memory. */
  ranOut = false;
  /** What the running binding has copied for its own use. Its caller puts this back as it was. */
  borrowed = 0;
  private held = 0;
  private nextCollection: number;

  constructor(readonly limit: number) {
    this.nextCollection = Math.min(limit, COLLECTION_STEP);
  }

  get refusal(): string {
    return `not enough memory: a mod may use ${byteSize(this.limit)}, Buffers included; keep less at once`;
  }

  /** The mod has ended: there is no state left to collect, and the host's own work is not the mod's. */
  lift(): void {
    this.nextCollection = Infinity;
  }

  /** Call before allocating. Throws where the bytes would not fit even after a collection. */
  reserve(bytes: number): void {
    const passing = this.borrowed + bytes;
    if (this.held + passing <= this.nextCollection) return;
    const luaHeap = this.collect();
    if (luaHeap + this.held + passing > this.limit) throw new OutOfMemoryError(this.refusal);
    const step = this.held + this.borrowed + luaHeap + COLLECTION_STEP;
    this.nextCollection = Math.min(this.limit - luaHeap, this.held + passing + step);
  }

  /** Like `reserve`, for bytes that add up until the running binding returns. */
  borrow(bytes: number): void {
    this.reserve(bytes);
    this.borrowed += bytes;
  }

  /** Counts bytes that no userdata owns. A negative amount gives them back. */
  charge(bytes: number): void {
    if (bytes > 0) this.reserve(bytes);
    this.held += bytes;
  }

  hold(allocation: Allocation): void {
    this.charge(OBJECT_COST + (allocation.holders === 0 ? allocation.bytes : 0));
    allocation.holders++;
  }

  release(allocation: Allocation): void {
    this.held -= OBJECT_COST + (--allocation.holders === 0 ? allocation.bytes : 0);
  }

  /** For an allocation that is held. */
  grow(allocation: Allocation, bytes: number): void {
    this.charge(bytes);
    allocation.bytes += bytes;
  }

  /** How large Lua's heap may become: `wanted`, or less. */
  grantLuaHeap(wanted: number): number {
    const granted = Math.min(wanted, this.limit - this.held);
    this.nextCollection = Math.min(this.nextCollection, this.limit - granted);
    return granted;
  }
}
