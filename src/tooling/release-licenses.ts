// The licence of everything that a release holds, bundles or links.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JackinError } from "../base/errors.js";
import { namesIn } from "../base/files/paths.js";
import { dependencyFolder, packageRoot } from "../base/package.js";
import { fetchPinned, NODE_FOR_LINUX } from "../player/install/pinned-packages.js";
import { ensureDebianPackages } from "./debian.js";
import { THIRD_PARTY_LICENCES } from "./native-sources.js";

/** The compiler's runtime is linked statically. */
const RUNTIME_LICENSES = {
  "mingw-w64": "/usr/share/doc/mingw-w64-common/copyright",
  "gcc-runtime": "/usr/share/doc/gcc-mingw-w64-base/copyright",
};

/** 7-Zip's licence names the LGPL without giving its text. */
const LGPL = "/usr/share/common-licenses/LGPL-2.1";

/** The second Lua engine, and what 7z-wasm's own command needs. The npm package gets both and their licences from npm. */
const NOT_SHIPPED = ["fengari", "readline-sync"];
/** The JavaScript around the sound libraries, of which only the WebAssembly is used. */
const SOUND_WRAPPERS = ["@swc/helpers", "@wasm-audio-decoders/common", "codec-parser"];
/** These name their author and the MIT licence in package.json alone. */
const WITHOUT_LICENSE_FILE = [
  "@wasm-audio-decoders/flac",
  "@wasm-audio-decoders/ogg-vorbis",
  "mpg123-decoder",
];
/** What is compiled into that WebAssembly. The npm packages leave out its licences, so they come from Debian's. */
const SOUND_LIBRARIES = ["libflac", "libmpg123", "libogg", "libvorbis"];

function licenseIn(folder: string): string {
  const name = namesIn(folder).find((candidate) => /^(licen[cs]e|copying)/i.test(candidate));
  if (!name) throw new JackinError(`${folder} has no licence file, so it cannot be shipped`);
  return join(folder, name);
}

function dependenciesOf(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
    dependencies?: object;
  };
  return Object.keys(manifest.dependencies ?? {})
    .filter((name) => !name.startsWith("@types/") && ![...NOT_SHIPPED, ...SOUND_WRAPPERS].includes(name))
    .flatMap((name) => [name, ...dependenciesOf(dependencyFolder(name))]);
}

export function gatherLicenses(cache: string, onProgress: (step: string) => void): Map<string, Buffer> {
  const paths = new Map([
    ["jackin", licenseIn(packageRoot)],
    ["node", licenseIn(fetchPinned(NODE_FOR_LINUX, cache, onProgress))],
  ]);
  for (const name of dependenciesOf(packageRoot)) {
    const folder = dependencyFolder(name);
    paths.set(
      name.replace("/", "+"),
      WITHOUT_LICENSE_FILE.includes(name) ? join(folder, "package.json") : licenseIn(folder),
    );
  }
  ensureDebianPackages(SOUND_LIBRARIES.map((name) => `${name}-dev`));
  for (const name of SOUND_LIBRARIES) paths.set(name, `/usr/share/doc/${name}-dev/copyright`);
  paths.set("7z-wasm-unrar", join(dependencyFolder("7z-wasm"), "unRarLicense.txt")).set("7z-wasm-lgpl", LGPL);
  for (const { name, path } of THIRD_PARTY_LICENCES) paths.set(name, path);
  for (const [name, path] of Object.entries(RUNTIME_LICENSES)) paths.set(name, path);
  return new Map([...paths].map(([name, path]) => [name, readFileSync(path)]));
}
