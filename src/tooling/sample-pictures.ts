// Draws the pictures of mods-sample/new-art, which the repository does not hold, and builds that mod.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../base/package.js";
import { pictureOf } from "../formats/gba/colours.js";
import { writePng } from "../formats/png.js";
import { writeFiles } from "../game/sample/game-files.js";
import { chipIcon, chipPicture, faceSheet, HEART, HUES } from "../game/sample/sample-drawings.js";

const SAMPLE = join(packageRoot, "mods-sample/new-art");

/** Call once the command is bundled. */
export function buildArtSample(): void {
  const drawings = {
    chip: chipPicture({ width: 56, height: 48 }, HEART, HUES.red),
    icon: chipIcon(HEART, HUES.red),
    face: faceSheet(HUES.red),
  };
  for (const [name, art] of Object.entries(drawings))
    writeFiles(SAMPLE, { [`art/${name}.png`]: writePng(pictureOf(art, art.palette)) });
  execFileSync(process.execPath, [join(packageRoot, "dist/jackin.cjs"), "build", SAMPLE, "--force"], {
    env: { ...process.env, JACKIN_CACHE_DIR: join(packageRoot, "build/sample-cache") },
    stdio: ["ignore", "ignore", "inherit"],
  });
}
