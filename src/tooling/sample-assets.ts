// Makes the sample mods' pictures and sounds, which the repository does not hold, and builds those mods.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../base/package.js";
import { pictureOf } from "../formats/gba/colours.js";
import { writePng } from "../formats/png.js";
import { type Files, writeFiles } from "../game/sample/game-files.js";
import { chipIcon, chipPicture, faceSheet, HEART, HUES } from "../game/sample/sample-drawings.js";
import { NEW_TUNES, tuneAsWav } from "../game/sample/sample-sounds.js";

function buildSample(name: string, sources: Files): void {
  const folder = join(packageRoot, "mods-sample", name);
  writeFiles(folder, sources);
  execFileSync(process.execPath, [join(packageRoot, "dist/jackin.cjs"), "build", folder, "--force"], {
    env: { ...process.env, JACKIN_CACHE_DIR: join(packageRoot, "build/sample-cache") },
    stdio: ["ignore", "ignore", "inherit"],
  });
}

function pictures(): Files {
  const drawings = {
    chip: chipPicture({ width: 56, height: 48 }, HEART, HUES.red),
    icon: chipIcon(HEART, HUES.red),
    face: faceSheet(HUES.red),
  };
  return Object.fromEntries(
    Object.entries(drawings).map(([name, art]) => [`art/${name}.png`, writePng(pictureOf(art, art.palette))]),
  );
}

function sounds(): Files {
  return Object.fromEntries(
    Object.entries(NEW_TUNES).map(([name, tune]) => [`sources/${name}.wav`, tuneAsWav(tune)]),
  );
}

/** Call once the command is bundled. */
export function buildSampleAssets(): void {
  buildSample("new-art", pictures());
  buildSample("sound-replacement", sounds());
}
