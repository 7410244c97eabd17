// What a mod's folder holds, and which of it a player needs.
import { posix } from "node:path";
import { walk, type Walked } from "../../base/files/folders.js";
import { foldName } from "../../base/files/paths.js";
import { isSystemLitter } from "../../loader/mod-files/unpack.js";
import { SPEC_FOLDER } from "../../loader/mods/file-names.js";

/** A folder's name ends in a slash. */
export type TreeItem = Walked;

export interface LeftOut {
  name: string;
  reason: string;
}

export interface ModTree {
  /** In byte order, each folder before its contents. */
  items: TreeItem[];
  /** Never looked into. */
  ignored: LeftOut[];
}

export function isInSpec(name: string): boolean {
  return foldName(name).startsWith(`${SPEC_FOLDER}/`);
}

function reasonToIgnore(name: string): string | undefined {
  if (isSystemLitter(name)) return "left by the operating system";
  return name.startsWith(".") ? "hidden" : undefined;
}

/** Links that lead out are followed only where the loader would follow them. */
export function readModTree(
  root: string,
  followsLinksOut: boolean,
  unwanted: readonly LeftOut[] = [],
): ModTree {
  const tree: ModTree = { items: [], ignored: [] };
  const nameOf = ({ name, kind }: Walked): string =>
    kind === "folder" || kind === "loop" ? `${name}/` : name;
  const whyIgnored = (item: Walked): string | undefined =>
    reasonToIgnore(posix.basename(item.name)) ?? unwanted.find(({ name }) => name === nameOf(item))?.reason;
  for (const item of walk(root, (folder) => !whyIgnored(folder) && (followsLinksOut || !folder.leadsOut))) {
    const name = nameOf(item);
    const reason = whyIgnored(item);
    if (reason) tree.ignored.push({ name, reason });
    else tree.items.push({ ...item, name });
  }
  return tree;
}
