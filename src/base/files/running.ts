import { readFileSync } from "node:fs";
import { isSystemError } from "../errors.js";
import { namesIn, realLocation } from "./paths.js";
import { withFile } from "./source.js";

function mapsFile(pid: string, path: string): boolean {
  try {
    return readFileSync(`/proc/${pid}/maps`, "utf8").includes(` ${path}\n`);
  } catch {
    return false;
  }
}

/** Windows refuses write access to a running program, and Linux lists what Proton has mapped. Nothing is written. */
export function isProgramRunning(exe: string): boolean {
  if (process.platform !== "win32") {
    const path = realLocation(exe);
    return namesIn("/proc").some((name) => /^\d+$/.test(name) && mapsFile(name, path));
  }
  try {
    return withFile(exe, "r+", () => false);
  } catch (error) {
    return isSystemError(error) && error.code === "EBUSY";
  }
}
