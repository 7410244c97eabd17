// The eight hooks: which functions are one, and the exports by which the runtime calls them.
import type { Output } from "./output.js";
import type { Source } from "./source.js";

export const INSPECTOR = "Script_OnInspector";
const FRAME_HOOKS = ["Begin", "TickUpdate", "Update", "Spec", "TestEditor"];
const DRAWING_HOOKS = [INSPECTOR, "RenderEditorWindow", "ExitRenderEditorWindow"];

/** From each name that an author may give a hook to the name that is exported. */
const EXPORTS = new Map<string, string>([
  ...FRAME_HOOKS.flatMap((name) => [name, `Script_${name}`].map((own) => [own, `Script_${name}`] as const)),
  ...DRAWING_HOOKS.map((name) => [name, name] as const),
]);

export interface Hook {
  /** The place of its name. */
  at: number;
  name: string;
  exported: string;
  /** What the export hands it. */
  args: string;
}

export const isHookName = (name: string): boolean => EXPORTS.has(name);
export const draws = (exported: string): boolean => DRAWING_HOOKS.includes(exported);

function argumentFor(parameter: string[]): string | undefined {
  if (["MODU_obj", "ScriptContext", "ctx"].some((word) => parameter.includes(word))) {
    return parameter.includes("*") ? "&ctx" : "ctx";
  }
  const isNumber = parameter.includes("float") || parameter.includes("double");
  return isNumber && !parameter.includes("*") && !parameter.includes("<") ? "dt" : undefined;
}

/** The function whose name is at `at`, if it has a hook's name and takes at most the context and the time. */
export function asHook(source: Source, at: number): Hook | undefined {
  const name = source.text(at);
  const exported = EXPORTS.get(name);
  if (!exported) return undefined;
  const args: string[] = [];
  for (const parameter of source.split(source.inside(at + 1)).map((span) => source.texts(span))) {
    const argument = argumentFor(parameter);
    const fits = argument && !args.includes(argument) && !(argument === "dt" && draws(exported));
    if (fits) args.push(argument);
    else if (parameter.includes("=")) break;
    else if (parameter.join() !== "void") return undefined;
  }
  return { at, name, exported, args: args.join(", ") };
}

export function warnOfMisfit(source: Source, at: number): void {
  const name = source.text(at);
  const parameters = draws(name) ? "ScriptContext& ctx" : "ScriptContext& ctx, float dt";
  source.warn(at, `${name} is never called as a hook; to be one, it takes (${parameters})`);
}

/** Of several for one export, the one with the export's own name wins, and then the one that is handed most. */
export function byPreference<T extends Hook>(hooks: T[]): T[] {
  const rank = ({ name, exported, args }: Hook): number => (name === exported ? 100 : 0) + args.length;
  return hooks.toSorted((a, b) => rank(b) - rank(a));
}

/** The first that is written for an export, and that the compiler sees, is the one that counts. */
export function writeExport(
  out: Output,
  { at, exported }: Pick<Hook, "at" | "exported">,
  body: string,
): void {
  const time = draws(exported) ? "" : ", [[maybe_unused]] float dt";
  out.ifSeen(at, () => {
    out.directive(`#ifndef MODU_HAS_${exported}\n#define MODU_HAS_${exported}`);
    out.write(at, `MODU_HOOK void ${exported}([[maybe_unused]] ScriptContext& ctx${time}) { ${body} }`);
    out.directive("#endif");
  });
}
