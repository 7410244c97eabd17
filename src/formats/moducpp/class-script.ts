// A script with a class becomes a C++ struct, of which each object has its own. The code around the class
// goes before it, since its fields and methods use what that code declares.
import type { Behaviour, Member } from "./behaviour.js";
import { Code } from "./code.js";
import type { Field } from "./fields.js";
import { FreeHooks } from "./free-hooks.js";
import { openHelpers } from "./helper-layer.js";
import { asHook, byPreference, draws, INSPECTOR, isHookName, warnOfMisfit, writeExport } from "./hooks.js";
import type { Hook } from "./hooks.js";
import { InspectorBlock } from "./inspector.js";
import { Names } from "./names.js";
import { literal, type Output } from "./output.js";
import type { Source } from "./source.js";
import { Widgets } from "./widgets.js";

export class ClassScript {
  private readonly names: Names;
  private readonly code: Code;
  private readonly widgets: Widgets;
  private readonly block: InspectorBlock;
  private readonly hooks: Hook[] = [];
  private blockAt?: number;

  constructor(
    private readonly source: Source,
    private readonly out: Output,
    private readonly behaviour: Behaviour,
  ) {
    this.names = new Names(source, behaviour);
    this.code = new Code(source, out, this.names, behaviour, openHelpers(source, out));
    this.widgets = new Widgets(source, out, this.names, this.code);
    this.block = new InspectorBlock(source, out, this.names, this.code, this.widgets);
  }

  /** Gives the names of the exports. */
  write(): string[] {
    const { source, out } = this;
    const { at, span } = this.behaviour;
    const around = [
      { from: 0, to: span.from },
      { from: span.to, to: source.tokens.length },
    ];
    const free = new FreeHooks(source, out, around);
    free.writeCode(this.code.rewrite, () => out.mark(at));
    out.ifSeen(at, () => this.writeClass(free.exported));
    free.writeExports();
    return [...this.hooks.map((hook) => hook.exported), ...free.exported];
  }

  private writeClass(freeExports: string[]): void {
    const { source, out, hooks } = this;
    const { at, name, members } = this.behaviour;
    // Within the class its own name is found first, even if the helper layer or the script has it too.
    out.write(at, `namespace { namespace ModuScript { struct ${name} {`);
    for (const member of members) this.writeMember(member);
    this.warnOfMisfits();
    const hasOwn = [...hooks.map((hook) => hook.exported), ...freeExports].includes(INSPECTOR);
    if (hasOwn && this.blockAt !== undefined) {
      source.warn(
        this.blockAt,
        `this block is never drawn, since the script has ${INSPECTOR}; remove either`,
      );
    }
    if (!hasOwn) this.addInspector();
    this.writeFieldList();
    out.write(at, "}; } }");
    for (const hook of byPreference(hooks)) {
      const [type, call] = [`ModuScript::${name}`, `${hook.name}(${hook.args});`];
      const body = draws(hook.exported)
        ? `::ModuCPP::detail::Edit<${type}>(ctx, [&](auto& script) { script.${call} });`
        : `::ModuCPP::detail::Script<${type}>(ctx).${call}`;
      writeExport(out, hook, body);
    }
  }

  private writeMember(member: Member): void {
    const { source, out, code } = this;
    if (member.kind === "method") {
      code.writeMethod(member);
      const hook = asHook(source, member.at);
      if (!hook) return;
      this.hooks.push(hook);
      out.mark(hook.at);
    } else if (member.kind === "fields") {
      this.writeFields(member);
    } else if (member.kind === "inspector") {
      if (this.blockAt !== undefined)
        source.error(member.from, "a class has one inspector block; join the two");
      this.blockAt = member.from;
      out.mark(member.from);
      out.write(member.from, "void moduInspect(ScriptContext& ctx)");
      this.block.write(member.from);
    } else code.copy(member);
  }

  private writeFields({ from, to, fields }: Member & { kind: "fields" }): void {
    const { source, out } = this;
    // An object may be deleted, so a field that is saved holds a reference to it.
    if (
      fields[0]?.isPublic &&
      /^SceneObj(ect)? \*$/.test(source.texts({ from, to: fields[0].at }).join(" "))
    ) {
      out.write(from, "::ModuCPP::detail::ObjectHandle");
      from = fields[0].at;
    }
    while (from < to) {
      const attribute = source.find({ from, to }, "@");
      this.code.copy({ from, to: attribute });
      from = source.find({ from: attribute, to }, ",", ";");
    }
    for (const field of fields) if (field.isPublic) out.mark(field.at);
  }

  private warnOfMisfits(): void {
    const hooks = new Set(this.hooks.map((hook) => hook.name));
    for (const member of this.behaviour.members) {
      const name = member.kind === "method" ? this.source.text(member.at) : "";
      if (member.kind === "method" && isHookName(name) && !hooks.has(name))
        warnOfMisfit(this.source, member.at);
    }
  }

  private get publicFields(): Field[] {
    const fields = this.behaviour.members.flatMap((member) =>
      member.kind === "fields" ? member.fields : [],
    );
    return fields.filter((field) => field.isPublic);
  }

  private addInspector(): void {
    const { out, publicFields } = this;
    if (this.blockAt === undefined) {
      if (publicFields.length === 0) return;
      out.write(this.behaviour.at, "void moduInspect(ScriptContext&) {");
      for (const field of publicFields) out.ifSeen(field.at, () => this.widgets.writeAutomatic(field));
      out.append("}");
    }
    this.hooks.push({
      at: this.blockAt ?? this.behaviour.at,
      name: "moduInspect",
      exported: INSPECTOR,
      args: "ctx",
    });
  }

  private writeFieldList(): void {
    const { out } = this;
    out.write(
      this.behaviour.at,
      "void moduListFields([[maybe_unused]] ::ModuCPP::detail::Fields& moduFields) {",
    );
    for (const { at, name } of this.publicFields) {
      out.ifSeen(at, () => out.write(at, `moduFields.Add(${literal(name)}, this->${name});`));
    }
    for (const { at, type, path } of this.block.configMembers) {
      out.ifSeen(at, () => {
        out.write(at, `moduFields.Add(${literal(path)}, ::ModuCPP::Config<`);
        this.code.copy(type);
        out.append(`>().${path});`);
      });
    }
    out.append("}");
  }
}
