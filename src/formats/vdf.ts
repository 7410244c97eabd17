// Valve's KeyValues text, in which Steam lists its libraries and installed games.

export interface KeyValues {
  /** Keys are lower-cased, because Steam compares them without regard to case. */
  [key: string]: string | KeyValues;
}

/** Lenient, like Steam: a truncated file gives what came before the cut. */
export function parseVdf(text: string): KeyValues {
  const open = [Object.create(null) as KeyValues];
  let key: string | undefined;
  for (const [token, quoted] of text.matchAll(/"((?:[^"\\]|\\.)*)"|\/\/.*|[{}]|[^\s"{}]+/g)) {
    if (token.startsWith("//")) continue;
    if (token === "}") {
      if (open.length > 1) open.pop();
      key = undefined;
      continue;
    }
    const value =
      token === "{" ? (Object.create(null) as KeyValues) : (quoted?.replace(/\\(["\\])/g, "$1") ?? token);
    if (key === undefined && typeof value === "string") {
      key = value.toLowerCase();
      continue;
    }
    open.at(-1)![key ?? ""] = value;
    if (typeof value !== "string") open.push(value);
    key = undefined;
  }
  return open[0]!;
}
