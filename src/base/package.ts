import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const self = fileURLToPath(import.meta.url);

/** This file runs from `src/base/`, or from a bundle in `dist/`. */
export const packageRoot = join(self, self.endsWith(".ts") ? "../../.." : "../..");

/** Loads a dependency at run time, keeping it out of the bundle and out of start-up. */
export const requireDependency = createRequire(join(packageRoot, "package.json"));

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as { version: string }).version;
}

const luaSources = new Map<string, Uint8Array>();

/** The files of jackin's own that this process has run. */
export function programFiles(): string[] {
  const luaFiles = Array.from(luaSources.keys(), (name) => join(packageRoot, "lua-lib", name));
  return [self, join(packageRoot, "package.json"), ...luaFiles];
}

export function luaLibrarySource(name: string): Uint8Array {
  const source = luaSources.get(name) ?? readFileSync(join(packageRoot, "lua-lib", name));
  luaSources.set(name, source);
  return source;
}
