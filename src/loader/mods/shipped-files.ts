// The files that a mod came with, as far as that can be told: those that another player's copy has too.
import { join } from "node:path";
import type { Inputs } from "../../base/files/inputs.js";
import { byteOrder, foldName } from "../../base/files/paths.js";
import { isCarried } from "../mod-files/saved-folder.js";
import { isSystemLitter } from "../mod-files/unpack.js";
import { isOpened, type Candidate } from "./candidate.js";
import type { KnownMods } from "./known-mods.js";
import { typeOf } from "./parts/table.js";

/** Relative, with forward slashes. Links are left out. */
function filesIn(root: string, inputs: Inputs, takes: (name: string) => boolean, prefix = ""): string[] {
  return (inputs.list(join(root, prefix)) ?? [])
    .filter(({ name }) => !name.startsWith(".") && !isSystemLitter(name) && takes(prefix + name))
    .sort((a, b) => byteOrder(a.name, b.name))
    .flatMap(({ name, kind }) => {
      if (kind === "folder") return filesIn(root, inputs, takes, `${prefix}${name}/`);
      return kind === "file" ? prefix + name : [];
    });
}

/** The paths of what the mod has saved in its own folder, and of what its builds leave there. */
function ownersFilesOf(candidate: Candidate, known: KnownMods, inputs: Inputs): string[] {
  if (!isOpened(candidate) || candidate.entry.native) return [];
  const { mod } = candidate;
  const { place, fallback, isZipped } = known.savesOf(candidate);
  const saved = (isZipped ? [] : [place, fallback]).flatMap((folder) => filesIn(folder, inputs, isCarried));
  const built = mod.parts.flatMap((part) => typeOf(part).notForPlayers?.(part) ?? []);
  return [...saved, ...built.map(({ name }) => name.replace(/\/$/, ""))].map((name) => join(mod.root, name));
}

/** `mods` are those that lie in the folder. */
export function shippedFiles(
  folder: string,
  mods: readonly Candidate[],
  known: KnownMods,
  inputs: Inputs,
): string[] {
  const owners = new Set(mods.flatMap((mod) => ownersFilesOf(mod, known, inputs)).map(foldName));
  return filesIn(
    folder,
    inputs,
    (name) => !/\.log$/i.test(name) && !owners.has(foldName(join(folder, name))),
  );
}
