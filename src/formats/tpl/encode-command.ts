// A command's bytes: its base, with each parameter's bits laid over it or after it.
import { count } from "../../base/text/phrases.js";
import { ByteSink } from "./byte-sink.js";
import { byteLength, forEachStored } from "./database.js";
import type { Command, Field, Form, Parameter, Values } from "./database.js";
import type { Table } from "./table.js";

export const holds = ({ lowest, highest }: Parameter, value: number | string): boolean =>
  typeof value === "string" || (value >= lowest && value <= highest);

function fieldHolds({ own, item }: Field, values: Values[number]): boolean {
  if (item.length === 0) return holds(own, values[0]!);
  return (
    holds(own, values.length / item.length) &&
    values.every((value, at) => holds(item[at % item.length]!, value))
  );
}

/** The first form that can store the values. */
export function formFor({ forms }: Command, values: Values): Form | undefined {
  for (const form of forms) {
    let at = 0;
    while (at < values.length && fieldHolds(form.fields[at]!, values[at]!)) at++;
    if (at === values.length) return form;
  }
  return undefined;
}

/** Where the parameters of the command in hand lie, counted from its start. */
export class Placement {
  private readonly names: string[] = [];
  private readonly offsets: number[] = [];
  private count = 0;

  reset(): void {
    this.count = 0;
  }

  /** Negative where the plugin puts it before the command, or after a parameter that has not come. */
  place({ name, origin, offset }: Parameter, lengthSoFar: number): number {
    const place = offset + (origin === "^" ? 0 : origin === "$" ? lengthSoFar : this.offsetOf(origin));
    let at = 0;
    while (at < this.count && this.names[at] !== name) at++;
    if (at === this.count) this.names[this.count++] = name;
    this.offsets[at] = place;
    return place;
  }

  private offsetOf(origin: string): number {
    for (let at = this.count - 1; at >= 0; at--)
      if (this.names[at]!.toLowerCase() === origin) return this.offsets[at]!;
    return -Infinity;
  }
}

export class CommandEncoder {
  /** Why `encode` last failed. */
  problem = "";
  private readonly placement = new Placement();
  private start = 0;

  constructor(
    private readonly table: Table,
    private readonly sink: ByteSink,
  ) {}

  encode(form: Form, values: Values): boolean {
    this.start = this.sink.length;
    this.placement.reset();
    this.sink.append(form.base);
    for (let at = 0; at < form.fields.length; at++)
      if (!this.field(form.fields[at]!, values[at]!)) return false;
    this.sink.length = Math.max(this.start, this.sink.length - form.rewind);
    return true;
  }

  private field(field: Field, values: Values[number]): boolean {
    if (field.item.length === 0) return this.value(field.own, values[0]!);
    const itemCount = values.length / field.item.length;
    return (
      this.number(field.own, itemCount) &&
      forEachStored(field, itemCount, (parameter, at) => this.value(parameter, values[at]!))
    );
  }

  private value(parameter: Parameter, value: number | string): boolean {
    return typeof value === "string" ? this.text(parameter, value) : this.number(parameter, value);
  }

  private number(parameter: Parameter, value: number): boolean {
    const place = this.placement.place(parameter, this.sink.length - this.start);
    if (place < 0)
      return this.fail(`the plugin puts ${parameter.name} outside its command; correct its offs or rela`);
    this.sink.padTo(this.start + place + byteLength(parameter));
    const { bytes } = this.sink;
    let at = this.start + place + (parameter.shift >> 3);
    let rest = value - parameter.lowest;
    for (let bits = parameter.bits, shift = parameter.shift & 7; bits > 0; shift = 0, at++) {
      const taken = Math.min(bits, 8 - shift);
      const mask = (1 << taken) - 1;
      bytes[at] = (bytes[at]! & ~(mask << shift)) | ((rest & mask) << shift);
      rest = Math.floor(rest / (1 << taken));
      bits -= taken;
    }
    return true;
  }

  private text(parameter: Parameter, text: string): boolean {
    const { offset, unit, fixedLength } = parameter.text!;
    const encoded = new ByteSink();
    let characters = 0;
    for (let at = 0; at < text.length; characters++) {
      const end = this.table.encodeOne(text, at, encoded, "shortest");
      if (end === at) return this.fail(`the table ${this.table.name} cannot spell ${parameter.name}`);
      at = end;
    }
    const length = unit === "byte" ? encoded.length : characters;
    const [least, most] = fixedLength
      ? [unit === "byte" ? fixedLength : 0, fixedLength]
      : [parameter.lowest, parameter.highest];
    if (length < least || length > most) {
      const has = count(length, unit === "byte" ? "byte" : "character");
      return this.fail(
        `${parameter.name} has ${has}, and must have ${least === most ? most : `${least} to ${most}`}`,
      );
    }
    if (!fixedLength && !this.number(parameter, length)) return false;
    if (encoded.length === 0) return true;
    this.sink.padTo(this.start + offset + encoded.length);
    this.sink.bytes.set(encoded.view(), this.start + offset);
    return true;
  }

  private fail(problem: string): false {
    this.problem = problem;
    return false;
  }
}
