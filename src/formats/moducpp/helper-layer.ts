// Whether a script uses the helper layer, and how it is given the layer's names.
import type { Output, Rewrite } from "./output.js";
import type { Source } from "./source.js";

/** The helper layer has templates by these names, and a script may well have types by them. */
const CONTESTED = ["Config", "State", "List"];

const includesHelpers = ({ tokens }: Source): boolean =>
  tokens.some(
    ({ text, operands }) => text === "#include" && operands?.some((part) => /^"?ModuCPP"?$/.test(part.text)),
  );

const mentions = ({ tokens }: Source, ...words: string[]): boolean =>
  tokens.some(({ text }) => words.includes(text));

export const usesHelpers = (source: Source): boolean =>
  includesHelpers(source) || mentions(source, "ModuBehaviour", "ModuCPP", "MODU_SCRIPT", "MODU_obj");

/** Plain C++ that names the namespace has chosen what to take from it. */
export const expectsHelpersUnqualified = (source: Source): boolean =>
  usesHelpers(source) && !mentions(source, "ModuCPP");

/** What the script's own type of this name is called in the generated C++. */
export const ownTypeName = (name: string): string => (CONTESTED.includes(name) ? `${name}_` : name);

/** Writes `using namespace ModuCPP`, and gives the rewrite that keeps the script's own types clear of it. */
export function openHelpers(source: Source, out: Output): Rewrite {
  const own = new Set<string>();
  source.tokens.forEach(({ text }, at) => {
    const declares = ["struct", "class", "enum"].includes(source.text(at - 1)) && source.text(at - 2) !== ">";
    if (declares && CONTESTED.includes(text)) own.add(text);
    // Modularity has few of these, so a script may have defined more.
    if (text.startsWith("KEY_") && source.text(at + 1) === "=") own.add(text);
  });
  out.append("\nusing namespace ModuCPP;");
  return (at) => {
    if (!own.has(source.text(at)) || source.text(at + 1) === "<") return undefined;
    out.write(at, `${source.text(at)}_`);
    return at + 1;
  };
}
