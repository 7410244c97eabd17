// A zipped mod's files: those that it has saved, over those that it ships. The cache holds the second kind and
// may be deleted, so the first lives beside the player's settings.
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { bestEffort } from "../../base/errors.js";
import { copyTree, copyWhole } from "../../base/files/copy.js";
import { filesBelow } from "../../base/files/folders.js";
import type { Inputs } from "../../base/files/inputs.js";
import { byteOrder, foldName, realLocation } from "../../base/files/paths.js";
import { type Location, ModFolder } from "./folder.js";
import { OWN_FOLDER, replaceFile, type SavedFolder } from "./saved-folder.js";

export class ZippedModFolder extends ModFolder {
  private saved: ModFolder | undefined;
  /** Shipped files that the mod has removed. They are back at the next launch. */
  private readonly hidden = new Set<string>();
  private isExposed = false;

  constructor(
    root: string,
    inputs: Inputs,
    private readonly confined: boolean,
    private readonly savedFolder: SavedFolder,
  ) {
    super(root, inputs, confined);
    if (savedFolder.path) this.saved = new ModFolder(savedFolder.path, inputs, confined);
  }

  override locate(path: string): Location {
    const location = this.locateOwn(path);
    const heirloom = location.exists ? undefined : this.savedFolder.heirloom(location.name);
    if (heirloom === undefined) return location;
    bestEffort(() => {
      replaceFile(heirloom, this.openSaved().locate(location.name).path);
      this.savedFolder.settle(location.name);
    });
    this.saved?.forgetListings();
    return this.locateOwn(path);
  }

  override list(path: string): string[] {
    const { name } = this.find(path);
    const folder = this.locateShipped(name);
    const shipped = folder.exists ? this.namesAt(folder, path) : [];
    const names = [
      ...shipped.filter((other) => this.locateShipped(`./${name}/${other}`).exists),
      ...(this.saved?.locate(name).exists ? this.saved.list(name) : []).filter(
        (other) => name !== "" || other !== OWN_FOLDER,
      ),
    ];
    return [...new Map(names.map((other) => [foldName(other), other])).values()].sort(byteOrder);
  }

  override placeToChange(location: Location, contents: "keep" | "drop"): Location {
    if (!this.locate(posix.dirname(location.name)).exists) return location;
    const saved = this.openSaved();
    const place = saved.locate(location.name);
    if (place.exists) return place;
    const madeFolder = mkdirSync(dirname(place.path), { recursive: true });
    if (location.exists) {
      if (contents === "drop" && statSync(location.path).isFile()) writeFileSync(place.path, "");
      // Half a copy would hide the shipped file for good. It is made where the mod does not see it.
      else copyWhole(location.path, place.path, realLocation(saved.root));
    }
    if (madeFolder !== undefined || location.exists) saved.forgetListings();
    return { ...place, exists: location.exists };
  }

  override noteChange(location: Location, exists: boolean): void {
    this.saved?.noteChange(location, exists);
    if (!exists && super.locate(location.name).exists) this.hidden.add(foldName(location.name));
    if (!exists && this.savedFolder.heirloom(location.name))
      bestEffort(() => this.savedFolder.settle(location.name));
    if (exists && this.isExposed) bestEffort(() => copyTree(location.path, join(this.root, location.name)));
  }

  override forgetListings(): void {
    super.forgetListings();
    this.saved?.forgetListings();
  }

  /** A DLL knows one folder only, so it gets copies of the saved files there. */
  override exposeOnDisk(): void {
    this.isExposed = true;
    const { saved } = this;
    if (saved) bestEffort(() => copyTree(saved.root, this.root));
  }

  /** A launch without a host neither unpacks nor copies, so it rests on all that is unpacked. */
  override exposeToDll(): void {
    this.exposeOnDisk();
    if (this.saved)
      return this.inputs.markVolatile("a DLL must be given the files that its zipped mod has saved");
    for (const name of filesBelow(this.root)) this.inputs.stat(join(this.root, name));
  }

  private locateShipped(path: string): Location {
    const location = super.locate(path);
    return this.hidden.has(foldName(location.name)) ? { ...location, exists: false } : location;
  }

  private locateOwn(path: string): Location {
    const shipped = this.locateShipped(path);
    const saved = shipped.name === "" ? undefined : this.saved?.locate(shipped.name);
    if (!saved?.exists) return shipped;
    return shipped.exists && this.inputs.stat(saved.path)?.isDirectory() ? shipped : saved;
  }

  private openSaved(): ModFolder {
    return (this.saved ??= new ModFolder(this.savedFolder.make(), this.inputs, this.confined));
  }
}
