import { type Diagnostic, errorOf } from "../../base/diagnostic.js";
import { diagnose, isExpected, JackinError } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { toLuaSource } from "../../base/text/decode.js";
import { chooseEngine } from "../../lua/engines.js";
import { MemoryBudget } from "../../lua/memory-budget.js";
import { LuaError, splitPlace } from "../../lua/errors.js";
import { LuaState } from "../../lua/state.js";
import { ModFolder } from "../mod-files/folder.js";
import type { Mod } from "../mods/mod.js";
import { typeOf } from "../mods/parts/table.js";
import { DEFAULT_MEMORY_LIMIT } from "./run-mod.js";

/** Stands for the file in Lua's message, because Lua cuts a long name short. */
const CHUNK = "chunk";

/** Compiles the file without running it. Throws for a syntax error. */
export function checkLuaSyntax({ name, path }: { name: string; path: string }, inputs: Inputs): void {
  compile(name, inputs.read(path, name, DEFAULT_MEMORY_LIMIT));
}

function compile(name: string, bytes: Buffer): void {
  const source = toLuaSource(bytes);
  const lua = new LuaState(chooseEngine(), new MemoryBudget(DEFAULT_MEMORY_LIMIT));
  try {
    lua.compile(source, `=${CHUNK}`);
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    const { line, rest = `${name}: ${error.message}` } = splitPlace(error.message) ?? {};
    throw new JackinError(errorOf("syntax", rest, { file: name, line }));
  } finally {
    lua.close();
  }
}

/** The first syntax error in the files that the mod's parts start from. Any other trouble is left to its run. */
export function syntaxErrorIn({ name: mod, root, parts, manifest }: Mod): Diagnostic | undefined {
  // An error quotes the file, so a safe mod's link must not lead to another of the player's.
  const folder = new ModFolder(root, new Inputs(), !manifest.unsafe);
  for (const part of parts) {
    if (!typeOf(part).isLua || !("file" in part)) continue;
    try {
      compile(folder.find(part.file).name, folder.read(part.file, DEFAULT_MEMORY_LIMIT));
    } catch (error) {
      if (!isExpected(error)) throw error;
      const found = diagnose(error);
      if (found.code === "syntax") return { ...found, mod };
    }
  }
  return undefined;
}
