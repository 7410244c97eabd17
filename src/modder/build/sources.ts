// What a step compiles, and which files a block's `from` means.
import { basename, dirname, sep } from "node:path";
import { crc32 } from "../../base/crc32.js";
import { errorOf, warningOf } from "../../base/diagnostic.js";
import { JackinError } from "../../base/errors.js";
import { findFrom, isWithin, realLocation } from "../../base/files/paths.js";
import type { Build, Where } from "./step.js";

export interface Source {
  /** Relative to the mod, with forward slashes. */
  name: string;
  path: string;
  /** The paths of all the files that go into it, where it is a folder or draws on others. */
  parts?: string[];
}

/** `blocks` are all of the step's. */
export type FindSources<Block> = (build: Build, block: Block, blocks: readonly Block[]) => Source[];

/** Call before the files are read, since a download may name the user's own, or hold links to them. */
export function warnOfReading(
  build: Build,
  paths: readonly string[],
  where: Where,
  isExpected: (real: string) => boolean = () => false,
): void {
  for (const real of paths.map(realLocation)) {
    if (isWithin(build.root, real) || isExpected(real)) continue;
    const folder = dirname(real);
    build.warnOfOutside("reading", folder, where, `a build reads outside the mod, in ${folder}`);
  }
}

const hasEnding = (name: string, endings: readonly string[]): boolean =>
  endings.includes(name.slice(name.lastIndexOf(".")).toLowerCase());

/** Throws for a link to another kind of file outside the mod. Its errors would quote it, perhaps in a public log. */
export function refuseStranger(build: Build, path: string, endings: readonly string[]): void {
  const real = realLocation(path);
  if (hasEnding(real, endings) || isWithin(build.root, real)) return;
  const message = `${real} is outside the mod and is no ${endings.join(" or ")} file, so it is not read`;
  throw new JackinError(errorOf("outside-mod", message, { remedy: "copy it into the mod" }));
}

/** The file that `from` names, or those in its folder. Subfolders count, unless they are hidden or another block's. */
export function filesEndingIn(...endings: string[]): FindSources<{ from: string }> {
  const kind = endings.join(" or ");
  return (build, block, blocks) => {
    const { inputs } = build;
    const from = findFrom(build.root, block.from);
    const stats = inputs.stat(from);
    if (!stats)
      throw new JackinError(
        `from = "${block.from}" does not exist; name the folder that holds the ${kind} files`,
      );
    if (!stats.isDirectory()) {
      refuseStranger(build, from, endings);
      return [{ name: build.nameOf(from) || basename(from), path: from }];
    }

    const sources: Source[] = [];
    const taken = new Set(blocks.map((other) => realLocation(findFrom(build.root, other.from))));
    const walk = (folder: string): void => {
      const prefix = folder === build.root ? "" : `${build.nameOf(folder)}/`;
      inputs.list(folder)?.forEach((entry) => {
        if (entry.name.startsWith(".")) return;
        const path = folder + sep + entry.name;
        if (entry.kind !== "folder" && hasEnding(entry.name, endings)) {
          if (entry.kind === "link") refuseStranger(build, path, endings);
          sources.push({ name: prefix + entry.name, path });
        } else if (
          entry.kind !== "file" &&
          inputs.stat(path)?.isDirectory() &&
          !taken.has(realLocation(path))
        ) {
          taken.add(realLocation(path));
          walk(path);
        }
      });
    };
    walk(from);
    if (sources.length === 0) build.add(warningOf("missing-file", `${block.from} holds no ${kind} file`));
    return sources;
  };
}

/** For an output's name, where blocks share a folder and their sources may share a name, or be one file. */
export function stemFor(name: string, block: object): string {
  const mark = crc32(Buffer.from(JSON.stringify({ ...block, at: undefined })));
  return `${name.replace(/^\.+|\.png$/gi, "")}-${mark.toString(16).padStart(8, "0")}`;
}
