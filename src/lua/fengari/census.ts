// fengari leaves collection to JS, which tells nobody. Walking the state finds what is alive, and its size.
import type { Slot, Thread } from "./internals.js";

/** What the JS heap spends on each, about. */
export const COST = { object: 200, table: 500, entry: 200, slot: 50, instruction: 100 } as const;

/** The fields through which fengari's strings, tables, closures, prototypes, userdata and threads hold things. */
interface HeapObject {
  realstring?: Uint8Array;
  hash?: string | null;
  strong?: Map<unknown, { key: Slot; value: Slot }>;
  metatable?: HeapObject | null;
  p?: HeapObject | HeapObject[] | null;
  code?: unknown[];
  k?: Slot[];
  upvals?: Slot[];
  upvalue?: Slot[];
  stack?: (Slot | undefined)[] | null;
}

export function takeCensus({ l_G: global }: Thread): { alive: ReadonlySet<unknown>; bytes: number } {
  const alive = new Set<HeapObject>();
  const reach = (value: unknown): void => {
    if (typeof value === "object" && value !== null) alive.add(value);
  };
  [global.l_registry.value, ...global.mt].forEach(reach);
  let bytes = 0;
  // Iterating over a Set also visits what is added meanwhile.
  for (const object of alive) {
    bytes += object.strong ? COST.table + object.strong.size * COST.entry : COST.object;
    bytes += (object.realstring?.length ?? 0) + (object.hash?.length ?? 0);
    bytes += (object.code?.length ?? 0) * COST.instruction;
    object.strong?.forEach(({ key, value }) => {
      reach(key.value);
      reach(value.value);
    });
    reach(object.metatable);
    if (Array.isArray(object.p)) object.p.forEach(reach);
    else reach(object.p);
    for (const slot of object.stack ?? object.upvals ?? object.upvalue ?? object.k ?? []) {
      bytes += COST.slot;
      reach(slot?.value);
    }
  }
  return { alive, bytes };
}
