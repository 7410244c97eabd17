// Copies the C++ of a script with a class, and rewrites the little in it that is not C++.
import { didYouMean } from "../../base/text/phrases.js";
import type { Behaviour, Method } from "./behaviour.js";
import { refuseLaterDialect } from "./dialect.js";
import type { Names } from "./names.js";
import type { Output, Rewrite } from "./output.js";
import type { Source, Span } from "./source.js";

const TAKES_TASK = /^(IEnum_(Start|Stop|Ensure)|(Start|Stop|Ensure)IEnum|IsIEnumRunning)$/;
const USES_CONTEXT = /^(ctx|obj|IEnum_\w+)$/;
const MAY_BE_MACRO = /^[A-Z][A-Z\d_]+$/;
const STATEMENT_STARTS = [";", "{", "}", ")", "(", ":", "else", "do"];

export class Code {
  constructor(
    private readonly source: Source,
    private readonly out: Output,
    private readonly names: Names,
    private readonly behaviour: Behaviour,
    private readonly rewriteOwnType: Rewrite,
  ) {}

  /** For code outside the class. */
  readonly rewrite: Rewrite = (at) => this.rewriteOwnType(at) ?? this.rewriteEach(at);

  copy(span: Span, locals?: ReadonlySet<string>): void {
    this.out.copy(
      span,
      (at) => this.rewriteOwnType(at) ?? this.rewriteEach(at, locals) ?? this.rewriteTask(at),
    );
  }

  /** A method sees `ctx` and `obj`. Its own body is a block within, where it may declare them again. */
  writeMethod(method: Span & Method): void {
    const { source, out, names } = this;
    const head = source.texts({ from: method.from, to: method.body });
    const body = { from: method.body, to: method.to };
    const isFree = (name: string): boolean => !head.includes(name) && !names.fields.has(name);
    let prelude = "";
    const has = (pattern: RegExp): boolean => source.texts(body).some((text) => pattern.test(text));
    if (!head.includes("constexpr") && (has(USES_CONTEXT) || has(MAY_BE_MACRO))) {
      const isHanded = head.includes("MODU_obj") || head.join(" ").includes("ScriptContext & ctx");
      // `ctx` may hide in a macro, but a method that only says M_PI must also run outside any hook.
      const current = has(USES_CONTEXT) ? "::ModuCPP::ctx()" : "::ModuCPP::detail::ContextOrIdle()";
      const context = isHanded ? "ctx" : current;
      if (!isHanded && isFree("ctx")) prelude += `[[maybe_unused]] ScriptContext& ctx = ${context}; `;
      if (isFree("obj")) prelude += `[[maybe_unused]] SceneObject* obj = ${context}.object; `;
    }
    this.copy({ from: method.from, to: method.body });
    if (prelude) out.write(method.body, `{ ${prelude}`);
    const words = source.tokens.slice(method.from, method.to);
    const declared = words.filter((_, index) => words[index - 1]?.text !== "each");
    this.copy(body, new Set(declared.map((token) => token.text)));
    if (prelude) out.append("}");
  }

  /** A task is a plain function, so a method is given one. */
  private rewriteTask(at: number): number | undefined {
    const { source } = this;
    const name = source.text(at);
    if (!this.names.methods.has(name) || source.text(at + 1) !== ")") return undefined;
    if (source.text(at - 1) !== "(" || !TAKES_TASK.test(source.text(at - 2))) return undefined;
    const owner = this.behaviour.name;
    this.out.append(`(&::ModuCPP::detail::RunTask<${owner}, &${owner}::${name}>))`);
    return at + 2;
  }

  /** `each list.state(enabled)` */
  private rewriteEach(at: number, locals?: ReadonlySet<string>): number | undefined {
    const { source, out } = this;
    if (source.text(at) !== "each" || !source.isWord(at + 1)) return undefined;
    if (!STATEMENT_STARTS.includes(source.text(at - 1)) && !source.isDirective(at - 1)) return undefined;
    if (source.text(at + 1) === "ref" && source.text(at + 3) === "in") {
      refuseLaterDialect(source, at, '"each ref … in"', 'write "for (SceneObject* item : list)"');
      return at + 1;
    }
    let call = at + 1;
    const continues = (next: number): boolean => [".", "->", "::", "[", "("].includes(source.text(next));
    while (continues(source.after(call)) || [".", "->", "::"].includes(source.text(call)))
      call = source.after(call);
    const args = source.inside(call);
    const action = source.text(call - 1);
    if (source.text(call) !== "(" || source.text(call - 2) !== "." || args.from === args.to) {
      source.error(at, 'write this as "each list.state(true);"');
    } else if (action !== "state") {
      source.error(
        call - 1,
        `"each" has no action "${action}"${didYouMean(action, ["state"])}; it has only state()`,
      );
    } else {
      if (locals) this.names.checkField(at + 1, locals);
      out.write(at, "::ModuCPP::detail::SetEachEnabled(");
      out.copy({ from: at + 1, to: call - 2 });
      out.append(",");
      return args.from;
    }
    return at + 1;
  }
}
