// Puts a step's outputs in their places, and removes those that it no longer builds.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { sameBytes } from "../../base/bytes.js";
import { type Code, errorOf, warningOf } from "../../base/diagnostic.js";
import { JackinError, naming } from "../../base/errors.js";
import { foldName, realLocation } from "../../base/files/paths.js";
import { ABSENT, FILE, statIfThere } from "../../base/files/stamp.js";
import { checksumOf, type Listed, type OutputBytes, type OutputList } from "./output-list.js";
import type { Build } from "./step.js";

export interface Output {
  /** Relative to the mod, with forward slashes. */
  name: string;
  path: string;
}

function holds(file: Uint8Array, bytes: OutputBytes): boolean {
  let at = 0;
  return (
    [bytes].flat().every((piece) => sameBytes(piece, file.subarray(at, (at += piece.length)))) &&
    at === file.length
  );
}

export class Outputs {
  private readonly wanted = new Set<string>();

  constructor(
    private readonly build: Build,
    private readonly list: OutputList,
  ) {}

  /** For an output that is known to be right. */
  keep(name: string, checksum: string): void {
    this.wanted.add(name);
    this.list.set(name, checksum, false);
    this.build.report.unchanged++;
  }

  /** Throws where something else is in its place. `describe` says how an outdated output differs. */
  put(
    output: Output,
    bytes: OutputBytes,
    describe?: (old: Uint8Array) => string,
    checksum = checksumOf(bytes),
  ): void {
    const { build } = this;
    const { name, path } = output;
    const [kind] = naming(name, () => build.inputs.addOutput(path));
    if (kind !== ABSENT && kind !== FILE)
      throw new JackinError(`${name} is not a file, and is in the way; move it`);
    const old = kind === FILE ? naming(name, () => readFileSync(path)) : undefined;
    if (old && holds(old, bytes)) return this.keep(name, checksum);
    if (old || build.settings.isTrial) build.writer.admitFile(path);
    if (old && !build.settings.force) this.checkReplaceable(output, old);
    this.wanted.add(name);
    if (build.settings.isTrial) {
      const state = old ? `is out of date${describe?.(old) ?? ""}` : "is not built";
      return this.warn("not-built", name, state, "run jackin build");
    }
    if (build.settings.isConfined && this.list.isOutside(name)) {
      const details = { file: name, remedy: "run that" };
      throw new JackinError(
        errorOf("outside-mod", `${name} lies outside the mod, where only jackin build writes`, details),
      );
    }
    build.writer.write(path, bytes);
    this.list.set(name, checksum, true);
    build.report.written.push(name);
  }

  /** Call only once every source is built, since an output that nobody wants may be that of one that failed. */
  removeStale(): void {
    const stale = [...this.list.lines].filter(([name]) => !this.wanted.has(name));
    // Through a link or in another letter case, an old name may mean a file that is still built.
    const live = new Set(stale.length > 0 ? Array.from(this.wanted, (name) => this.realPathOf(name)) : []);
    for (const [name, listed] of stale)
      this.build.attempt({ file: name, line: 1 }, () => this.retire(name, listed, live));
  }

  private warn(code: Code, file: string, state: string, remedy?: string): void {
    this.build.add(warningOf(code, `${file} ${state}`, { file, remedy }));
  }

  private realPathOf(name: string): string {
    return realLocation(resolve(this.build.root, name));
  }

  private checkReplaceable({ name, path }: Output, old: Uint8Array): void {
    const { lines } = this.list;
    const isRespelt = (other: string): boolean =>
      foldName(other) === foldName(name) && this.realPathOf(other) === realLocation(path);
    const listed = lines.get(name) ?? [...lines].find(([other]) => isRespelt(other))?.[1];
    if (listed?.checksum === checksumOf(old) && listed.claim !== "none") return;
    // Outside the mod, a listed name may mean somebody else's file once the mod has moved.
    if (listed === undefined || this.list.isOutside(name)) {
      throw new JackinError(
        `${name} is in the way, and jackin has no record of writing it; move it, or replace it with jackin build --force`,
      );
    }
    if (!this.build.settings.isTrial) this.warn("build", name, "had been edited, and was built again");
  }

  private retire(name: string, { checksum, claim }: Listed, live: Set<string>): void {
    const { build } = this;
    const path = resolve(build.root, name);
    if (build.settings.isConfined && this.list.isOutside(name)) return;
    if (statIfThere(path)?.isFile() && !live.has(realLocation(path))) {
      const gone = "has no source any more";
      if (claim !== "written" || !build.writer.mayChange(path))
        this.warn(
          "outside-mod",
          name,
          `${gone}, but stays because it may not be this mod's`,
          "if it is, remove it",
        );
      else if (checksumOf(readFileSync(path)) !== checksum)
        this.warn("build", name, `${gone}, but stays because it was edited`);
      else if (build.settings.isTrial) this.warn("not-built", name, gone, "run jackin build");
      else {
        if (this.list.isOutside(name))
          build.notify(`removing what this mod's build wrote outside it, in ${dirname(path)}`);
        build.writer.remove(path);
        build.report.removed.push(name);
      }
    }
    this.list.delete(name);
  }
}
