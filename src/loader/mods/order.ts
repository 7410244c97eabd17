export interface Ordered<T> {
  item: T;
  /** The whole of a cycle that it is part of, from itself back to itself. */
  cycle?: T[];
}

/** The shortest way from `start` back to it, through items that are still waiting. */
function cycleThrough<T>(start: T, waiting: Map<T, T[]>): T[] | undefined {
  const routes = new Map([[start, [start]]]);
  for (const [item, route] of routes) {
    for (const next of waiting.get(item) ?? []) {
      if (next === start) return [...route, start];
      if (!routes.has(next)) routes.set(next, [...route, next]);
    }
  }
  return undefined;
}

/** Keeps the given order, except that an item waits until those that it comes after have gone. */
export function orderAfter<T>(items: readonly T[], comesAfter: (item: T) => T[]): Ordered<T>[] {
  const waiting = new Map(items.map((item) => [item, comesAfter(item)]));
  const firstReady = (): T | undefined => {
    for (const [item, earlier] of waiting) if (!earlier.some((other) => waiting.has(other))) return item;
    return undefined;
  };
  const ordered: Ordered<T>[] = [];
  while (waiting.size > 0) {
    const ready = firstReady();
    const next: Ordered<T>[] =
      ready !== undefined
        ? [{ item: ready }]
        : Array.from(waiting.keys(), (item) => ({ item, cycle: cycleThrough(item, waiting) })).filter(
            ({ cycle }) => cycle,
          );
    for (const { item } of next) waiting.delete(item);
    ordered.push(...next);
  }
  return ordered;
}

/** The items with `first` moved to the front, each of those behind all that it comes after. */
export function withPriority<T>(items: readonly T[], first: readonly T[], comesAfter: (item: T) => T[]): T[] {
  const [visited, front] = [new Set<T>(), new Set<T>()];
  const visit = (item: T): void => {
    if (visited.has(item)) return;
    visited.add(item);
    const rankOf = (other: T): number =>
      first.includes(other) ? first.indexOf(other) : first.length + items.indexOf(other);
    comesAfter(item)
      .sort((a, b) => rankOf(a) - rankOf(b))
      .forEach(visit);
    front.add(item);
  };
  first.forEach(visit);
  return [...new Set([...front, ...items])];
}
