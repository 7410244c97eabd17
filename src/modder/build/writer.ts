// The one way by which a build changes the disk. A download may hold links to anywhere, so none is written through,
// unless it is a folder that stays inside the mod. A hard link is safe, since a file is replaced and never opened.
import { lstatSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { errorOf } from "../../base/diagnostic.js";
import { bestEffort, JackinError } from "../../base/errors.js";
import { sweepTemporaries, writeAtomically } from "../../base/files/atomic.js";
import { removeOne } from "../../base/files/move.js";
import { foldName, isWithin, realLocation } from "../../base/files/paths.js";
import { realPath } from "../../base/files/real-path.js";
import { unlessAbsent } from "../../base/files/stamp.js";

export class Writer {
  /** Where each folder that was admitted really is. */
  private readonly folders = new Map<string, string>();
  private readonly swept = new Set<string>();

  /** `root` is where the mod really is. */
  constructor(private readonly root: string) {}

  /** Throws where the way to the folder takes a link out of the mod. Gives where it really is, or will be. */
  admitFolder(folder: string): string {
    let real = this.folders.get(folder);
    if (real !== undefined) return real;
    if (folder === this.root) return folder;
    if (dirname(folder) === folder) return realLocation(folder);
    const path = join(this.admitFolder(dirname(folder)), basename(folder));
    real = isWithin(this.root, path) ? this.follow(path) : realLocation(path);
    this.folders.set(folder, real);
    return real;
  }

  /** The same for a file, which may be no link at all. */
  admitFile(file: string): void {
    const path = join(this.admitFolder(dirname(file)), basename(file));
    const stats = unlessAbsent(() => lstatSync(path, { throwIfNoEntry: false }));
    if (!stats) return;
    if (isWithin(this.root, path)) this.follow(path);
    // Under Wine, only where it leads shows a link.
    if (stats.isSymbolicLink() || foldName(realLocation(path)) !== foldName(path))
      throw this.refusal(path, "is a link");
  }

  mayChange(file: string): boolean {
    return bestEffort(() => this.admitFile(file));
  }

  write(file: string, contents: string | Uint8Array | Uint8Array[]): void {
    this.admitFile(file);
    const folder = dirname(file);
    if (!this.swept.has(folder)) sweepTemporaries(folder);
    this.swept.add(folder);
    writeAtomically(file, contents, { durable: false });
  }

  /** Where it is a link, the link goes. Nothing need be there. */
  remove(file: string, patience?: number): void {
    this.admitFolder(dirname(file));
    unlessAbsent(() => removeOne(file, patience));
  }

  private follow(path: string): string {
    if (!unlessAbsent(() => lstatSync(path, { throwIfNoEntry: false }))) return path;
    const real = unlessAbsent(() => realPath(path));
    if (real === undefined) throw this.refusal(path, "is a link to something that does not exist");
    if (!isWithin(this.root, real)) throw this.refusal(path, "is a link that leads outside the mod");
    return real;
  }

  private refusal(path: string, cause: string): JackinError {
    const file = relative(this.root, path).replaceAll(sep, "/");
    return new JackinError(
      errorOf("outside-mod", `${file} ${cause}, so nothing is written through it`, {
        file,
        remedy: "remove the link",
      }),
    );
  }
}
