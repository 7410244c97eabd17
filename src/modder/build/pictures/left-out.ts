// `pack` leaves out a PNG that is mostly the game's own. Whoever unzips that mod can still test and check it.
import { basename, join } from "node:path";
import { warningOf } from "../../../base/diagnostic.js";
import { findFrom } from "../../../base/files/paths.js";
import { statIfThere } from "../../../base/files/stamp.js";
import type { Block } from "../keys.js";
import { OutputList } from "../output-list.js";
import { type FindSources, stemFor } from "../sources.js";
import type { Build } from "../step.js";
import type { PictureValues } from "./kind.js";

/** An output that no build of this folder wrote came with a download. */
function hasDownloadedOutput(build: Build, block: Block<PictureValues>): boolean {
  const output = join(findFrom(build.root, block.to), `${stemFor(basename(block.from), block)}.pixels`);
  if (!statIfThere(output)) return false;
  return !new OutputList(build, "picture").load([".pixels"]).lines.has(build.nameOf(output));
}

export function unlessLeftOut<Values extends PictureValues>(
  find: FindSources<Block<Values>>,
): FindSources<Block<Values>> {
  return (build, block, blocks) => {
    if (build.inputs.stat(findFrom(build.root, block.from)) || !hasDownloadedOutput(build, block))
      return find(build, block, blocks);
    build.module.isWhole = false;
    const message = `the mod was packed without ${block.from}, so built.lua stays as it is`;
    const remedy = "to change the mod, run it with --out and extract that sheet with --png";
    build.add(warningOf("missing-file", message, { ...build.placeOf([...block.at, "from"]), remedy }));
    return [];
  };
}
