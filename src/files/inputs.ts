import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import { isSystemError, JackinError, naming } from "../errors.js";
import type { ByteSource } from "../formats/bytes.js";
import { byteSize } from "../text/phrases.js";
import { fileSource } from "./source.js";

const ABSENT = ["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"];

function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (isSystemError(error) && ABSENT.includes(error.code)) return undefined;
    throw error;
  }
}

/** The one door through which a run reads the disk. */
export class Inputs {
  /** Follows links. Undefined where nothing is there. */
  stat(path: string): Stats | undefined {
    return unlessAbsent(() => statSync(path, { throwIfNoEntry: false }));
  }

  /** Text that changes whenever the file does. */
  identityOf(path: string): string {
    const stats = this.stat(path);
    return [path, stats?.size, stats?.mtimeMs, stats?.ctimeMs].join(" ");
  }

  list(folder: string): Dirent[] | undefined {
    return unlessAbsent(() => readdirSync(folder, { withFileTypes: true }));
  }

  /** `label` is the file's name in messages. */
  open(path: string, label: string): ByteSource {
    const stats = naming(label, () => this.stat(path));
    if (!stats) throw new JackinError(`${label} does not exist`);
    if (!stats.isFile())
      throw new JackinError(
        `${label} is ${stats.isDirectory() ? "a folder" : "a device or pipe"}, not a file`,
      );
    return fileSource(path, stats.size);
  }

  read(path: string, label: string, maxSize: number): Buffer {
    const source = this.open(path, label);
    if (source.size > maxSize) {
      throw new JackinError(
        `${label} is too large: it has ${source.size} bytes, and the limit is ${byteSize(maxSize)}`,
      );
    }
    return naming(label, () => source.read(0, source.size));
  }
}
