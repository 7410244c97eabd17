// Hooks that are plain C++ functions, outside any class.
import { asHook, byPreference, isHookName, warnOfMisfit, writeExport, type Hook } from "./hooks.js";
import type { Output, Rewrite } from "./output.js";
import type { Source, Span } from "./source.js";

interface FreeHook extends Hook {
  /** The namespaces around it, as a prefix. */
  scope: string;
  /** The place of its closing brace. */
  last: number;
}

/** The prefix that a `namespace` or `extern "C"` block adds to names, and the place of its brace. */
function blockAt(source: Source, at: number): { prefix: string; brace: number } | undefined {
  if (source.text(at) === "extern" && source.text(at + 2) === "{") return { prefix: "", brace: at + 2 };
  if (source.text(at) !== "namespace") return undefined;
  let brace = at + 1;
  while (source.text(brace) === "::" || (source.isWord(brace) && source.text(brace) !== "namespace")) brace++;
  if (source.text(brace) !== "{") return undefined;
  const name = source.texts({ from: at + 1, to: brace }).join("");
  return { prefix: name && source.text(at - 1) !== "inline" ? `${name}::` : "", brace };
}

/** The place of the body's brace, if a function is defined by the name at `at`. */
function bodyOf(source: Source, at: number): number | undefined {
  if (source.text(at + 1) !== "(" || source.text(at - 1) === "::") return undefined;
  let next = source.after(at + 1);
  const endsSearch = (text: string): boolean => ["", "{", ";", ",", "=", "}"].includes(text);
  for (let steps = 0; steps < 16 && !endsSearch(source.text(next)); steps++) next = source.after(next);
  return source.text(next) === "{" ? next : undefined;
}

function findHooks(source: Source, spans: Span[]): FreeHook[] {
  const hooks: FreeHook[] = [];
  const misfits: number[] = [];
  const pending = spans.map((span) => ({ ...span, scope: "" }));
  for (const { from, to, scope } of pending) {
    for (let at = from; at < to; at = source.after(at)) {
      const block = blockAt(source, at);
      if (block) pending.push({ ...source.inside((at = block.brace)), scope: scope + block.prefix });
      const body = isHookName(source.text(at)) ? bodyOf(source, at) : undefined;
      if (body === undefined) continue;
      const hook = asHook(source, at);
      // In a named namespace, `Update` is somebody's helper.
      if (hook && (!scope || hook.name === hook.exported))
        hooks.push({ ...hook, scope, last: source.after(body) - 1 });
      if (!hook && !scope && source.texts(source.inside(at + 1)).includes("ScriptContext")) misfits.push(at);
    }
  }
  const names = new Set(hooks.map((hook) => hook.name));
  for (const at of misfits) if (!names.has(source.text(at))) warnOfMisfit(source, at);
  return hooks;
}

/**
 * A function that has an export's name is renamed by a macro, and the export calls it. So it may be static,
 * lack `extern "C"` or take fewer parameters, and needs no `dllexport` of its own.
 */
export class FreeHooks {
  private readonly hooks: FreeHook[];
  private readonly renamed: Set<string>;

  constructor(
    source: Source,
    private readonly out: Output,
    private readonly spans: Span[],
  ) {
    this.hooks = findHooks(source, spans);
    this.renamed = new Set(this.hooks.filter((hook) => hook.name === hook.exported).map((hook) => hook.name));
  }

  get exported(): string[] {
    return this.hooks.map((hook) => hook.exported);
  }

  /** Copies the code that was searched, and calls `between` where a part of the script was left out. */
  writeCode(rewrite?: Rewrite, between?: () => void): void {
    const { out } = this;
    for (const name of this.renamed) out.directive(`#define ${name} Own_${name}`);
    const ending = new Map(this.hooks.map((hook) => [hook.last, hook]));
    for (const span of this.spans) {
      if (span !== this.spans[0]) between?.();
      out.copy(span, (at) => {
        const hook = ending.get(at);
        if (!hook) return rewrite?.(at);
        out.copy({ from: at, to: at + 1 });
        out.mark(hook.at);
        return at + 1;
      });
    }
    for (const name of this.renamed) out.directive(`#undef ${name}`);
  }

  writeExports(): void {
    for (const hook of byPreference(this.hooks)) {
      const name = this.renamed.has(hook.name) ? `Own_${hook.name}` : hook.name;
      writeExport(this.out, hook, `${hook.scope}${name}(${hook.args});`);
    }
  }
}
