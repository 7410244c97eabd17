import { type Dirent, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { JackinError, naming } from "../errors.js";
import type { Inputs } from "../files/inputs.js";
import { byteOrder, foldName, isWithin, splitInside } from "../files/paths.js";
import type { ByteSource } from "../formats/bytes.js";
import { didYouMean } from "../text/phrases.js";

export class OutsideFolderError extends JackinError {}

export interface Location {
  /** On disk, in the disk's spelling as far as it exists. */
  path: string;
  /** Relative to the mod, with forward slashes. */
  name: string;
  exists: boolean;
}

export interface ModFile extends Location {
  source: ByteSource;
}

class Listing {
  private readonly exact = new Map<string, Dirent>();
  private folded: Map<string, Dirent> | undefined;

  constructor(entries: readonly Dirent[]) {
    for (const entry of entries) this.exact.set(entry.name, entry);
  }

  names(): string[] {
    return [...this.exact.keys()].sort(byteOrder);
  }

  find(name: string): Dirent | undefined {
    const exact = this.exact.get(name);
    if (exact) return exact;
    this.folded ??= new Map(
      this.names()
        .reverse()
        .map((other) => [foldName(other), this.exact.get(other)!]),
    );
    return this.folded.get(foldName(name));
  }
}

/** A mod's files, found as Windows finds them: in any letter case, with either slash. */
export class ModFolder {
  private readonly listings = new Map<string, Listing | undefined>();

  /** A confined folder refuses links that lead out of it. */
  constructor(
    readonly root: string,
    private readonly inputs: Inputs,
    private readonly confined = false,
  ) {}

  locate(path: string): Location {
    const parts = splitInside(path);
    if (!parts) throw new OutsideFolderError(`"${path}" is outside the mod's folder; use a path inside it`);
    const location = { path: this.root, name: "", exists: true };
    for (const part of parts) {
      const entry: Dirent | undefined = location.exists ? this.listing(location.path)?.find(part) : undefined;
      location.path += sep + (entry?.name ?? part);
      location.name += (location.name && "/") + (entry?.name ?? part);
      location.exists = entry !== undefined;
      if (entry?.isSymbolicLink() && this.confined) this.checkLink(location);
    }
    return location;
  }

  /** Like `locate`, for something that must exist. */
  find(path: string): Location {
    const location = this.locate(path);
    if (location.exists) return location;
    const name = location.name.slice(location.name.lastIndexOf("/") + 1);
    const neighbours = this.listing(join(location.path, ".."))?.names() ?? [];
    throw new JackinError(`"${path}" does not exist in the mod's folder${didYouMean(name, neighbours)}`);
  }

  isFile(path: string): boolean {
    const location = this.locate(path);
    return location.exists && this.inputs.stat(location.path)?.isFile() === true;
  }

  open(path: string): ModFile {
    const location = this.find(path);
    return { ...location, source: this.inputs.open(location.path, `"${path}"`) };
  }

  read(path: string, maxSize: number): Buffer {
    const location = this.find(path);
    return this.inputs.read(location.path, location.name, maxSize);
  }

  /** Bare names, in byte order. */
  list(path: string): string[] {
    const listing = this.listing(this.find(path).path);
    if (!listing) throw new JackinError(`"${path}" is a file, not a folder`);
    return listing.names();
  }

  /** Call after anything that may have changed the folder. */
  forgetListings(): void {
    this.listings.clear();
  }

  private listing(folder: string): Listing | undefined {
    if (!this.listings.has(folder)) {
      const entries = this.inputs.list(folder);
      this.listings.set(folder, entries && new Listing(entries));
    }
    return this.listings.get(folder);
  }

  private checkLink({ path, name }: Location): void {
    const inside =
      this.inputs.stat(path) && naming(name, () => isWithin(realpathSync(this.root), realpathSync(path)));
    if (!inside)
      throw new OutsideFolderError(
        `"${name}" is a link that leads outside the mod's folder; copy the file in`,
      );
  }
}
