// Finds the files of one mod's icon and README pictures. Nothing is read here, and nothing outside the mod is named.
import { bestEffort } from "../../base/errors.js";
import { Inputs } from "../../base/files/inputs.js";
import { ModFolder } from "../../loader/mod-files/folder.js";
import { findShownPicture } from "../../loader/mod-files/shown-picture.js";

const MOST_IN_README = 16;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|[/\\]{2})/i;

function unescaped(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

export class ModPictures {
  private readonly folder: ModFolder | undefined;
  private left = MOST_IN_README;

  constructor(root: string | undefined) {
    // With inputs of its own, so that a warm launch has no picture to look at.
    this.folder = root === undefined ? undefined : new ModFolder(root, new Inputs(), true);
  }

  /** Undefined for one that cannot be shown. */
  fileOf(path: string | undefined): string | undefined {
    const { folder } = this;
    let file: string | undefined;
    if (folder && path) bestEffort(() => (file = findShownPicture(folder, path).path));
    return file;
  }

  /** As on GitHub, an address that starts with a slash counts from the top of the mod. */
  inReadme(address: string): string | undefined {
    if (this.left === 0 || ELSEWHERE.test(address)) return undefined;
    const file = this.fileOf(unescaped(address.replace(/^\/|[?#].*/gs, "")));
    if (file !== undefined) this.left--;
    return file;
  }
}
