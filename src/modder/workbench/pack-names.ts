// The lists of functions are large and are not the modder's own, so a zip gets only the lines that the mod uses.
import { Inputs } from "../../base/files/inputs.js";
import { decodeText } from "../../base/text/decode.js";
import { count } from "../../base/text/phrases.js";
import { isNameList, keepNames } from "../../loader/hooks/name-lists.js";
import { DEFAULT_MEMORY_LIMIT } from "../../loader/runner/run-mod.js";
import type { LeftOut } from "./mod-tree.js";
import type { ZipItem } from "../../loader/mod-files/zip-pieces.js";

/** A name counts as used if hooks.lua looked it up, or if any of the Lua spells it, as for another setting. */
export function trimNameLists(
  items: readonly ZipItem[],
  lookedUp: readonly string[],
): [ZipItem[], LeftOut[]] {
  const inputs = new Inputs();
  const read = ({ path, name }: ZipItem): Buffer => inputs.read(path, name, DEFAULT_MEMORY_LIMIT);
  const sources = items.filter(({ name }) => /\.lua$/i.test(name)).map((item) => decodeText(read(item)).text);
  const used = new Set([...lookedUp, ...sources.flatMap((source) => source.match(/\w+/g) ?? [])]);
  const leftOut: LeftOut[] = [];
  const kept = items.flatMap((item) => {
    if (!isNameList(item.name)) return item;
    const { lines, total } = keepNames(read(item), (name) => used.has(name));
    const unused = count(total - lines.length, "name");
    if (lines.length === 0) leftOut.push({ name: item.name, reason: "the mod uses none of its names" });
    else if (total > lines.length)
      leftOut.push({ name: item.name, reason: `only the ${unused} that the mod does not use` });
    const contents = Buffer.from(lines.join(""));
    return lines.length === 0 ? [] : { ...item, contents, size: contents.length };
  });
  return [kept, leftOut];
}
