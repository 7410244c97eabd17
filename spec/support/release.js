import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { packageRoot, packageVersion } from "../../src/base/package.js";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { temporaryFolder } from "./workspace.js";

/** A fresh copy of the release zip's contents, or of the folder that JACKIN_RELEASE_DIR names. */
export function unpackRelease() {
  const folder = temporaryFolder();
  if (process.env.JACKIN_RELEASE_DIR) {
    cpSync(process.env.JACKIN_RELEASE_DIR, folder, { recursive: true, dereference: true });
  } else {
    const zip = readFileSync(join(packageRoot, `build/release/jackin-${packageVersion()}-windows.zip`));
    writeFiles(folder, unzipSync(zip, { filter: ({ name }) => !name.endsWith("/") }));
  }
  return folder;
}
