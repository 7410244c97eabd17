// A parameter's value as a word. A name stands for its table entry's bytes, lowest first; a number comes before a name.
import { ByteSink } from "./byte-sink.js";
import type { Parameter } from "./database.js";
import { parseNumber } from "./numbers.js";
import type { Table } from "./table.js";

const LONGEST_NAME = 1024;
const knownWords = new WeakMap<Table, Map<string, number>>();

function valueOfName(table: Table, word: string): number | undefined {
  const sink = new ByteSink();
  if (word.length > LONGEST_NAME || table.encode(word, sink) < word.length) return undefined;
  return sink.view().reduceRight((value, byte) => value * 256 + byte, 0);
}

export function valueOfWord({ valueNames }: Parameter, word: string): number | undefined {
  if (!valueNames) return parseNumber(word);
  let known = knownWords.get(valueNames);
  if (!known) knownWords.set(valueNames, (known = new Map<string, number>()));
  let value = known.get(word);
  if (value === undefined) {
    value = parseNumber(word) ?? valueOfName(valueNames, word);
    if (value !== undefined) known.set(word, value);
  }
  return value;
}

/** The value's name if that reads back as the value, or else its number. */
export function wordOfValue(parameter: Parameter, value: number): string {
  if (!parameter.valueNames) return String(value);
  const bytes = new Uint8Array((parameter.bits + 7) >> 3).map((_, at) => Math.floor(value / 256 ** at));
  const name = parameter.valueNames.decodeOne(bytes, 0)?.text;
  const isWord = name !== undefined && !/[\s\x85",=[\]{}!<>;/]/.test(name);
  return isWord && valueOfWord(parameter, name) === value ? name : String(value);
}
