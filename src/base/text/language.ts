// The manager's text in the player's language. docs/languages.md describes the files, which the injector reads too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../errors.js";
import { packageRoot } from "../package.js";
import { count } from "./phrases.js";

export const LANGUAGES = ["en", "ja", "zh-Hans", "zh-Hant"] as const;
export type Language = (typeof LANGUAGES)[number];

type Values = Readonly<Record<string, string | number>>;
type Translations = ReadonlyMap<string, string>;

const PAIR = /^[ \t]*("(?:[^"\\\n]|\\["\\n])*")[ \t]*=[ \t]*("(?:[^"\\\n]|\\["\\n])+")/gm;

/** Only a host that serves the game's windows ever leaves English, so commands and their JSON stay as they are. */
let current: Language = "en";
const loaded = new Map<Language, Translations>([["en", new Map()]]);

export const languageFileOf = (language: Language): string =>
  join(packageRoot, "native", "languages", `${language}.toml`);

/** Line by line, so that a damaged line costs one sentence. */
export function translationsIn(text: string): [english: string, translated: string][] {
  const unquoted = (quoted: string): string =>
    quoted.slice(1, -1).replace(/\\(.)/g, (_, letter: string) => (letter === "n" ? "\n" : letter));
  return Array.from(text.matchAll(PAIR), ([, english, translated]) => [
    unquoted(english!),
    unquoted(translated!),
  ]);
}

function translations(): Translations {
  if (!loaded.has(current)) {
    let text = "";
    bestEffort(() => (text = readFileSync(languageFileOf(current), "utf8")));
    loaded.set(current, new Map(translationsIn(text)));
  }
  return loaded.get(current)!;
}

export function useLanguage(language: Language): void {
  current = language;
}

export const isEnglish = (): boolean => current === "en";

/** For words that go to the log as well as to a window. */
export function inEnglish<T>(words: () => T): T {
  const before = current;
  current = "en";
  try {
    return words();
  } finally {
    current = before;
  }
}

/** `english` is the key, so it must be a literal. Each `{name}` is filled once, and a value is never read as a template. */
export function tr(english: string, values: Values = {}): string {
  return (translations().get(english) ?? english).replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : whole,
  );
}

/** Fills `{count}`. The plural is the key, since the other languages have one form. */
export function trCount(amount: number, one: string, many: string, values: Values = {}): string {
  const key = amount === 1 && !translations().has(many) ? one : many;
  return tr(key, { ...values, count: count(amount, "", "").trim() });
}

/** `someOf`, for a window. */
export function trSome(items: readonly string[], shown = 3, total = items.length): string {
  const first = items.slice(0, shown).join(", ");
  return total > shown ? tr("{first} and {count} more", { first, count: total - shown }) : first;
}
