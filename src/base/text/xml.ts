import { printable } from "./printable.js";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
};

/** XML cannot hold control characters, lone surrogates or U+FFFE and U+FFFF, even as references. */
export function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\p{Surrogate}\uFFFE\uFFFF]/gu, "\uFFFD")
    .replace(/[&<>"\t]/g, (character) => ENTITIES[character]!);
}
