// Checks the #include lines of native/ against the layers of docs/architecture.md:
// `tsx src/tooling/native-layers.ts [NATIVE_FOLDER]`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { packageRoot } from "../base/package.js";

interface Layered {
  folder: string;
  /** An entry of the folder includes only from the rows below its own. */
  rows: string[][];
  /** What else may include from it. */
  users?: string;
}

const LAYERED: Layered[] = [
  {
    folder: "injector/",
    rows: [
      ["attach.cpp", "test"],
      ["launch"],
      ["chumod_dusk", "lua_dlls", "lua_hooks"],
      ["services", "ui"],
      ["crash", "host"],
      ["game"],
      ["base"],
    ],
  },
  {
    folder: "sdk/scripts/runtime/",
    rows: [
      ["game", "headless", "shim"],
      ["mod"],
      ["editor"],
      ["store"],
      ["context", "frame"],
      ["engine"],
      ["files"],
      ["entry.hpp", "errands.hpp", "libraries", "platform.hpp"],
    ],
    users: "sdk/scripts/helpers/",
  },
];

/** Where a name is looked for, after the folder of the file that includes it. */
const INCLUDE_FOLDERS = [".", "sdk/scripts"];

const SOURCE_ENDING = /\.[ch](pp)?$/;

const native = process.argv[2] ?? join(packageRoot, "native");
const files = readdirSync(native, { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => SOURCE_ENDING.test(path))
  .sort();

/** The project's files that one includes, found as the compiler finds them. */
function includesOf(file: string): string[] {
  const lines = readFileSync(join(native, file), "utf8").matchAll(/^\s*#\s*include\s*["<](.+?)[">]/gm);
  return Array.from(lines, ([, name]) =>
    [posix.dirname(file), ...INCLUDE_FOLDERS]
      .map((folder) => posix.join(folder, name!))
      .find((path) => existsSync(join(native, path))),
  ).filter((path) => path !== undefined);
}

function layerFaults(file: string, { folder, rows, users }: Layered): string[] {
  if (users && file.startsWith(users)) return [];
  const entryOf = (path: string): string | undefined =>
    path.startsWith(folder) ? path.slice(folder.length).split("/")[0] : undefined;
  const rowOf = (entry: string): number => rows.findIndex((row) => row.includes(entry));
  const own = entryOf(file);
  if (own && rowOf(own) < 0) return [`${file} has no row; add ${own} to src/tooling/native-layers.ts`];
  return includesOf(file)
    .filter((included) => {
      const other = entryOf(included);
      return other && other !== own && (!own || rowOf(other) <= rowOf(own));
    })
    .map((included) => `${file} includes ${included}, which is not in a row below it`);
}

/** A header and its source count as one, since two sources that call each other are a circle too. */
function circles(): string[] {
  const unitOf = (file: string): string => file.replace(SOURCE_ENDING, "");
  const uses = new Map<string, Set<string>>();
  for (const file of files) {
    const unit = unitOf(file);
    const used = includesOf(file).map(unitOf);
    uses.set(unit, new Set([...(uses.get(unit) ?? []), ...used.filter((other) => other !== unit)]));
  }
  const seen = new Set<string>();
  function visit(unit: string, path: string[]): string[] {
    if (path.includes(unit)) return [`a circle: ${[...path.slice(path.indexOf(unit)), unit].join(" -> ")}`];
    if (seen.has(unit)) return [];
    seen.add(unit);
    return [...(uses.get(unit) ?? [])].flatMap((next) => visit(next, [...path, unit]));
  }
  return [...uses.keys()].flatMap((unit) => visit(unit, []));
}

const faults = [
  ...LAYERED.flatMap((layered) => files.flatMap((file) => layerFaults(file, layered))),
  ...circles(),
];
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
