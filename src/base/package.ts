import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { JackinError } from "./errors.js";

const self = fileURLToPath(import.meta.url);

/** This file runs from `src/base/`, or from a bundle in `dist/`. */
export const packageRoot = join(self, self.endsWith(".ts") ? "../../.." : "../..");

/** Loads a dependency at run time, keeping it out of the bundle and out of start-up. */
export const requireDependency = createRequire(join(packageRoot, "package.json"));

/** Not `resolve`, because a package's `exports` may hide its files. */
export function dependencyFolder(name: string): string {
  const folder = requireDependency.resolve
    .paths(name)
    ?.map((modules) => join(modules, name))
    .find((candidate) => existsSync(candidate));
  if (!folder) throw new JackinError(`the package ${name} is missing; install jackin with npm again`);
  return folder;
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as { version: string }).version;
}

/** The bundles that run inside the game hold the text of `lua-lib`, since each file would add to the game's stall. */
declare const bundledLua: Record<string, string> | undefined;

const luaSources = new Map<string, Uint8Array>();

/** The files of jackin's own that this process has run. */
export function programFiles(): string[] {
  const luaFiles = Array.from(luaSources.keys(), (name) => join(packageRoot, "lua-lib", name));
  return [self, join(packageRoot, "package.json"), ...luaFiles];
}

export function luaLibrarySource(name: string): Uint8Array {
  const bundled = typeof bundledLua === "object" ? bundledLua[name] : undefined;
  if (bundled !== undefined) return Buffer.from(bundled);
  const source = luaSources.get(name) ?? readFileSync(join(packageRoot, "lua-lib", name));
  luaSources.set(name, source);
  return source;
}
