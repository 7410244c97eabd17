// Reads what a mod gives to `data:table`.
import { cut, didYouMean, hex } from "../../base/text/phrases.js";
import { definitionsOf } from "../../game/data/catalog.js";
import { type Field, type FieldType, INTEGER_TYPES, type PlacedTable } from "../../game/data/definition.js";
import type { Stack } from "../../lua/engine.js";
import { type EachEntry, readKeys, within } from "../../lua/entries.js";
import { ArgumentError, integer, text, u32 } from "../../lua/parameters.js";
import type { Parameter } from "../../lua/values.js";

const LARGEST_ROW = 0x1000;
const NAME = /^[A-Za-z_]\w{0,39}$/;
const EXAMPLE = '{ address = 0x5CFB4, count = 400, size = 40, fields = { first = { 0, "u16_le" } } }';

const offset = integer(0, LARGEST_ROW - 1);
const length = integer(1, LARGEST_ROW);

function refuse(problem: string): never {
  throw new ArgumentError(0, problem);
}

function oneOf(what: string, choices: readonly string[]): Parameter<string> {
  return (stack, index) => {
    const typed = cut(text(stack, index), 40);
    if (choices.includes(typed)) return typed;
    refuse(`there is no ${what} "${typed}"${didYouMean(typed, choices)}; use one of ${choices.join(", ")}`);
  };
}

const name: Parameter<string> = (stack, index) => {
  const typed = cut(text(stack, index), 41);
  return /^[^\p{C}]{1,40}$/u.test(typed) ? typed : refuse("a name has 1 to 40 printable characters");
};

function fieldsOf(each: EachEntry): Parameter<Record<string, Field>> {
  const keys = { 1: offset, 2: oneOf("type", Object.keys(INTEGER_TYPES)), count: length };
  return (stack, index) => {
    const fields: [string, Field][] = [];
    each(stack, index, (key, slot) => {
      if (typeof key === "number" || !NAME.test(key))
        refuse(`"${cut(String(key), 40)}" is no name for a field; write one as in first = { 0, "u16_le" }`);
      if (fields.length === LARGEST_ROW) refuse(`a row may have ${LARGEST_ROW} fields`);
      const { 1: at, 2: type, count } = within(`${key}: `, slot, () => readKeys(each, stack, slot, keys));
      if (at === undefined || type === undefined)
        refuse(`${key} needs an offset and a type, as in { 0, "u16_le" }`);
      fields.push([key, { at, type: type as FieldType, ...(count && { count }) }]);
    });
    // Lua's order differs from run to run.
    return Object.fromEntries(fields.sort(([a, one], [b, other]) => one.at - other.at || (a < b ? -1 : 1)));
  };
}

/** The table's `name` is empty where the mod has given none. */
export function readOwnTable(each: EachEntry, stack: Stack, index: number, stem: string): PlacedTable {
  const known = definitionsOf(stem);
  return within("", index, () => {
    const given = readKeys(each, stack, index, {
      name,
      like: oneOf(`table of ${stem} called`, [...known.keys()]),
      address: u32,
      count: integer(1, 2 ** 25),
      size: length,
      fields: fieldsOf(each),
    });
    const like = given.like === undefined ? undefined : known.get(given.like);
    const need = <T>(key: string, value: T | undefined): T =>
      value ?? refuse(`${key} is missing, as in ${EXAMPLE}`);
    const address = need("address", given.address);
    const count = need("count", given.count ?? like?.count);
    const size = need("size", given.size ?? like?.size);
    const fields = { ...like?.fields, ...need("fields", given.fields ?? like?.fields) };
    let bytes = 0;
    for (const [field, { at, type, count: items = 1 }] of Object.entries(fields)) {
      const end = at + items * INTEGER_TYPES[type].width;
      if (end > size) refuse(`the field ${field} needs a row of ${end} bytes, but size is ${size}`);
      if ((bytes += end - at) > 4 * LARGEST_ROW) refuse("its fields overlap too much; define several tables");
    }
    const row = given.name ?? like?.row ?? `table ${hex(address)}, row`;
    return { name: given.name ?? given.like ?? "", row, size, fields, runs: [{ address, count }] };
  });
}
