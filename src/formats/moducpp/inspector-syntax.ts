// The statements of `inspector { … }`, checked against the table of containers and widgets.
import { didYouMean } from "../../base/text/phrases.js";
import { refuseLaterDialect } from "./dialect.js";
import type { Source, Span } from "./source.js";

/** The arguments of each. `label?` may be left out, and `{}` marks a container. */
const FORMS = {
  Tabs: "{}",
  Tab: "label {}",
  Section: "label {}",
  Group: "label? {}",
  Foldout: "label {}",
  Config: "Type name",
  AutoSave: "config",
  Header: "label",
  Separator: "",
  Run: "code",
  Toggle: "label? field",
  Slider: "label? field min max",
  Number: "label? field",
  String: "label? field",
  ObjectRef: "label? field",
  ObjectList: "label? field",
  AudioClip: "label? field",
  Enum: "label? field",
  DialogueLines: "label? lines",
  InteractionOptions: "label? options",
  TextEffectFlags: "label? effect",
  MenuActions: "label? items actions",
  ClipGrid: "label? idleClips walkClips",
  SoundSet: "label? sounds",
  RuntimeDialogueStatus: "",
  RuntimeInteractableStatus: "",
  RuntimeMenuStatus: "",
};
const DEEPEST = 64;

export type StatementName = keyof typeof FORMS;

export interface Statement {
  at: number;
  /** A preprocessor line has none. */
  name?: StatementName;
  label?: Span;
  /** Without the label. */
  args: Span[];
  children: Statement[];
}

function usageOf(name: StatementName): string {
  const parts = FORMS[name].split(" ");
  const args = parts.filter((part) => part !== "{}").join(", ");
  const shown = args
    .replace("label?, ", '["Label", ]')
    .replace("label?", '["Label"]')
    .replace("label", '"Label"');
  return parts.includes("{}") ? `${name}${args && `(${shown})`} { … }` : `${name}(${shown});`;
}

function takeArguments(
  source: Source,
  name: StatementName,
  given: Span[],
): Pick<Statement, "label" | "args"> | undefined {
  const parts = FORMS[name].split(" ").filter((part) => part && part !== "{}");
  if (given.some((arg) => arg.from === arg.to)) return undefined;
  const takesLabel = parts[0]?.startsWith("label");
  if (given.length === parts.length)
    return takesLabel ? { label: given[0], args: given.slice(1) } : { args: given };
  const lacksLabel = parts[0] === "label?" && given.length === parts.length - 1;
  return lacksLabel && source.tokens[given[0]?.from ?? -1]?.kind !== "string" ? { args: given } : undefined;
}

function nameAt(source: Source, at: number): StatementName | undefined {
  const name = source.text(at) === "Save" ? "AutoSave" : source.text(at);
  if (Object.hasOwn(FORMS, name)) return name as StatementName;
  if (name === "AutoFields") refuseLaterDialect(source, at, name, "name a widget for each field");
  else {
    const hint = didYouMean(name, Object.keys(FORMS)) || "; C++ goes inside Run(…)";
    source.error(at, `the inspector has no widget "${name}"${hint}`);
  }
  return undefined;
}

/** `within` names the containers around the block, outermost first. */
export function readStatements(
  source: Source,
  { from, to }: Span,
  within: StatementName[] = [],
): Statement[] {
  const statements: Statement[] = [];
  for (let at = from, next: number; at < to; at = next) {
    next = at + 1;
    if (source.isDirective(at)) statements.push({ at, args: [], children: [] });
    if (source.isDirective(at) || source.text(at) === ";") continue;
    const list = source.text(at + 1) === "(" ? source.inside(at + 1) : undefined;
    const end = list ? source.after(at + 1) : at + 1;
    const name = nameAt(source, at);
    next = source.after(name && source.text(end) === "{" ? end : source.find({ from: at, to }, ";", "{"));
    if (!name) continue;
    const isContainer = FORMS[name].endsWith("{}");
    const taken = takeArguments(source, name, !list ? [] : name === "Run" ? [list] : source.split(list));
    const isBareLine = taken && !isContainer && source.text(end) !== "{";
    if (isBareLine && source.text(end) !== ";") {
      source.error(end - 1, "a semicolon is missing after this");
      next = end;
    } else if (!taken || isContainer !== (source.text(end) === "{")) {
      source.error(at, `write this as ${usageOf(name)}`);
    } else if (name === "Tab" && within.findLast((outer) => outer.startsWith("Tab")) !== "Tabs") {
      source.error(at, "a Tab belongs inside Tabs { … }");
    } else if (within.length >= DEEPEST) {
      source.error(at, `containers nest at most ${DEEPEST} deep`);
    } else {
      const children = isContainer ? readStatements(source, source.inside(end), [...within, name]) : [];
      statements.push({ at, name, ...taken, children });
    }
  }
  return statements;
}
