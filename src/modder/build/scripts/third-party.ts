// The libraries that scripts and their runtime are built from. They ship as one zip, since GLM is 400 files.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type * as Fflate from "fflate";
import { JackinError } from "../../../base/errors.js";
import { packageRoot, requireDependency } from "../../../base/package.js";

export const THIRD_PARTY_ZIP = join(packageRoot, "dist/script-libraries.zip");
/** In the zip: the licences of all that it holds. */
export const NOTICES = "THIRD-PARTY-LICENSES.txt";

export function readThirdPartyZip(): Buffer {
  if (existsSync(THIRD_PARTY_ZIP)) return readFileSync(THIRD_PARTY_ZIP);
  throw new JackinError(
    `${THIRD_PARTY_ZIP} is missing, and scripts cannot be built without it; ` +
      'install jackin again, or in a clone run "npm run build" while online',
  );
}

export function unpackThirdParty(zip: Uint8Array, folder: string): void {
  const { unzipSync } = requireDependency("fflate") as typeof Fflate;
  for (const [path, bytes] of Object.entries(unzipSync(zip))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
}
