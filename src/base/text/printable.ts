// Control characters move the cursor or start escape sequences; bidi overrides reorder what follows.
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** One line that a terminal or a log shows as text, whatever a mod put into it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

export function printableLines(text: string): string[] {
  return text.split(/\r?\n/).map(printable);
}

export function printableJson(value: unknown): string {
  return JSON.stringify(
    value,
    (_, item: unknown) => (typeof item === "bigint" ? Number(item) : item),
    2,
  ).replace(UNPRINTABLE, (c) => (c === "\n" ? c : escapeCharacter(c)));
}
