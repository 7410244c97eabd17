// Files that work on the modder's machine and would not on a player's.
import { foldName, isUnfitForWindows } from "../../base/files/paths.js";
import { MANIFEST } from "../../loader/mods/manifest.js";
import type { Findings } from "./findings.js";
import type { TreeItem } from "./mod-tree.js";

const UNUSABLE: Partial<Record<TreeItem["kind"], string>> = {
  special: "it is a device or pipe, not a file; remove it",
  "dead link": "it is a link to something that does not exist; remove it",
  loop: "it is a link to a folder that holds it; remove it",
};

/** Each path is a list of names, from the mod's folder down. */
export function checkNames(paths: readonly string[][], findings: Findings): void {
  const spellings = new Map<string, string>();
  for (const parts of paths) {
    for (const [depth, part] of parts.entries()) {
      const name = parts.slice(0, depth + 1).join("/");
      if (isUnfitForWindows(part)) findings.problem(`${name}: Windows cannot hold this name; rename it`);
      const first = spellings.get(foldName(name)) ?? name;
      spellings.set(foldName(name), first);
      if (first === name) continue;
      findings.problem(`${name}: it differs from ${first} only in letter case or accent form; rename one`);
      break;
    }
  }
}

export function checkItems(
  items: readonly TreeItem[],
  unsafe: boolean | undefined,
  findings: Findings,
): void {
  for (const { name, kind, leadsOut } of items) {
    if (UNUSABLE[kind]) findings.problem(`${name}: ${UNUSABLE[kind]}`);
    else if (leadsOut) {
      const message = `${name}: it is a link that leads outside the mod's folder`;
      if (unsafe) findings.warn(`${message}; a zip will hold a copy of what it leads to`);
      else findings.problem(`${message}; copy the file in`);
    }
    if (kind === "file" && unsafe === false && /\.dll$/i.test(name))
      findings.problem(`${name}: only an unsafe mod can load a DLL; add unsafe = true to ${MANIFEST}`);
  }
}
