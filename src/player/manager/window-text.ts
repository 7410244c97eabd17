// A mod's text as the window may draw it: printable, and of bounded length.
import { inEnglish, tr } from "../../base/text/language.js";
import { cut } from "../../base/text/phrases.js";
import { printable, printableLines } from "../../base/text/printable.js";

const LONGEST_LINE = 200;
const LONGEST_MESSAGE = 2000;

export const line = (text = ""): string => printable(cut(text, LONGEST_LINE));
export const lines = (text = "", length = LONGEST_MESSAGE): string =>
  printableLines(cut(text, length)).join("\n");

/** The first few lines, and one that counts the rest. */
export function firstLines(all: readonly string[], most: number, total = all.length): string[] {
  return total > most + 1
    ? [...all.slice(0, most), tr("… and {count} more", { count: total - most })]
    : [...all];
}

/** What came of a request, for the window and for the log. */
export function outcomeOf(words: () => string): { outcome: string; englishOutcome: string } {
  return { outcome: lines(words()), englishOutcome: lines(inEnglish(words)) };
}

/** Empty unless it is an http or https address. A user name goes, since it can pose as the host. */
export function webLink(url = ""): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed || !["http:", "https:"].includes(parsed.protocol)) return "";
  parsed.username = parsed.password = "";
  return parsed.href.replaceAll('"', "%22");
}
