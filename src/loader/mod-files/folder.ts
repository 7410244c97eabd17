import type { Stats } from "node:fs";
import { basename, dirname, posix, sep } from "node:path";
import type { ByteSource } from "../../base/bytes.js";
import { JackinError, naming, NotFoundError } from "../../base/errors.js";
import type { FileRange } from "../../base/files/assemble.js";
import { sizeAndIdOf } from "../../base/files/stamp.js";
import type { Inputs } from "../../base/files/inputs.js";
import { splitInside } from "../../base/files/paths.js";
import { type Admit, READ_WITHOUT_WAITING, withFile } from "../../base/files/source.js";
import { cut, didYouMean } from "../../base/text/phrases.js";
import { Confinement, OutsideFolderError } from "./confinement.js";
import { Listing } from "./listing.js";

/** Windows's own limit. */
const LONGEST_PATH = 32_767;

export interface Location {
  /** On disk, in the disk's spelling as far as it exists. */
  path: string;
  /** Relative to the mod, with forward slashes. */
  name: string;
  exists: boolean;
  /** What judges the file, where the mod is a safe one. */
  confinement?: Confinement;
}

export interface ModFile extends Location {
  source: ByteSource;
}

/** A file that the game is given after the mod has ended, as it was when the sandbox judged it. */
export interface Judgement {
  name: string;
  whole: FileRange;
  /** The same only while the contents are. */
  identity: string;
}

export interface ServableFile extends Judgement {
  /** The file that has this name now. */
  again(): ServableFile;
}

export function checkPathLength(path: string): void {
  if (path.length > LONGEST_PATH)
    throw new JackinError(
      `"${cut(path, 60)}" is too long for a path, which has at most ${LONGEST_PATH} characters`,
    );
}

function admitterOf(location: Location): Admit | undefined {
  const { confinement } = location;
  return confinement && ((descriptor) => void confinement.admit(descriptor, location));
}

/** A mod's files, found as Windows finds them: in any letter case, with either slash. */
export class ModFolder {
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly confinement: Confinement | undefined;
  /** Through a link, one folder may have several listings. */
  private hasMetLink = false;

  /** A confined folder refuses links that lead out of it. */
  constructor(
    readonly root: string,
    protected readonly inputs: Inputs,
    confined = false,
  ) {
    this.confinement = confined ? new Confinement(root) : undefined;
  }

  locate(path: string): Location {
    checkPathLength(path);
    const parts = splitInside(path);
    if (!parts) throw new OutsideFolderError(`"${path}" is outside the mod's folder; use a path inside it`);
    const location = { path: this.root, name: "", exists: true, confinement: this.confinement };
    for (const part of parts) {
      const entry = location.exists ? this.listing(location)?.find(part) : undefined;
      location.path += (location.path === sep ? "" : sep) + (entry?.onDisk ?? part);
      location.name += (location.name && "/") + (entry?.name ?? part);
      location.exists = entry !== undefined;
      if (!entry?.isLink) continue;
      this.hasMetLink = true;
      if (!this.confinement) continue;
      // So that the cache notices when the link is pointed elsewhere.
      const isFolder = this.inputs.stat(location.path)?.isDirectory();
      try {
        this.confinement.admitPath(location);
      } catch (error) {
        // One folder's stamp is like another's, so nothing would show that the link has been mended.
        if (isFolder) this.inputs.markVolatile(`${location.path} leads outside its mod`);
        throw error;
      }
    }
    return location;
  }

  /** Like `locate`, for something that must exist. */
  find(path: string): Location {
    const location = this.locate(path);
    if (location.exists) return location;
    throw new NotFoundError(`"${path}" does not exist in the mod's folder`, () =>
      didYouMean(posix.basename(location.name), this.listings.get(dirname(location.path))?.names() ?? []),
    );
  }

  isFile(path: string): boolean {
    const location = this.locate(path);
    return location.exists && this.inputs.stat(location.path)?.isFile() === true;
  }

  stat(path: string): Stats {
    const location = this.find(path);
    const stats = this.inputs.stat(location.path);
    if (!stats) throw new JackinError(`"${path}" is a link to something that does not exist`);
    location.confinement?.admitPath(location);
    return stats;
  }

  open(path: string): ModFile {
    const location = this.find(path);
    const source = this.inputs.open(location.path, `"${path}"`, admitterOf(location));
    location.confinement?.admitPath(location);
    return { ...location, source };
  }

  judge(path: string): ServableFile {
    const location = this.find(path);
    const { name, confinement } = location;
    const { identity } = this.inputs.open(location.path, `"${path}"`);
    const whole = naming(path, () =>
      this.inputs.guard(() =>
        withFile(location.path, READ_WITHOUT_WAITING, (descriptor) => {
          const { size, id } = sizeAndIdOf(descriptor);
          return {
            path: confinement?.admit(descriptor, location) ?? location.path,
            offset: 0,
            length: size,
            id,
          };
        }),
      ),
    );
    // So that the cache notices when a folder above the file is moved, which leaves its stamp as it is.
    if (whole.path !== location.path) this.inputs.stat(whole.path);
    return { name, whole, identity, again: () => this.judge(name) };
  }

  read(path: string, maxSize: number): Buffer {
    const location = this.find(path);
    return this.inputs.read(location.path, location.name, maxSize, admitterOf(location));
  }

  /** Undefined for a file that needs `open`. */
  readIfSmall(path: string): Buffer | undefined {
    const location = this.find(path);
    return this.inputs.readIfSmall(location.path, admitterOf(location));
  }

  /** Bare names, in byte order. */
  list(path: string): string[] {
    return this.namesAt(this.find(path), path);
  }

  protected namesAt(folder: Location, path: string): string[] {
    const listing = this.listing(folder);
    if (!listing) throw new JackinError(`"${path}" is a file, not a folder`);
    return listing.names();
  }

  /** Where a change to this file is to be made. */
  placeToChange(location: Location, contents: "keep" | "drop"): Location;
  placeToChange(location: Location): Location {
    return location;
  }

  /** Call once a file has been made, or removed. */
  noteChange({ path, name }: Location, exists: boolean): void {
    if (this.hasMetLink) return this.forgetListings();
    const listing = this.listings.get(dirname(path));
    if (exists) listing?.add({ name: posix.basename(name), onDisk: basename(path), isLink: false });
    else listing?.remove(posix.basename(name));
  }

  /** Call after anything else that may have changed the folder. */
  forgetListings(): void {
    this.listings.clear();
  }

  /** Call once the mod has paused, so that what it has written outlasts this copy of it. */
  keepSaves(): void {}

  /** Call before code that opens files by itself is given `root`. */
  exposeOnDisk(): void {}

  /** The same for a DLL, which may open any file without jackin's knowing. */
  exposeToDll(): void {
    this.inputs.giveToDll(this.root);
  }

  private listing(folder: Location): Listing | undefined {
    if (!this.listings.has(folder.path)) {
      const entries = this.inputs.list(folder.path);
      if (entries && folder.name !== "") this.confinement?.admitPath(folder);
      this.listings.set(folder.path, entries && new Listing(entries));
    }
    return this.listings.get(folder.path);
  }
}
