// The C++ side of src/protocol, as two headers that the native build includes and nobody edits.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Scalar, Shape } from "../formats/wire.js";
import { CONSTANTS } from "../protocol/constants.js";
import { ENVELOPE, type Message } from "../protocol/message.js";
import { TO_HOST, TO_INJECTOR, TO_SESSION } from "../protocol/messages.js";
import { STORED_LAUNCH } from "../protocol/plan.js";
import { SAVES_WATCH } from "../protocol/saves.js";
import { PROTOCOL_VERSION } from "../protocol/version.js";
import { PROFILE_INDEX } from "../protocol/profiles.js";

type StructShape = Extract<Shape, { kind: "struct" }>;

const SCALARS: Record<Scalar, string> = {
  flag: "bool",
  u32: "uint32_t",
  i32: "int32_t",
  i64: "int64_t",
  f32: "float",
  f64: "double",
  text: "std::string",
  path: "std::wstring",
  bytes: "std::string",
};

const TEMPLATES = { list: "std::vector", optional: "std::optional", entries: "Entries", encoded: "Encoded" };

const capitalised = (name: string): string => name[0]!.toUpperCase() + name.slice(1);
const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Declares each type once, ahead of its first use. */
class Declarations {
  private readonly shapes = new Map<string, string>();
  private includes: string[] = [];
  private lines: string[] = [];

  add(...lines: string[]): void {
    this.lines.push(...lines);
  }

  typeOf(shape: Shape): string {
    if ("of" in shape) return `${TEMPLATES[shape.kind]}<${this.typeOf(shape.of)}>`;
    if (!("name" in shape)) return SCALARS[shape.kind];
    if (this.isNew(shape)) {
      if (shape.kind === "enumeration") this.addEnumeration(shape.name, shape.members);
      else if (shape.header === undefined) this.addStruct(shape);
      else this.addForeignStruct(shape);
    }
    return shape.name;
  }

  addMessage(name: string, { body, answer }: Message): void {
    const shape = { ...(body.shape as StructShape), name: capitalised(name) };
    if (!this.isNew(shape)) throw new Error(`the protocol has two of ${shape.name}`);
    this.addStruct(shape, [
      `  static constexpr const char* kName = "${name}";`,
      `  using Answer = ${answer ? this.typeOf(answer.shape) : "void"};`,
    ]);
  }

  /** The header of what was added since the last one. */
  takeHeader(...includes: string[]): string {
    const text = [
      "// Generated from src/protocol, which documents the fields.",
      "#pragma once",
      ...[...includes, ...this.includes].map((name) => `#include ${name}`),
      "namespace jackin::protocol {",
      ...this.lines,
      "}  // namespace jackin::protocol\n",
    ].join("\n");
    this.includes = [];
    this.lines = [];
    return text;
  }

  private isNew(shape: Shape & { name: string }): boolean {
    const known = this.shapes.get(shape.name);
    if (known !== undefined && known !== JSON.stringify(shape))
      throw new Error(`the protocol has two of ${shape.name}`);
    this.shapes.set(shape.name, JSON.stringify(shape));
    return known === undefined;
  }

  private addEnumeration(name: string, members: readonly string[]): void {
    const names = members.map((member) => `k${capitalised(member)}`);
    this.add(`enum class ${name} : uint32_t { ${names.join(", ")} };`);
    this.add(`constexpr uint32_t count_of(${name}) { return ${members.length}; }`);
  }

  private addStruct({ name, fields }: StructShape, more: string[] = []): void {
    const members = fields.map(([field, shape]) => `  ${this.typeOf(shape)} ${snakeCase(field)}{};`);
    this.add(`struct ${name} {`, ...members, ...more, "};");
    this.addVisit(name, fields);
  }

  /** Its fields must lie end to end in this order, so that their bytes are those that the host writes. */
  private addForeignStruct({ name, fields, header }: StructShape): void {
    this.includes.push(`"${header}"`);
    fields.forEach(([field, shape], index) => {
      const [before] = fields[index - 1] ?? [];
      this.add(`static_assert(std::is_same_v<decltype(${name}::${field}), ${this.typeOf(shape)}>);`);
      if (before !== undefined)
        this.add(
          `static_assert(offsetof(${name}, ${field}) == offsetof(${name}, ${before}) + sizeof(${name}::${before}));`,
        );
    });
    this.addVisit(name, fields);
  }

  private addVisit(name: string, fields: StructShape["fields"]): void {
    const all = fields.map(([field]) => `self.${snakeCase(field)}`).join(", ");
    this.add(
      `template <> struct Fields<${name}> {`,
      `  static void visit([[maybe_unused]] auto& self, auto each) { each(${all}); }`,
      "};",
    );
  }
}

function literalOf(shape: Shape, value: unknown): string {
  if (shape.kind === "list")
    return `{${(value as unknown[]).map((item) => literalOf(shape.of, item)).join(", ")}}`;
  if (shape.kind === "struct") {
    const fields = value as Record<string, unknown>;
    return `{${shape.fields.map(([name, field]) => literalOf(field, fields[name])).join(", ")}}`;
  }
  if (shape.kind === "text") return JSON.stringify(value);
  if (typeof value !== "number" && typeof value !== "boolean")
    throw new Error(`a constant cannot be of the kind ${shape.kind}`);
  return String(value);
}

/** By the name of each file. */
function protocolHeaders(): Record<string, string> {
  const declarations = new Declarations();
  declarations.add("template <class Struct> struct Fields;");
  for (const [name, { type, value }] of Object.entries(CONSTANTS)) {
    const { shape } = type;
    const item = shape.kind === "list" ? shape.of : shape;
    const itemType = item.kind === "text" ? "std::string_view" : declarations.typeOf(item);
    const declared = `${itemType} k${capitalised(name)}${shape.kind === "list" ? "[]" : ""}`;
    declarations.add(`inline constexpr ${declared} = ${literalOf(shape, value)};`);
  }
  const constants = declarations.takeHeader("<cstdint>", "<string_view>");

  declarations.add(`inline constexpr uint32_t kVersion = ${PROTOCOL_VERSION};`);
  for (const { shape } of [ENVELOPE, STORED_LAUNCH, PROFILE_INDEX, SAVES_WATCH]) declarations.typeOf(shape);
  for (const [name, message] of [...Object.entries(TO_HOST), ...Object.entries(TO_INJECTOR)])
    declarations.addMessage(name, message);
  const each = Object.keys(TO_SESSION).map((name) => `X(${capitalised(name)})`);
  declarations.add(`#define JACKIN_EACH_SESSION_MESSAGE(X) ${each.join(" ")}`);
  return { "constants.hpp": constants, "protocol.hpp": declarations.takeHeader('"injector/host/wire.hpp"') };
}

/** Leaves a header that is right untouched, so that nothing is compiled again. */
export function writeProtocolHeaders(folder: string): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(protocolHeaders())) {
    const path = join(folder, name);
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  }
}
