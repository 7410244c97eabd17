import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { isSystemError } from "../errors.js";
import { foldName, namesIn, realLocation } from "./paths.js";
import { withFile } from "./source.js";
import { statIfThere } from "./stamp.js";

/** Empty for a process that has gone, or is another user's. */
function aboutProcess(pid: string, topic: "maps" | "environ"): string {
  try {
    return readFileSync(`/proc/${pid}/${topic}`, "utf8");
  } catch {
    return "";
  }
}

/** Every process that has mapped a file of this name, as Proton does with a game. */
function mappingsOf(name: string): { pid: string; inode: number; path: string }[] {
  return namesIn("/proc")
    .filter((pid) => /^\d+$/.test(pid))
    .flatMap((pid) =>
      [...aboutProcess(pid, "maps").matchAll(/^(?:\S+ ){4}(\d+) +(\/.*)$/gm)]
        .map(([, inode, path]) => ({ pid, inode: Number(inode), path: path! }))
        .filter(({ path }) => foldName(basename(path)) === foldName(name)),
    );
}

/** Windows refuses write access to a running program, and Linux lists what is mapped. Nothing is written. */
export function isProgramRunning(exe: string): boolean {
  if (process.platform !== "win32") {
    const [real, stats] = [realLocation(exe), statIfThere(exe)];
    // Inside Flatpak, the same file has another path.
    return mappingsOf(basename(real)).some(({ inode, path }) => path === real || inode === stats?.ino);
  }
  try {
    return withFile(exe, "r+", () => false);
  } catch (error) {
    return isSystemError(error) && error.code === "EBUSY";
  }
}

/** For a program whose folder is not known. On Linux, only one that has this home folder counts. */
export function isAnyProgramRunning(name: string): boolean {
  const { HOME, SystemRoot = "C:\\Windows" } = process.env;
  if (process.platform !== "win32")
    return mappingsOf(name).some(({ pid }) =>
      aboutProcess(pid, "environ").split("\0").includes(`HOME=${HOME}`),
    );
  const { stdout } = spawnSync(join(SystemRoot, "System32", "tasklist.exe"), ["/NH"], { windowsHide: true });
  return foldName(String(stdout)).includes(foldName(name));
}
