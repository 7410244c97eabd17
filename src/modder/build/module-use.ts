// Whether an author's own Lua runs the generated module.
import { bestEffort } from "../../base/errors.js";
import { decodeText } from "../../base/text/decode.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { ENTRY_POINT, GENERATED_FILE } from "../../loader/mods/file-names.js";
import type { Build } from "./step.js";

const LARGEST_FILE = 16 * 2 ** 20;
/** Comments and strings are matched too, so that a `require` inside one is passed over. */
const TOKEN =
  /--\[(=*)\[.*?\]\1\]|--[^\n]*|\b(?:require|dofile|loadfile)\s*[(,]?\s*(?:"([^"\n]*)"|'([^'\n]*)'|\[\[(.*?)\]\])|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\[(=*)\[.*?\]\5\]/gs;

/** The files that a source may mean by the names that it spells out. */
function filesRequiredBy(source: string): string[] {
  return Array.from(source.matchAll(TOKEN)).flatMap((match) => {
    const name = (match[2] ?? match[3] ?? match[4])?.replace(/^\.\//, "");
    return name === undefined ? [] : [name, `${name}.lua`, `${name.replaceAll(".", "/")}.lua`];
  });
}

/** By init.lua, or by any module that it requires. */
export function isModuleRequired({ root, inputs }: Build): boolean {
  const folder = new ModFolder(root, inputs);
  const files = new Set([ENTRY_POINT]);
  for (const file of files) {
    if (file.toLowerCase() === GENERATED_FILE) return true;
    bestEffort(() => {
      if (!/\.lua$/i.test(file) || !folder.isFile(file)) return;
      for (const next of filesRequiredBy(decodeText(folder.read(file, LARGEST_FILE)).text)) files.add(next);
    });
  }
  return false;
}
