// The licence of everything that a release holds, bundles or links.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { JackinError } from "../base/errors.js";
import { namesIn } from "../base/files/paths.js";
import { packageRoot } from "../base/package.js";
import { dependencyFolder } from "../player/install/payload.js";
import { fetchPinned, NODE_LICENSE } from "../player/install/pinned-packages.js";
import { THIRD_PARTY_LICENCES } from "./native-sources.js";

/** The compiler's runtime is linked statically. */
const RUNTIME_LICENSES = {
  "mingw-w64": "/usr/share/doc/mingw-w64-common/copyright",
  "gcc-runtime": "/usr/share/doc/gcc-mingw-w64-base/copyright",
};

/** The second Lua engine is for the npm package, which gets it and its licence from npm. */
const NOT_SHIPPED = ["fengari"];

function licenseIn(folder: string): string {
  const name = namesIn(folder).find((candidate) => /^licen[cs]e/i.test(candidate));
  if (!name) throw new JackinError(`${folder} has no licence file, so it cannot be shipped`);
  return join(folder, name);
}

function dependenciesOf(folder: string): string[] {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {
    dependencies?: object;
  };
  return Object.keys(manifest.dependencies ?? {})
    .filter((name) => !name.startsWith("@types/") && !NOT_SHIPPED.includes(name))
    .flatMap((name) => [name, ...dependenciesOf(dependencyFolder(name))]);
}

export function gatherLicenses(cache: string, onProgress: (step: string) => void): Map<string, Buffer> {
  const paths = new Map([
    ["jackin", licenseIn(packageRoot)],
    ["node", licenseIn(fetchPinned(NODE_LICENSE, cache, onProgress))],
  ]);
  for (const name of dependenciesOf(packageRoot))
    paths.set(name.replace("/", "+"), licenseIn(dependencyFolder(name)));
  for (const { name, path } of THIRD_PARTY_LICENCES) paths.set(name, path);
  for (const [name, path] of Object.entries(RUNTIME_LICENSES)) paths.set(name, path);
  return new Map([...paths].map(([name, path]) => [name, readFileSync(path)]));
}
