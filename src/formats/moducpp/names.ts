// The names that a script with a class declares or mentions.
import { didYouMean } from "../../base/text/phrases.js";
import type { Behaviour } from "./behaviour.js";
import type { Field } from "./fields.js";
import { includesOwnHeader } from "./helper-layer.js";
import type { Source, Span } from "./source.js";

export class Names {
  readonly fields = new Map<string, Field>();
  readonly methods = new Set<string>();
  /** Every word of the script but those in its inspector block. */
  private readonly mentioned = new Set<string>();
  /** The words that may name something which a method sees: those outside all methods. */
  private readonly visible = new Set<string>();
  private readonly includesOwnHeader: boolean;

  constructor(
    private readonly source: Source,
    { span, members }: Behaviour,
  ) {
    this.add(this.visible, { from: 0, to: span.from });
    this.add(this.visible, { from: span.to, to: source.tokens.length });
    for (const member of members) {
      if (member.kind === "method") {
        this.methods.add(source.text(member.at));
        this.add(this.mentioned, member);
      } else if (member.kind !== "inspector") this.add(this.visible, member);
      if (member.kind === "fields") for (const field of member.fields) this.fields.set(field.name, field);
    }
    this.includesOwnHeader = includesOwnHeader(source);
  }

  mentions(word: string): boolean {
    return this.mentioned.has(word) || this.visible.has(word);
  }

  /** Refuses the name at `at` if nothing can have declared it. What a header may declare is left to the compiler. */
  checkField(at: number, locals: ReadonlySet<string>): void {
    const { source } = this;
    const name = source.text(at);
    const isPlain = source.isWord(at) && !["::", "(", "<"].includes(source.text(at + 1));
    if (!isPlain || this.includesOwnHeader || ["ctx", "obj", "this"].includes(name)) return;
    if (this.visible.has(name) || locals.has(name) || source.errors.isFull) return;
    source.error(
      at,
      `the class has no field "${name}"${didYouMean(name, this.fields.keys()) || "; declare it"}`,
    );
  }

  private add(words: Set<string>, { from, to }: Span): void {
    for (const token of this.source.tokens.slice(from, to)) {
      for (const { kind, text } of token.operands ?? [token]) if (kind === "word") words.add(text);
    }
  }
}
