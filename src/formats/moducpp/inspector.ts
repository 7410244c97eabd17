// The body of the method that draws `inspector { … }`.
import type { Code } from "./code.js";
import { readStatements, type Statement, type StatementName } from "./inspector-syntax.js";
import type { Names } from "./names.js";
import type { Output } from "./output.js";
import type { Source, Span } from "./source.js";
import { WIDGETS, type Widgets } from "./widgets.js";

/** A member of a `Config` that a widget edits. With no code of the script's to load it, it is saved as a field. */
export interface ConfigMember {
  at: number;
  type: Span;
  /** Such as `speed` or `look.speed`. */
  path: string;
}

/** What ends each container. Those that draw their contents only at times are blocks of C++. */
const CONTAINERS: Partial<Record<StatementName, { isBlock: boolean; end: string }>> = {
  Tabs: { isBlock: true, end: "ImGui::EndTabBar();" },
  Tab: { isBlock: true, end: "ImGui::EndTabItem();" },
  Foldout: { isBlock: true, end: "" },
  Section: { isBlock: false, end: "" },
  Group: { isBlock: false, end: "ImGui::EndGroup();" },
};

export class InspectorBlock {
  readonly configMembers: ConfigMember[] = [];
  /** The words that `Run` and `Config` may have declared. */
  private readonly locals = new Set<string>();
  private readonly configTypes = new Map<string, Span>();
  private config?: string;

  constructor(
    private readonly source: Source,
    private readonly out: Output,
    private readonly names: Names,
    private readonly code: Code,
    private readonly widgets: Widgets,
  ) {}

  /** `at` is the place of the word `inspector`. */
  write(at: number): void {
    const body = this.source.inside(at + 1);
    this.out.write(at, "{ [[maybe_unused]] SceneObject* obj = ctx.object; bool changed = false; {");
    this.writeStatements(readStatements(this.source, body));
    this.out.write(body.to, "} if (changed) ctx.SaveAutoSettings(); }");
  }

  /** `AutoSave` waits for the end of its block, so that it sees the widgets below it too. */
  private writeStatements(statements: Statement[]): void {
    const { out } = this;
    for (const statement of statements) this.writeStatement(statement);
    if (!this.names.mentions("saveConfig")) return;
    for (const { at, args } of statements.filter(({ name }) => name === "AutoSave")) {
      out.ifSeen(at, () => {
        out.write(at, "if (changed) saveConfig(ctx, ");
        this.code.copy(args[0]!);
        out.append(");");
      });
    }
  }

  private writeStatement(statement: Statement): void {
    const { out } = this;
    const { at, name, args } = statement;
    switch (name) {
      case undefined:
        return out.copy({ from: at, to: at + 1 });
      case "Separator":
        return out.write(at, "ImGui::Separator();");
      case "Config":
        return this.writeConfig(statement);
      case "AutoSave":
        this.names.checkField(args[0]!.from, this.locals);
        return out.mark(at);
      case "Run":
        this.code.copy(args[0]!);
        for (const text of this.source.texts(args[0]!)) this.locals.add(text);
        return out.write(args[0]!.to, ";");
      default:
        return name === "Header" || name in CONTAINERS
          ? this.writeLayout(statement)
          : this.writeWidget(statement);
    }
  }

  private writeLayout(statement: Statement): void {
    const { out } = this;
    const { at, name, children } = statement;
    const { isBlock = false, end = "" } = CONTAINERS[name!] ?? {};
    out.write(at, `${isBlock ? "if (" : ""}${WIDGETS}${name}(`);
    this.widgets.writeLabel(statement);
    out.append(isBlock ? ")) {" : ");");
    this.writeStatements(children);
    out.write(at, end + (isBlock ? "}" : ""));
  }

  private writeConfig({ at, args }: Statement): void {
    const { source, out, names } = this;
    const [type, variable] = args as [Span, Span];
    if (variable.to !== variable.from + 1 || !source.isWord(variable.from)) {
      return source.error(variable.from, "write this as Config(Type, name);");
    }
    const name = (this.config = source.text(variable.from));
    this.locals.add(name);
    if (names.mentions("loadConfig")) {
      this.code.copy(type);
      return out.write(at, `${name} = loadConfig(ctx);`);
    }
    out.write(at, `[[maybe_unused]] auto& ${name} = ::ModuCPP::Config<`);
    this.code.copy(type);
    out.append(">();");
    if (names.mentions("bindConfig")) out.append(` bindConfig(ctx, ${name});`);
    else this.configTypes.set(name, type);
  }

  private writeWidget(statement: Statement): void {
    const { source } = this;
    for (const value of statement.name === "Slider" ? statement.args.slice(0, 1) : statement.args) {
      this.names.checkField(value.from, this.locals);
      const [root, ...rest] = source.texts(value);
      const type = this.configTypes.get(root!);
      const isPath = rest.every((text, index) =>
        index % 2 ? source.isWord(value.from + 1 + index) : text === ".",
      );
      if (!type || !isPath) continue;
      const path = rest.slice(1).join("") || (statement.name === "InteractionOptions" ? "options" : "");
      if (path) this.configMembers.push({ at: value.from, type, path });
      this.out.mark(value.from);
    }
    this.widgets.write(statement, this.config);
  }
}
