// Where a block's `to` leads.
import { sep } from "node:path";
import { warningOf } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { findFrom, foldName, isWithin, realLocation } from "../../base/files/paths.js";
import { FILE } from "../../base/files/stamp.js";
import { MANIFEST, SPEC_FOLDER } from "../../loader/mods/file-names.js";
import type { Block } from "./keys.js";
import type { Build } from "./step.js";

export interface Destination {
  /** What the names and the paths of its outputs start with. */
  name: string;
  path: string;
  isOutside: boolean;
  /** For one outside the mod: call before anything is put there. */
  announce?: () => void;
}

function warnOfWriting(build: Build, { to, at }: Block<{ to: string }>, real: string): void {
  const message = `to = "${to}" is outside the mod, so a build writes in ${real}`;
  build.warnOfOutside("writing", real, [...at, "to"], message);
}

export function destinationOf(build: Build, block: Block<{ to: string }>): Destination {
  const folder = findFrom(build.root, block.to);
  if (build.inputs.addOutput(folder)[0] === FILE)
    throw new JackinError(`to = "${block.to}" is a file; name a folder`);
  const real = build.writer.admitFolder(folder);
  const name = folder === build.root ? "" : `${build.nameOf(folder)}/`;
  const destination = { name, path: folder + sep, isOutside: !isWithin(build.root, folder) };
  if (!destination.isOutside || build.settings.isConfined) return destination;
  return { ...destination, announce: () => warnOfWriting(build, block, real) };
}

/** For `check`. */
export function warnOfDestination(build: Build, block: Block<{ to: string }>): void {
  const folder = findFrom(build.root, block.to);
  const [name, isOutside] = [foldName(`${build.nameOf(folder)}/`), !isWithin(build.root, folder)];
  if (isOutside) warnOfWriting(build, block, realLocation(folder));
  if (!isOutside && !/(^|\/)\./.test(name) && !name.startsWith(`${SPEC_FOLDER}/`)) return;
  const message = `${MANIFEST}: a packed mod will not hold the files of to = "${block.to}"`;
  build.add(warningOf("not-packed", message, { file: MANIFEST }));
}
