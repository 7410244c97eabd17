// Script mods as their authors make them, built with the cache that outlasts the tests.
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { packageRoot } from "../../src/base/package.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { BUILD_TIMEOUT_MS, SCRIPT_CACHE } from "./script-runtime.js";
import { MANIFEST, temporaryFolder } from "./workspace.js";

/** Call first in a `describe` whose tests compile. */
export function withScriptCache(suite) {
  const usual = process.env.JACKIN_CACHE_DIR;
  suite.timeout(BUILD_TIMEOUT_MS);
  before(() => void (process.env.JACKIN_CACHE_DIR = SCRIPT_CACHE));
  after(() => void (process.env.JACKIN_CACHE_DIR = usual));
}

export function scriptMod(files, name = "ロック's $mod #1") {
  const root = join(temporaryFolder(), name);
  writeFiles(root, { "info.toml": MANIFEST, "scripts.modu": "", ...files });
  return root;
}

/** Without what has been built in it. */
export function copyOfSample(name, root = join(temporaryFolder(), name)) {
  const filter = (path) => basename(path) !== "Library";
  cpSync(join(packageRoot, "mods-sample", name), root, { recursive: true, filter });
  return root;
}

/** Plain C++ whose tick has this body, which is on line 3 unless `before` has several lines. */
export const ticking = (body, before = "") =>
  `#include "ScriptRuntime.h"\n${before}\nvoid TickUpdate(ScriptContext& ctx, float) { ${body} }\n`;
