// Reads the manifest's [build] table by the keys that the steps declare.
import { warningOf } from "../../base/diagnostic.js";
import { didYouMean } from "../../base/text/phrases.js";
import type { TomlPath } from "../../base/text/toml-positions.js";
import { isTable, TomlTable } from "../../base/text/toml.js";
import { buildTableOf, isPlainText } from "../../loader/mods/build-keys.js";
import type { Build } from "./step.js";

export interface Key<Value> {
  /** As TOML. */
  example: string;
  /** Gives the value, or what it must be instead. */
  read(written: unknown): { value: Value } | { expected: string };
  /** Present where the key may be left out. */
  absent?: { value: Value };
  /** Set where a wrong value stops its block, which is otherwise built as if the key were absent. */
  isStrict?: true;
}

export type Keys<Values> = { [Name in keyof Values]: Key<Values[Name]> };

/** One `[[build.NAME]]`, with its way from the top of the manifest. */
export type Block<Values> = Values & { at: TomlPath };

export const textKey = (example: string): Key<string> => ({
  example: `"${example}"`,
  read(value) {
    if (isPlainText(value)) return { value };
    const advice = typeof value === "string" && value !== "" ? ", with / in place of \\" : "";
    return { expected: `text in quotes${advice}` };
  },
});

export const flagKey: Key<boolean> = {
  example: "true",
  read: (value) => (typeof value === "boolean" ? { value } : { expected: "true or false, with no quotes" }),
};

export const withDefault = <Value, Default>(key: Key<Value>, value: Default): Key<Value | Default> => ({
  ...key,
  absent: { value },
});

/** Whether every key is known. chaudloader ignores `build`, so a mod may mean something else by a key directly in it. */
function checkNames(build: Build, table: TomlTable, known: string[], at: TomlPath): boolean {
  const unknown = Object.keys(table.values).filter((key) => !known.includes(key.toLowerCase()));
  for (const key of unknown) {
    const prefixes = ["", ...known.map((other) => other.slice(0, other.indexOf("_") + 1))];
    const near = prefixes.map((prefix) => didYouMean(prefix + key, known)).find(Boolean) ?? "";
    const header = at.length > 1 ? `[[build.${at[1]}]]` : "[build]";
    const details = { ...build.placeOf([...at, key]), remedy: `it takes ${known.join(", ")}` };
    const warning = warningOf("unknown-key", `unknown key "${key}" in ${header}${near}`, details);
    build.add(near || at.length > 1 ? { ...warning, severity: "error" } : warning);
  }
  return unknown.length === 0;
}

/** Undefined where one is missing or wrong, unless that one may be left out. */
function readValues<Values>(
  build: Build,
  table: TomlTable,
  keys: Keys<Values>,
  at: TomlPath,
  hasUnknownKey = false,
): Values | undefined {
  const values = Object.entries<Key<unknown>>(keys).map(([name, key]) => {
    const written = table.get(name);
    const result = written === undefined ? key.absent : key.read(written);
    if (result && "value" in result) return [name, result.value] as const;
    const example = `such as ${name} = ${key.example}`;
    if (result) build.fail([...at, name], `${name} must be ${result.expected}, ${example}`, "bad-value");
    // An unknown key is likely this one misspelt, and has been reported.
    else if (!hasUnknownKey)
      build.fail(at, `[[build.${at[1]}]] has no ${name}; add a line ${example}`, "missing-key");
    if (key.isStrict) return undefined;
    return key.absent && ([name, key.absent.value] as const);
  });
  return values.every((pair) => pair !== undefined) ? (Object.fromEntries(values) as Values) : undefined;
}

export function checkBuildTable(build: Build, known: string[]): void {
  if (!isTable(build.manifest.get("build") ?? {})) {
    const message = "build is ignored, since it is not a table begun with [build]";
    build.add(warningOf("bad-value", message, build.placeOf(["build"])));
  }
  checkNames(build, buildTableOf(build.manifest), known, ["build"]);
}

/** Those directly in `[build]`. */
export function readSettings<Values>(build: Build, keys: Keys<Values>): Values | undefined {
  return readValues(build, buildTableOf(build.manifest), keys, ["build"]);
}

/** Leaves out those that lack a value they need. One with an unknown key is reported, and still built. */
export function readBlocks<Values>(build: Build, name: string, keys: Keys<Values>): Block<Values>[] {
  return (buildTableOf(build.manifest).list(name) ?? []).flatMap((written, index) => {
    const at = ["build", name, index];
    if (!isTable(written)) {
      build.fail(at, `${name} must be a list of tables, each begun with [[build.${name}]]`, "bad-value");
      return [];
    }
    const table = new TomlTable(build.manifest.file, written);
    const hasUnknownKey = !checkNames(build, table, Object.keys(keys), at);
    const values = readValues(build, table, keys, at, hasUnknownKey);
    return values ? [{ ...values, at }] : [];
  });
}
