// What `check` and `pack` learn from the lines of a hooks.lua. They run where they can only read the mod's files.
import { errorOf, warningOf } from "../../base/diagnostic.js";
import { diagnose } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { decodeText } from "../../base/text/decode.js";
import type { TomlTable } from "../../base/text/toml.js";
import { parsePattern } from "../../formats/pattern.js";
import { diagnosticOf, lookAtHooks } from "../../loader/hooks/first-look.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { MANIFEST } from "../../loader/mods/file-names.js";
import type { Mod } from "../../loader/mods/mod.js";
import { HOOKS_KEY, namesHooksFile } from "../../loader/mods/parts/hooks.js";
import { DEFAULT_MEMORY_LIMIT } from "../../loader/runner/run-mod.js";
import { chooseEngine } from "../../lua/engines.js";
import { DEFAULT_TIMEOUT_SECONDS } from "../testing/harness.js";
import type { Diagnostics } from "./check-report.js";
import type { TreeItem } from "./mod-tree.js";

export function checkHooksKey(manifest: TomlTable, diagnostics: Diagnostics): void {
  const value = manifest.get(HOOKS_KEY);
  if (value === undefined || namesHooksFile(value)) return;
  diagnostics.add(
    warningOf("unknown-key", `${MANIFEST}: "${HOOKS_KEY}" is ignored, since it names no Lua file`, {
      file: MANIFEST,
      remedy: `for Lua that runs inside the game, write ${HOOKS_KEY} = "hooks.lua"`,
      values: { key: HOOKS_KEY },
    }),
  );
}

/** Comments and strings are matched too, so that a call inside one is passed over. */
const CALL_WITH_PATTERN =
  /--\[(=*)\[.*?\]\1\]|--[^\n]*|\bjackin\.(func|hook|before|after|replace)\s*\(\s*(["'])([^"'\\\n]*)\3\s*[,)]|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\[(=*)\[.*?\]\5\]/gs;

/** The patterns that a file spells out, which a run with the default settings may never reach. */
export function checkPatterns({ name, path }: TreeItem, inputs: Inputs, diagnostics: Diagnostics): void {
  const { text } = decodeText(inputs.read(path, name, DEFAULT_MEMORY_LIMIT));
  for (const { 2: caller, 4: pattern, index } of text.matchAll(CALL_WITH_PATTERN)) {
    try {
      if (pattern !== undefined) parsePattern(pattern);
    } catch (error) {
      const problem = `bad argument #1 to '${caller}' (${diagnose(error).message})`;
      diagnostics.add(
        errorOf("bad-place", problem, { file: name, line: text.slice(0, index).split("\n").length }),
      );
    }
  }
}

/** Gives the names that it looks up in the modder's lists. */
export function checkHooks(mod: Mod, diagnostics: Diagnostics): string[] {
  const engine = chooseEngine();
  if (engine.unsafeRefusal) return [];
  const { places, failure } = lookAtHooks({
    mod,
    engine,
    folder: new ModFolder(mod.root, new Inputs()),
    game: {
      volume: mod.manifest.requiresGame?.[0] ?? "Vol2",
      exeCrc32: mod.manifest.requiresExeCrc32?.[0] ?? 0,
    },
    process: {},
    timeoutSeconds: DEFAULT_TIMEOUT_SECONDS,
  });
  // Every file's syntax is checked by itself. Any other error may come of a file that init.lua is to write.
  if (failure && failure.code !== "syntax") {
    const isCertain = failure.code === "bad-place" || !mod.parts.some(({ kind }) => kind === "init");
    diagnostics.add({ ...diagnosticOf(failure), severity: isCertain ? "error" : "warning" });
  }
  return places.flatMap(({ listedAs }) => listedAs ?? []);
}
