// `pack` leaves out some sources. Whoever unzips that mod can still test and check it.
import { extname, join } from "node:path";
import { warningOf } from "../../base/diagnostic.js";
import { findFrom } from "../../base/files/paths.js";
import { statIfThere } from "../../base/files/stamp.js";
import { GENERATED_FILE } from "../../loader/mods/file-names.js";
import type { Folders } from "./converter.js";
import type { Block } from "./keys.js";
import { OutputList } from "./output-list.js";
import type { FindSources } from "./sources.js";
import type { Build } from "./step.js";

interface LeavingOut<Values> {
  step: string;
  /** Its name in the block's `to`. */
  outputOf: (block: Block<Values>) => string;
  /** How to get a source again. */
  remedy: string;
}

/** An output that no build of this folder wrote came with a download. */
function isDownloaded(build: Build, step: string, output: string): boolean {
  if (!statIfThere(output) || !statIfThere(join(build.root, GENERATED_FILE))) return false;
  return !new OutputList(build, step).load([extname(output)]).lines.has(build.nameOf(output));
}

export function unlessLeftOut<Values extends Folders>(
  find: FindSources<Block<Values>>,
  { step, outputOf, remedy }: LeavingOut<Values>,
): FindSources<Block<Values>> {
  return (build, block, blocks) => {
    const isLeftOut =
      !build.inputs.stat(findFrom(build.root, block.from)) &&
      isDownloaded(build, step, join(findFrom(build.root, block.to), outputOf(block)));
    if (!isLeftOut) return find(build, block, blocks);
    build.module.isWhole = false;
    const message = `the mod was packed without ${block.from}, so ${GENERATED_FILE} stays as it is`;
    build.add(warningOf("missing-file", message, { ...build.placeOf([...block.at, "from"]), remedy }));
    return [];
  };
}
