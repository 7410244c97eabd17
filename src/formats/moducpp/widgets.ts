// The C++ that draws one widget.
import type { Code } from "./code.js";
import type { Field } from "./fields.js";
import type { Statement, StatementName } from "./inspector-syntax.js";
import type { Names } from "./names.js";
import { literal, type Output } from "./output.js";
import type { Source, Span } from "./source.js";

export const WIDGETS = "::ModuCPP::Inspector::";

/**
 * Modularity's dialogue, interaction and menu scripts bring their own editors under these names, and its
 * widgets call them. `$` stands for the widget's values.
 */
const OWN_EDITORS: Partial<Record<StatementName, [name: string, args: string]>> = {
  DialogueLines: ["drawDialogueLineEditor", "ctx, $, moduFirst"],
  InteractionOptions: ["drawInteractionOptionsEditor", "ctx, $, moduFirst, moduSecond"],
  MenuActions: ["drawMenuActionsEditor", "ctx, $, moduFirst"],
};
const STATUS_WIDGETS = ["RuntimeDialogueStatus", "RuntimeInteractableStatus", "RuntimeMenuStatus"];

/** `walkSpeed` and `walk_speed` become "Walk Speed". */
function labelFor(name: string): string {
  return name
    .replace(/([a-z])(?=[A-Z\d])|([A-Z])(?=[A-Z][a-z])/g, "$& ")
    .split(/[_ ]/)
    .filter(Boolean)
    .map((word) => word[0]!.toUpperCase() + word.slice(1))
    .join(" ");
}

export class Widgets {
  private readonly labelUses = new Map<string, number>();

  constructor(
    private readonly source: Source,
    private readonly out: Output,
    private readonly names: Names,
    private readonly code: Code,
  ) {}

  writeLabel({ label, args, name }: Statement): void {
    const values = args[name === "MenuActions" ? 1 : 0];
    const derived = literal(name === "ClipGrid" ? "Clips" : values ? this.labelOf(values) : "");
    this.out.append(`${WIDGETS}Label(`);
    if (label) this.code.copy(label);
    else this.out.append(derived);
    this.out.append(`, ${this.countUse(label ? this.source.texts(label).join() : derived)})`);
  }

  writeAutomatic(field: Field): void {
    const label = literal(labelFor(field.name));
    this.out.write(field.at, `${WIDGETS}Automatic(${WIDGETS}Label(${label}, ${this.countUse(label)}), `);
    this.out.append(`this->${field.name}`);
    this.writeLimits(field.range, field.step);
    this.out.append(");");
  }

  /** `config` is the variable that `Config` declared last. */
  write(statement: Statement, config: string | undefined): void {
    const { out, names } = this;
    const { at, args } = statement;
    const name = statement.name!;
    if (STATUS_WIDGETS.includes(name)) return this.writeStatus(statement, config);
    const own = OWN_EDITORS[name];
    const hasOwn = own && names.mentions(own[0]);
    out.write(at, `changed |= ${WIDGETS}${hasOwn ? "OwnEditor" : name}(`);
    this.writeLabel(statement);
    if (hasOwn) {
      const [before, after] = own[1].split("$");
      out.append(`, [&](int& moduFirst, [[maybe_unused]] int& moduSecond) { return ${own[0]}(${before}`);
      this.writeList(args);
      return out.append(`${after}); });`);
    }
    const values = name === "Slider" ? args.slice(0, 1) : args;
    out.append(",");
    this.writeList(values);
    const field = names.fields.get(this.source.texts(args[0]!).join(""));
    if (name === "Slider") this.writeLimits(args.slice(1), field?.step);
    if (name === "Number") this.writeLimits(field?.range, field?.step);
    out.append(");");
  }

  /** Dear ImGui knows a widget by its label, so one that repeats a label needs a number too. */
  private countUse(label: string): number {
    const earlier = this.labelUses.get(label) ?? 0;
    this.labelUses.set(label, earlier + 1);
    return earlier;
  }

  private writeStatus({ at, name }: Statement, config: string | undefined): void {
    if (!this.names.mentions("drawRuntimeStatus") || !this.names.mentions("g_runtimeStates")) {
      return this.out.write(at, `${WIDGETS}${name}();`);
    }
    const first = name === "RuntimeDialogueStatus" ? "" : `${config ?? "config"}, `;
    this.out.write(at, `drawRuntimeStatus(${first}${WIDGETS}OwnState(g_runtimeStates));`);
  }

  private writeLimits(range: Span[] | undefined, step: Span[] | undefined): void {
    this.out.append(`, ${WIDGETS}Limits()`);
    for (const [name, args] of Object.entries({ Range: range, Step: step })) {
      if (!args) continue;
      this.out.append(`.${name}(`);
      this.writeList(args);
      this.out.append(")");
    }
  }

  private writeList(args: Span[]): void {
    args.forEach((arg, index) => {
      if (index > 0) this.out.append(",");
      this.code.copy(arg);
    });
  }

  /** From the last name that is outside all brackets. */
  private labelOf({ from, to }: Span): string {
    let name = "value";
    for (let at = from; at < to; at = this.source.after(at))
      if (this.source.isWord(at)) name = this.source.text(at);
    return labelFor(name);
  }
}
