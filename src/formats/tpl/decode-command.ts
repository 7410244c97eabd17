// Finds which command some bytes are, and reads its values.
import { byteLength, forEachStored } from "./database.js";
import type { Database, Field, Form, Parameter, Values } from "./database.js";
import { Placement } from "./encode-command.js";
import type { Table } from "./table.js";

export interface DecodedCommand {
  form: Form;
  values: Values;
  end: number;
}

const formsByFirstByte = new WeakMap<Database, Form[][]>();

const matchesAt = (form: Form, at: number, byte: number): boolean =>
  at < form.mask.length && (byte & form.mask[at]!) === form.base[at];

function formsStartingWith(database: Database, byte: number): Form[] {
  let known = formsByFirstByte.get(database);
  if (!known) formsByFirstByte.set(database, (known = []));
  return (known[byte] ??= database.forms.filter((form) => matchesAt(form, 0, byte)));
}

/** Takes bytes until one form is left, or one alone has priority. */
function matchForm(database: Database, bytes: Uint8Array, start: number): Form | undefined {
  let candidates = formsStartingWith(database, bytes[start]!);
  let match: Form | undefined;
  for (let length = 1; candidates.length > 0; length++) {
    for (const form of candidates) {
      if (form.priorityLength === 0 || length < form.priorityLength) continue;
      match = match ? undefined : form;
      if (!match) break;
    }
    if (candidates.length === 1 && (!match || match.looksAhead)) match = candidates[0];
    if ((match && !match.looksAhead) || start + length === bytes.length) break;
    candidates = candidates.filter((form) => matchesAt(form, length, bytes[start + length]!));
  }
  return match;
}

class ValueReader {
  private readonly placement = new Placement();

  constructor(
    private readonly table: Table,
    private readonly bytes: Uint8Array,
    private readonly start: number,
    public end: number,
  ) {}

  field(field: Field): Values[number] | undefined {
    const values: Values[number] = [];
    const read = (parameter: Parameter, at: number): boolean => {
      const value = parameter.text ? this.text(parameter) : this.number(parameter);
      if (value !== undefined) values[at] = value;
      return value !== undefined;
    };
    if (field.item.length === 0) return read(field.own, 0) ? values : undefined;
    const itemCount = this.number(field.own) ?? -1;
    // Items that take no room could otherwise be claimed by the billion.
    if (itemCount < 0 || itemCount > this.bytes.length - this.start) return undefined;
    return forEachStored(field, itemCount, read) ? values : undefined;
  }

  private number(parameter: Parameter): number | undefined {
    const place = this.placement.place(parameter, this.end - this.start);
    this.end = Math.max(this.end, this.start + place + byteLength(parameter));
    if (place < 0 || this.end > this.bytes.length) return undefined;
    let at = this.start + place + (parameter.shift >> 3);
    let value = 0;
    for (let done = 0, shift = parameter.shift & 7; done < parameter.bits; shift = 0, at++) {
      const taken = Math.min(parameter.bits - done, 8 - shift);
      value += ((this.bytes[at]! >> shift) & ((1 << taken) - 1)) * 2 ** done;
      done += taken;
    }
    return value + parameter.lowest;
  }

  private text(parameter: Parameter): string | undefined {
    const { offset, unit, fixedLength } = parameter.text!;
    const stored = this.number(parameter);
    if (stored === undefined) return undefined;
    let left = Math.min(parameter.bits > 0 ? stored : Infinity, fixedLength || Infinity);
    this.end = Math.max(this.end, this.start + offset);
    let text = "";
    while (left > 0) {
      const entry = this.table.decodeOne(this.bytes, this.end);
      if (!entry) return undefined;
      text += entry.text;
      this.end += entry.bytes.length;
      left -= unit === "byte" ? entry.bytes.length : 1;
    }
    return left === 0 && this.end <= this.bytes.length ? text : undefined;
  }
}

export function decodeCommand(
  table: Table,
  database: Database,
  bytes: Uint8Array,
  start: number,
): DecodedCommand | undefined {
  const form = matchForm(database, bytes, start);
  if (!form || start + form.base.length > bytes.length) return undefined;
  if (!form.base.every((_, at) => matchesAt(form, at, bytes[start + at]!))) return undefined;
  const reader = new ValueReader(table, bytes, start, start + form.base.length);
  const values: Values = [];
  for (const field of form.fields) {
    const read = reader.field(field);
    if (!read) return undefined;
    values.push(read);
  }
  const end = reader.end - form.rewind;
  return end > start ? { form, values, end } : undefined;
}
