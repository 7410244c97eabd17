// A mod's own small table, laid over its game's.
import { decodeText } from "../../base/text/decode.js";
import { parseIni } from "./ini.js";
import type { TextGame } from "./plugins.js";
import { readTable, Table, type TableEntry } from "./table.js";

export function readOwnTable(file: string, bytes: Uint8Array): Table {
  const [first, ...others] = parseIni(file, decodeText(bytes).text, file);
  return readTable(file, others.at(-1) ?? first!);
}

/** The game loses each character whose bytes or whose text the mod's table takes. */
export function withTable(game: TextGame, own: Table): TextGame {
  const table = new Table(`${game.table.name} with ${own.name}`);
  const keyOf = ({ bytes }: TableEntry): string => bytes.join();
  const taken = new Set(own.entries.map(keyOf));
  for (const entry of own.entries) table.add(entry);
  // An editor may save an accent apart from its letter in one file, and not in another.
  for (const { bytes, text } of own.entries) table.add({ bytes, text: text.normalize("NFC") });
  for (const entry of game.table.entries) if (!taken.has(keyOf(entry))) table.add(entry);
  for (const [text, error] of [...game.table.padded, ...own.padded]) table.padded.set(text, error);
  return { ...game, table };
}
