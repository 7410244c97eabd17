// What `check` and `pack` learn from the lines of a hooks.lua. They run where they can only read the mod's files.
import { warningOf } from "../../base/diagnostic.js";
import { Inputs } from "../../base/files/inputs.js";
import type { TomlTable } from "../../base/text/toml.js";
import { diagnosticOf, lookAtHooks } from "../../loader/hooks/first-look.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { MANIFEST } from "../../loader/mods/file-names.js";
import type { Mod } from "../../loader/mods/mod.js";
import { HOOKS_KEY, namesHooksFile } from "../../loader/mods/parts/hooks.js";
import { chooseEngine } from "../../lua/engines.js";
import { DEFAULT_TIMEOUT_SECONDS } from "../testing/harness.js";
import type { Diagnostics } from "./check-report.js";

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
