// A declaration of fields: their names, and the attributes that follow each.
import { didYouMean } from "../../base/text/phrases.js";
import { refuseLaterDialect } from "./dialect.js";
import type { Source, Span } from "./source.js";

export interface Field {
  /** The place of its name. */
  at: number;
  name: string;
  isPublic: boolean;
  /** The two arguments of `@range`, and the one of `@step`. */
  range?: Span[];
  step?: Span[];
}

const ATTRIBUTES = new Map([
  ["range", { count: 2, usage: "@range(min, max)" }],
  ["step", { count: 1, usage: "@step(value)" }],
]);

/** The name is the last word before the initialiser, the attributes or an array's size. */
function nameIn(source: Source, { from, to }: Span): number | undefined {
  let name: number | undefined;
  for (let at = from; at < to; at = source.afterTemplate(at)) {
    const text = source.text(at);
    if (text === "[" && source.text(at + 1) === "]" && source.isWord(at + 2)) {
      refuseLaterDialect(source, at, "a type with []", "write List<type>");
      continue;
    }
    if (["=", "{", "@", ":"].includes(text) || (text === "[" && source.text(at + 1) !== "[")) break;
    if (text === "(" && source.text(at + 1) === "*") return at + 2;
    if (source.isWord(at)) name = at;
  }
  return name;
}

function readAttributes(source: Source, field: Field, { from, to }: Span): void {
  for (let at = from; at < to; at = source.after(at + 2)) {
    if (source.text(at) !== "@")
      return source.error(at, "attributes come last; end the field with a semicolon");
    const name = source.text(at + 1);
    const attribute = ATTRIBUTES.get(name);
    if (!attribute) {
      const hint = didYouMean(name, ATTRIBUTES.keys());
      return source.error(at, `there is no attribute "${name}"${hint}; a field takes @range and @step`);
    }
    const args = source.text(at + 2) === "(" ? source.split(source.inside(at + 2)) : [];
    if (args.length !== attribute.count || args.some((arg) => arg.from === arg.to)) {
      return source.error(at, `write this attribute as ${attribute.usage}`);
    }
    field[name as "range" | "step"] = args;
  }
}

/** `declaration` has neither `public` nor its semicolon. */
export function readFields(source: Source, declaration: Span, isPublic: boolean): Field[] {
  return source.split(declaration).flatMap((part, index) => {
    const at = nameIn(source, part);
    if (at === undefined || (index === 0 && at === part.from)) {
      if (isPublic) source.error(part.from, 'a field needs a type and a name, as in "public float speed;"');
      return [];
    }
    const field = { at, name: source.text(at), isPublic };
    readAttributes(source, field, { from: source.find(part, "@"), to: part.to });
    return [field];
  });
}
