// smol-toml keeps no positions, so a key's line is found again from the text.
const partsOf = (key: string): string[] =>
  key.split(".").map((part) => part.replace(/["']/g, "").trim().toLowerCase());

/** The line of the key at `path`, or else of the nearest table or key that holds it. A number picks from a list. */
export function lineOfKey(text: string, path: readonly (string | number)[]): number {
  const wanted = path.map((part) => String(part).toLowerCase());
  const listLengths = new Map<string, number>();
  let [table, best, bestDepth]: [string[], number, number] = [[], 1, 0];
  for (const [index, line] of text.split("\n").entries()) {
    const [, isList, header, key] = /^\s*(?:\[(\[)?([^\]]+)\]|([^#=]+)=)/.exec(line) ?? [];
    if (header) table = partsOf(header);
    if (isList) {
      const position = listLengths.get(table.join()) ?? 0;
      listLengths.set(table.join(), position + 1);
      table.push(String(position));
    }
    const here = key ? [...table, ...partsOf(key)] : table;
    const mismatch = here.findIndex((part, depth) => part !== wanted[depth]);
    const depth = mismatch < 0 ? here.length : mismatch;
    if (depth > bestDepth) [best, bestDepth] = [index + 1, depth];
  }
  return best;
}
